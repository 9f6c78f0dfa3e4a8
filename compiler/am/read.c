#include "compiler/am/read.h"

#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/core/build.h"
#include "compiler/core/faults.h"

enum { OPCODE_COUNT = AM_EXIT + 1, UNKNOWN_TARGET = -1 };

// A target, which may be an instruction further down.
typedef struct {
    uint32_t instruction;
    const ListingName *label; // NULL for a number
} Reference;

typedef struct {
    ListingReader words;
    CoreProgram *program;
    AmCode *code;
    VECTOR(AmSpans) spans;
    ListingScope *labels; // each means the address of its instruction; so does a number before one
    ListingScope numbers;
    VECTOR(Reference) references;
    // These two were read since the last instruction.
    const char *last_label;
    const CoreNode *noted_string;
    const CoreRoutine *routine;
} AmReader;

static void point_at_next(AmReader *reader, ListingName *name) {
    uint32_t address = reader->code->instructions.count;
    name->meaning = name->meaning ?: arena_copy(reader->words.arena, &address, sizeof address);
}

// Routines may share a name, since a listing calls them by their numbers.
static void read_label(AmReader *reader) {
    ListingReader *words = &reader->words;
    size_t length = strlen(words->word) - 1;
    if (!listing_is_name(words->word, length) || isdigit((uint8_t)*words->word)) {
        listing_fail(words, words->span, "bad-label",
                     "a label is a name that does not start with a digit");
        return;
    }
    ListingName *name = listing_name(words, reader->labels, length, LISTING_LABEL);
    if (name->definition.source)
        name->second_definition = words->span;
    else
        listing_define(words, name);
    point_at_next(reader, name);
    reader->last_label = name->text;
    listing_take(words, LISTING_LABEL, name);
}

static void read_own_number(AmReader *reader) {
    ListingReader *words = &reader->words;
    words->word = arena_format(words->arena, "%lld",
                               (long long)listing_number_in(words, words->word, 0, INT32_MAX));
    ListingName *name = listing_name(words, &reader->numbers, strlen(words->word), LISTING_NUMBER);
    if (!words->has_failed)
        listing_define(words, name);
    point_at_next(reader, name);
    listing_take(words, LISTING_COMMENT, NULL);
}

static int32_t take_target(AmReader *reader) {
    ListingReader *words = &reader->words;
    Reference reference = {reader->code->instructions.count, NULL};
    int32_t target = UNKNOWN_TARGET;
    if (isdigit((uint8_t)*words->word) || !listing_is_name(words->word, strlen(words->word))) {
        target = listing_take_number(words, 0, INT32_MAX);
    } else {
        reference.label = listing_name(words, reader->labels, strlen(words->word), LISTING_LABEL);
        listing_take(words, LISTING_LABEL, reference.label);
    }
    if (!words->has_failed)
        vector_push(words->arena, &reader->references, reference);
    return target;
}

static int32_t take_operand(AmReader *reader, AmOpcode opcode, uint32_t index) {
    ListingReader *words = &reader->words;
    if (index == 0 && am_has_target(opcode))
        return take_target(reader);
    bool is_signed = opcode == AM_PUSH || opcode == AM_FIELD ||
                     (index == 1 && opcode != AM_CALL && opcode != AM_ENTER);
    return listing_take_number(words, is_signed ? INT32_MIN : 0,
                               is_signed ? INT32_MAX : AM_WORD_LIMIT);
}

static void read_operands(AmReader *reader, AmInstruction *instruction, AmSpans *spans) {
    ListingReader *words = &reader->words;
    AmOpcode opcode = instruction->opcode;
    uint32_t wanted = am_opcodes[opcode].operand_count;
    for (uint32_t index = 0; index < wanted; index++) {
        bool is_optional = opcode == AM_STRING || (opcode == AM_ENTER && index == 1);
        if (is_optional && (!*words->word || *words->word == '"'))
            return;
        if (!*words->word)
            listing_fail(words, spans->name, "too-few-operands", "%s",
                         arena_format(words->arena,
                                      PLURAL(words->arena->context, "`%s` takes %u operand, not %u",
                                             "`%s` takes %u operands, not %u", wanted),
                                      am_opcodes[opcode].name, wanted, index));
        if (index > 0)
            listing_expect(words, ",");
        spans->operands[index] = words->span;
        *(index == 0 ? &instruction->first : &instruction->second) =
            take_operand(reader, opcode, index);
    }
}

