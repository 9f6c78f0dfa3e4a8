// The analysis of IR and of the abstract machine's code, as mlc.h gives it. The answers for an
// editor come from the words that the reader has logged.
#include <ctype.h>
#include <string.h>

#include "base/sort.h"
#include "compiler/am/read.h"
#include "compiler/core/outline.h"
#include "compiler/core/quote.h"
#include "compiler/driver/am_to_ir.h"
#include "compiler/ir/describe.h"
#include "compiler/ir/read.h"
#include "library/analysis.h"
#include "library/places.h"

enum { SIGNATURE_LIMIT = 100 };

typedef VECTOR(mlc_Word) WordVector;

static const mlc_WordKind WORD_KINDS[] = {
    [LISTING_KEYWORD] = MLC_WORD_KEYWORD, [LISTING_INSTRUCTION] = MLC_WORD_INSTRUCTION,
    [LISTING_NUMBER] = MLC_WORD_NUMBER,   [LISTING_TEXT] = MLC_WORD_STRING,
    [LISTING_COMMENT] = MLC_WORD_COMMENT, [LISTING_VALUE] = MLC_WORD_VARIABLE,
    [LISTING_OBJECT] = MLC_WORD_FIELD,    [LISTING_LABEL] = MLC_WORD_LABEL,
    [LISTING_ROUTINE] = MLC_WORD_ROUTINE,
};

bool analysis_import(const mlc_Analysis *analysis, Module *module, Diagnostics *diagnostics) {
    if (analysis->options.language == MLC_LANGUAGE_IR)
        return ir_import(analysis->sources.items[0], module, diagnostics, NULL);
    return analysis->am_code && am_to_ir(analysis->am_code, module, diagnostics);
}

static void analyse(mlc_Analysis *analysis) {
    Arena *arena = &analysis->object.arena;
    const Source *source = analysis->sources.items[0];
    Module module = {.arena.context = arena->context, .scratch.context = arena->context};
    if (analysis->options.language == MLC_LANGUAGE_AM)
        analysis->am_code = am_read(source, arena, &analysis->diagnostics, NULL);
    if (analysis_import(analysis, &module, &analysis->diagnostics))
        analysis->program = ir_describe(&module, source, arena);
    ir_module_release(&module);
}

