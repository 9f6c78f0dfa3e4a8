// `forbid`: looks through the student's own code, whether it runs or not.
#include <ctype.h>
#include <string.h>

#include "base/strings.h"
#include "library/marking/rules.h"
#include "library/places.h"
#include "mips-sim/asm/flow.h"

typedef struct {
    Rulebook *book;
    RuleStanding *standing;
    MarkedProgram *program;
    Marker *marker;
} ForbiddenSearch;

// The rule's own spelling of a word, or NULL if the word is allowed.
static const char *forbidden(const ForbiddenSearch *search, const char *word, size_t length) {
    FOR_EACH (name, &search->standing->rule->names)
        if (strlen(*name) == length && string_starts_alike(*name, word, length))
            return *name;
    return NULL;
}

TRANSLATES(3)
static void accuse(const ForbiddenSearch *search, mlc_Range place, const char *format, ...) {
    if (!rulebook_wants_remark(search->book, search->standing))
        return;
    Arena *scratch = &search->marker->scratch;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(scratch, _(scratch->context, format), arguments);
    va_end(arguments);
    rulebook_break(search->book, search->standing,
                   marked_program_remark(search->program, place, message));
}

// ---- Assembly ----

static size_t word_length(const char *text) {
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_' || text[length] == '.')
        length++;
    return length;
}

// An `.eqv` may stand for the instruction's name.
static const char *forbidden_word(const ForbiddenSearch *search, const char *word,
                                  const Source *source) {
    char name[64] = "";
    size_t length = word_length(word);
    memcpy(name, word, MINIMUM(length, sizeof name - 1));
    const ImageConstant *constant =
        image_constant_named(search->program->program->image, name, source);
    return constant && constant->text
               ? forbidden(search, constant->text, word_length(constant->text))
               : forbidden(search, word, length);
}

// In a macro the name may be a parameter, and is then among the words of the macro's use.
static const char *forbidden_as_written(const ForbiddenSearch *search, const ImageLine *line) {
    const char *first = line->span.source->text + line->span.start, *found = NULL;
    if (word_length(first))
        return forbidden_word(search, first, line->span.source);
    for (const MacroUse *use = line->use; use; use = use->outer) {
        const char *text = use->span.source->text;
        for (size_t offset = use->span.start; offset < use->span.end && !found; offset++) {
            offset += word_length(text + offset);
            found =
                forbidden_word(search, text + offset + (offset < use->span.end), use->span.source);
        }
    }
    return found;
}

// Where cases call routines, only what runs counts: the student's own `main` may make any call.
static void search_system_call(const ForbiddenSearch *search, uint32_t address, mlc_Range place) {
    if (assignment_has_calls(search->marker->assignment))
        return;
    int32_t made = flow_system_call_at(search->program->program->image, address);
    FOR_EACH (number, &search->standing->rule->system_calls)
        if ((int32_t)*number == made)
            accuse(search, place, "this is system call %u", *number);
}

static void search_word(const ForbiddenSearch *search, uint32_t address, uint32_t word) {
    const Image *image = search->program->program->image;
    IsaOpcode opcode = isa_decode(word);
    const char *real = opcode == ISA_INVALID ? "" : isa_instructions[opcode].name;
    const char *name = forbidden(search, real, strlen(real));
    const ImageLine *line = image_line_at(image, address);
    // A word that has no line is data: the address of a label, in a table of jumps, is harmless.
    if ((!name && opcode != ISA_SYSCALL) || (!line && (!word || image_text_at(image, word))) ||
        !marked_program_owns_address(search->program, address))
        return;
    mlc_Range place = range_of_span(line ? line->span : (Span){0});
    if (name)
        accuse(search, place,
               line ? N_("this is assembled to `%s`") : N_("a word of data in the code is `%s`"),
               name);
    else
        search_system_call(search, address, place);
}

static void search_pseudo(const ForbiddenSearch *search) {
    mlc_Analysis *analysis = marked_program_analyse_strictly(search->program);
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(analysis);
    FOR_EACH (diagnostic, &diagnostics)
        if (strcmp(diagnostic->code, "pseudo-instruction") == 0 &&
            marked_program_owns_file(search->program, diagnostic->range.file))
            accuse(search, diagnostic->range, "this is a pseudo-instruction");
    mlc_analysis_destroy(analysis);
}

static void search_assembly(const ForbiddenSearch *search) {
    const Image *image = search->program->program->image;
    FOR_EACH (line, &image->lines) {
        const char *name = forbidden_as_written(search, line);
        if (name && marked_program_owns_file(search->program, line->span.source->name))
            accuse(search, range_of_span(line->span), "this uses `%s`", name);
    }
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++) {
        AddressRange range = image->segments[kind].range;
        for (uint32_t address = range.start; segment_is_text(kind) && address < range.end;
             address += 4)
            search_word(search, address, image->segments[kind].words[(address - range.start) / 4]);
    }
    if (search->standing->rule->forbids_pseudo)
        search_pseudo(search);
}

// ---- A compiled language ----

static void search_tokens(const ForbiddenSearch *search) {
    mlc_Phase tokens;
    if (!marker_check(search->marker,
                      mlc_phase(search->program->analysis, MLC_PHASE_TOKENS, NULL, &tokens)))
        return;
    FOR_EACH (token, &tokens.items) {
        const char *name = forbidden(search, token->text, strlen(token->text));
        if (name)
            accuse(search, token->source, "this uses `%s`", name);
    }
}

void forbidden_search(Rulebook *book, RuleStanding *standing, MarkedProgram *program) {
    ForbiddenSearch search = {book, standing, program, book->marker};
    if (program->is_assembly)
        search_assembly(&search);
    else
        search_tokens(&search);
}