// Gives the byte that the escape at `*next` stands for and moves past it, or else gives -1.
static int read_escape(const char **next) {
    const char *escape = *next;
    *next += strlen("\\n");
    if (escape[1] && strchr("nt\"\\", escape[1]))
        return escape[1] == 'n' ? '\n' : escape[1] == 't' ? '\t' : escape[1];
    if (strspn(escape + 1, "0123456789") < strlen("000"))
        return -1;
    *next = escape + strlen("\\000");
    int byte = (escape[1] - '0') * 100 + (escape[2] - '0') * 10 + (escape[3] - '0');
    return byte <= UINT8_MAX ? byte : -1;
}

// NULL after an error.
static const CoreNode *take_string(AmReader *reader) {
    ListingReader *words = &reader->words;
    if (*words->word != '"') {
        listing_fail(words, words->span, "missing-token", "expected a text in quotes here");
        return NULL;
    }
    const Source *source = words->span.source;
    const char *next = source->text + words->span.start + 1;
    char *bytes = arena_allocate(reader->program->arena, words->rest.end - words->span.start);
    uint32_t length = 0;
    while (*next && *next != '\n' && !am_closes_string(next) && !words->has_failed) {
        uint32_t offset = (uint32_t)(next - source->text);
        int byte = *next == '\\' ? read_escape(&next) : (uint8_t)*next++;
        if (byte < 0)
            listing_fail(words, (Span){source, offset, offset + 1}, "unknown-escape",
                         "the escapes are `\\n`, `\\t`, `\\\"`, `\\\\` and `\\000` to `\\255`");
        bytes[length++] = (char)byte;
    }
    if (!words->has_failed && *next != '"')
        listing_fail(words, words->span, "unclosed-string", "this text has no closing quote");
    if (words->has_failed)
        return NULL;
    words->span.end = words->rest.start = (uint32_t)(next + 1 - source->text);
    listing_take(words, LISTING_TEXT, NULL);
    return core_string(reader->program, 0, bytes, length);
}

static void read_string(AmReader *reader, AmInstruction *instruction) {
    if (reader->noted_string)
        listing_take_rest(&reader->words, LISTING_TEXT);
    instruction->first = (int32_t)reader->code->strings.count;
    vector_push(reader->program->arena, &reader->code->strings,
                reader->noted_string ?: take_string(reader));
}

static void read_note(AmReader *reader) {
    ListingReader *words = &reader->words;
    if (strncmp(words->rest.source->text + words->rest.start, AM_STRING_NOTE " \"",
                strlen(AM_STRING_NOTE " \"")) != 0)
        return;
    words->rest.start += strlen(AM_STRING_NOTE);
    listing_skip(words);
    reader->noted_string = take_string(reader);
}

static void read_subject(AmReader *reader, AmInstruction *instruction) {
    ListingReader *words = &reader->words;
    AmOpcode opcode = instruction->opcode;
    bool names_fault = opcode == AM_INDEX || opcode == AM_CHECK_NIL;
    bool has_subject = names_fault || (opcode >= AM_ADDRESS && opcode <= AM_STORE) ||
                       opcode == AM_FIELD || opcode == AM_NEW_RECORD || opcode == AM_CALL;
    if (*words->word && strchr(",-0123456789", *words->word)) {
        listing_fail(words, words->span, "too-many-operands", "`%s` takes no more operands",
                     am_opcodes[opcode].name);
    } else if (*words->word && has_subject) {
        Span span = listing_take_rest(words, LISTING_VALUE);
        instruction->subject = core_fault_subject(reader->program->arena, span);
    } else if (names_fault) {
        instruction->subject = "?";
    }
}

static void start_routine(AmReader *reader, const AmInstruction *instruction, Span span) {
    CoreProgram *program = reader->program;
    if (!reader->routine && instruction->opcode != AM_ENTER) {
        report_error(reader->words.diagnostics, span, "missing-main",
                     "the program starts with `enter`, which says how many variables it has");
        report_rewrite(reader->words.diagnostics, span_before(span), "enter 0\n");
    }
    if (!reader->routine) {
        reader->routine = program->routines.items[0];
    } else if (instruction->opcode == AM_ENTER) {
        const char *name = reader->last_label ?: "routine";
        reader->routine = core_add_routine(program, program->routines.items[0],
                                           arena_string(program->arena, name, strlen(name)));
    }
}