static int compare_places(const void *left, const void *right) {
    const ListingWord *a = left, *b = right;
    return (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

// It is made for the first question, since a compilation asks none.
static const ListingLog *log_of(mlc_Analysis *analysis) {
    if (analysis->findings)
        return analysis->findings;
    Arena *arena = &analysis->object.arena;
    ListingLog *log = analysis->findings = NEW(arena, ListingLog);
    Diagnostics ignored = {.warnings = WARNINGS_HIDDEN, .arena.context = arena->context};
    Module module = {.arena.context = arena->context, .scratch.context = arena->context};
    log->arena = arena;
    if (analysis->options.language == MLC_LANGUAGE_AM)
        am_read(analysis->sources.items[0], arena, &ignored, log);
    else
        ir_import(analysis->sources.items[0], &module, &ignored, log);
    ir_module_release(&module);
    diagnostics_release(&ignored);
    sort_items(arena->context, log->words.items, log->words.count, sizeof(ListingWord),
               compare_places);
    return log;
}

// Without the colon of a label, or the offset after an object.
static Span span_of(const ListingWord *word) {
    Span span = word->span;
    span.end = word->name ? span.start + (uint32_t)strlen(word->name->text) : span.end;
    return span;
}

static bool is_definition(const ListingWord *word) {
    return word->name && word->name->definition.source &&
           word->name->definition.start == word->span.start;
}

static mlc_Word export_word(Arena *arena, const ListingWord *word) {
    Span span = span_of(word);
    mlc_Word exported = {WORD_KINDS[word->role],
                         arena_string(arena, span.source->text + span.start, span.end - span.start),
                         .range = range_of_span(span)};
    if (word->name && word->name->definition.source) {
        Span line = source_line(span.source, span_first_line(word->name->definition));
        exported.definition = range_of_span(word->name->definition);
        line.start += strspn(span.source->text + line.start, " \t");
        exported.signature = core_quote(arena, line, SIGNATURE_LIMIT);
    }
    return exported;
}

// NULL after a refusal.
static const ListingWord *name_at(mlc_Analysis *analysis, Span place) {
    uint32_t offset = source_uncomposed_offset(place.source, place.start);
    FOR_EACH (word, &log_of(analysis)->words)
        if (word->name && word->span.start <= offset && offset <= span_of(word).end)
            return word;
    object_refuse(&analysis->object, "there is no known name here");
    return NULL;
}

static void word_at(mlc_Analysis *analysis, Span place, mlc_Word *word) {
    const ListingWord *found = name_at(analysis, place);
    if (found)
        *word = export_word(&analysis->object.answer, found);
}

static void references(mlc_Analysis *analysis, Span place, mlc_Ranges *ranges) {
    const ListingWord *found = name_at(analysis, place);
    VECTOR(mlc_Range) all = {0};
    FOR_EACH (word, &log_of(analysis)->words)
        if (found && word->name == found->name)
            vector_push(&analysis->object.answer, &all, range_of_span(span_of(word)));
    *ranges = (mlc_Ranges){all.items, all.count};
}

static bool may_rename(mlc_Analysis *analysis, const ListingName *old, const char *name) {
    Object *object = &analysis->object;
    bool has_sign = *old->text == '%' || *old->text == '@';
    if ((has_sign ? *name != *old->text : isdigit((uint8_t)*name)) ||
        !listing_is_name(name + has_sign, strlen(name + has_sign)))
        return object_refuse(object, "`%s` is not a name in this language", name);
    if (analysis->exported.error_count > 0)
        return object_refuse(object, "correct the syntax errors first: they may hide a use of `%s`",
                             old->text);
    // A function's name says whether it is the main program.
    bool clashes = old->role == LISTING_ROUTINE &&
                   (strncmp(old->text, "main", strlen("main")) == 0 || strchr(name, '.') ||
                    strchr(old->text, '.') || strcmp(name, "main") == 0);
    FOR_EACH (word, &log_of(analysis)->words)
        clashes |= word->name && word->name != old && strcmp(word->name->text, name) == 0;
    return !clashes || object_refuse(object, "`%s` would be confused with another name", name);
}

static void rename_word(mlc_Analysis *analysis, Span place, const char *name, mlc_Edits *edits) {
    const ListingWord *found = name_at(analysis, place);
    if (!found || !may_rename(analysis, found->name, name))
        return;
    mlc_Ranges ranges;
    references(analysis, place, &ranges);
    name = arena_string(&analysis->object.answer, name, strlen(name));
    mlc_Edit *items = NEW_ARRAY(&analysis->object.answer, mlc_Edit, ranges.count);
    for (size_t index = 0; index < ranges.count; index++)
        items[index] = (mlc_Edit){ranges.items[index], name};
    *edits = (mlc_Edits){items, ranges.count};
}

static WordVector list_vocabulary(Arena *arena, mlc_Language language) {
    WordVector words = {0};
    for (AmOpcode opcode = 0; language == MLC_LANGUAGE_AM && opcode <= AM_EXIT; opcode++)
        vector_push(arena, &words,
                    (mlc_Word){MLC_WORD_INSTRUCTION, .name = am_opcodes[opcode].name});
    if (language == MLC_LANGUAGE_AM)
        return words;
    for (IrOperation operation = IR_PARAMETER; operation < IR_OPERATION_COUNT; operation++)
        vector_push(arena, &words,
                    (mlc_Word){MLC_WORD_INSTRUCTION, .name = ir_operations[operation].name});
    for (CoreBuiltin builtin = 0; builtin <= CORE_EXIT; builtin++)
        vector_push(arena, &words,
                    (mlc_Word){MLC_WORD_ROUTINE, .name = core_builtin_names[builtin]});
    return words;
}

static void vocabulary(Object *object, mlc_Language language, mlc_Words *words) {
    WordVector all = list_vocabulary(&object->answer, language);
    *words = (mlc_Words){all.items, all.count};
}

static void complete(mlc_Analysis *analysis, Span place, mlc_Words *completions) {
    Arena *arena = &analysis->object.answer;
    uint32_t offset = source_uncomposed_offset(place.source, place.start);
    WordVector words = list_vocabulary(arena, analysis->options.language);
    FOR_EACH (word, &log_of(analysis)->words) {
        Span extent = is_definition(word) ? word->name->scope->extent : (Span){0};
        if (is_definition(word) &&
            (!extent.source || (extent.start <= offset && offset <= extent.end)))
            vector_push(arena, &words, export_word(arena, word));
    }
    while (place.start > 0 && !strchr(" \t\n,=:;#", place.source->text[place.start - 1]))
        place.start--;
    FOR_EACH (word, &words)
        word->range = range_of_span(place);
    *completions = (mlc_Words){words.items, words.count};
}

static void outline(mlc_Analysis *analysis, const Source *source, mlc_Words *declarations) {
    (void)source;
    WordVector words = {0};
    FOR_EACH (word, &log_of(analysis)->words) {
        if (!is_definition(word) || word->role == LISTING_VALUE)
            continue;
        vector_push(&analysis->object.answer, &words, export_word(&analysis->object.answer, word));
        vector_last(&words).depth = word->name->scope->extent.source ? 1 : 0;
    }
    *declarations = (mlc_Words){words.items, words.count};
}

static void highlight(mlc_Analysis *analysis, const Source *source, mlc_Highlights *highlights) {
    (void)source;
    const ListingLog *log = log_of(analysis);
    mlc_Highlight *items = NEW_ARRAY(&analysis->object.answer, mlc_Highlight, log->words.count);
    *highlights = (mlc_Highlights){items, log->words.count};
    FOR_EACH (word, &log->words) {
        mlc_Range range = range_of_span(word->span);
        *items++ = (mlc_Highlight){WORD_KINDS[word->role], range.start.offset, range.end.offset};
    }
}

const Analyser LISTING_ANALYSER = {analyse,  word_at, references, rename_word,
                                   complete, outline, highlight,  vocabulary};