static void read_instruction(AmReader *reader, uint32_t line) {
    ListingReader *words = &reader->words;
    const char *names[OPCODE_COUNT];
    for (uint32_t opcode = 0; opcode < OPCODE_COUNT; opcode++)
        names[opcode] = am_opcodes[opcode].name;
    AmSpans spans = {.name = words->span};
    uint32_t opcode = listing_take_choice(words, names, OPCODE_COUNT, LISTING_INSTRUCTION,
                                          N_("there is no instruction `%.40s`"));
    // A line that is not understood still counts as an instruction, so that the next ones keep
    // their numbers.
    AmInstruction instruction = {.opcode = opcode < OPCODE_COUNT ? opcode : AM_ENTER, .line = line};
    start_routine(reader, &instruction, spans.name);
    instruction.routine = reader->routine;
    read_operands(reader, &instruction, &spans);
    if (opcode == AM_STRING)
        read_string(reader, &instruction);
    else
        read_subject(reader, &instruction);
    vector_push(reader->program->arena, &reader->code->instructions, instruction);
    vector_push(words->arena, &reader->spans, spans);
    reader->last_label = NULL;
    reader->noted_string = NULL;
}

static void read_line(AmReader *reader, const Source *source, uint32_t number) {
    ListingReader *words = &reader->words;
    listing_start_line(words, source_line(source, number));
    while (*words->word && words->word[strlen(words->word) - 1] == ':')
        read_label(reader);
    if (isdigit((uint8_t)*words->word)) {
        read_own_number(reader);
        read_instruction(reader, number);
    } else if (*words->word) {
        read_instruction(reader, number);
    } else {
        read_note(reader);
    }
    listing_expect_end(words, (const char *const[]){NULL});
}

// Once any instruction has a number before it, targets mean those numbers, so that a line can be
// added to a listing.
static void resolve(AmReader *reader, const Reference *reference) {
    AmInstruction *instruction = &reader->code->instructions.items[reference->instruction];
    Diagnostics *diagnostics = reader->words.diagnostics;
    Span span = reader->spans.items[reference->instruction].operands[0];
    const ListingName *name = reference->label;
    uint32_t target = (uint32_t)instruction->first;
    if (!name && reader->numbers.names.count > 0) {
        name =
            map_get_name(&reader->numbers.by_text, arena_format(reader->words.arena, "%u", target));
        target = UINT32_MAX;
    }
    if (name && !name->meaning)
        return;
    target = name ? *(const uint32_t *)name->meaning : target;
    if (name && name->second_definition.source) {
        report_error(diagnostics, span, "ambiguous-name", "`%.40s` is defined twice", name->text);
        report_note(diagnostics, name->definition, "the first definition is here");
        report_note(diagnostics, name->second_definition, "the second definition is here");
    } else if (target >= reader->code->instructions.count) {
        report_error(diagnostics, span, "bad-target", "there is no instruction at this target");
    }
    instruction->first = (int32_t)target;
}

// Composing accents would change the bytes of the program's strings.
const AmCode *am_read(const Source *source, Arena *arena, Diagnostics *diagnostics,
                      ListingLog *log) {
    const Source *saved = source->uncomposed;
    Arena own_arena = {.context = arena->context};
    AmReader reader = {{log ? log->arena : &own_arena, diagnostics, .log = log},
                       core_program(arena, source),
                       .code = NEW(arena, AmCode)};
    reader.labels = NEW(reader.words.arena, ListingScope);
    reader.code->program = reader.program;
    uint32_t earlier_errors = diagnostics->error_count;
    for (uint32_t number = 1; number <= saved->line_starts.count; number++)
        read_line(&reader, saved, number);
    if (!reader.routine && diagnostics->error_count == earlier_errors)
        start_routine(&reader, &(AmInstruction){.opcode = AM_HALT}, (Span){source, 0, 0});
    listing_report_undefined(&reader.words, reader.labels);
    FOR_EACH (reference, &reader.references)
        resolve(&reader, reference);
    if (diagnostics->error_count == earlier_errors)
        am_verify(reader.code, reader.spans.items, arena, diagnostics);
    arena_release(&own_arena);
    return diagnostics->error_count == earlier_errors ? reader.code : NULL;
}
