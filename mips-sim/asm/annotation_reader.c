#include "mips-sim/asm/annotation_reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "mips-sim/asm/symbols.h"

// A comment that is not understood is an ordinary one. So the functions that read a field only
// clear `is_valid`, and a comment takes effect once all its fields are read.
typedef struct {
    const char *cursor, *end;
    bool is_valid;
    const AsmUnit *unit;
    Arena *output, *scratch;
    Annotations *annotations;
    Map routines, types; // by their numbers
} Reader;

typedef struct {
    AnnotatedRoutine *routine;
    uint32_t parent;
    const void *walk; // the one that first came by, going up the parents
} RoutineEntry;

typedef struct {
    const char *text;
    size_t length;
} Word;

static void skip_blanks(Reader *reader) {
    while (reader->cursor < reader->end && isblank((uint8_t)*reader->cursor))
        reader->cursor++;
}

static Word read_word(Reader *reader) {
    skip_blanks(reader);
    const char *start = reader->cursor;
    while (reader->cursor < reader->end && !isblank((uint8_t)*reader->cursor))
        reader->cursor++;
    return (Word){start, (size_t)(reader->cursor - start)};
}

static bool word_is(Word word, const char *expected) {
    return word.length == strlen(expected) && memcmp(word.text, expected, word.length) == 0;
}

static void expect(Reader *reader, const char *expected) {
    reader->is_valid &= word_is(read_word(reader), expected);
}

// The index of the next word among `choices`.
static uint32_t read_choice(Reader *reader, const char *const *choices, uint32_t count) {
    Word word = read_word(reader);
    for (uint32_t index = 0; index < count; index++)
        if (choices[index] && word_is(word, choices[index]))
            return index;
    reader->is_valid = false;
    return 0;
}

static uint32_t read_number(Reader *reader) {
    skip_blanks(reader);
    const char *digits = reader->cursor + (*reader->cursor == '-');
    if (!isdigit((uint8_t)*digits)) {
        reader->is_valid = false;
        return 0;
    }
    char *end;
    long long number = strtoll(reader->cursor, &end, 10);
    reader->cursor = end;
    reader->is_valid &= number >= INT32_MIN && number <= UINT32_MAX;
    return (uint32_t)number;
}

static const char *read_quoted(Reader *reader) {
    skip_blanks(reader);
    const char *cursor = reader->cursor + 1;
    const char *end = *reader->cursor == '"' ? memchr(cursor, '"', reader->end - cursor) : NULL;
    if (!end) {
        reader->is_valid = false;
        return "";
    }
    char *name = arena_allocate(reader->output, (size_t)(end - cursor) + 1), *next = name;
    while (cursor < end) {
        bool is_escape = cursor[0] == '\\' && cursor[1] == 'x' && isxdigit((uint8_t)cursor[2]) &&
                         isxdigit((uint8_t)cursor[3]);
        *next++ = is_escape ? (char)strtol((char[]){cursor[2], cursor[3], 0}, NULL, 16) : *cursor;
        cursor += is_escape ? 4 : 1;
    }
    reader->cursor = end + 1;
    return name;
}

static uint32_t read_label(Reader *reader) {
    Word word = read_word(reader);
    const AsmSymbol *symbol = map_get(&reader->unit->symbols, word.text, word.length);
    reader->is_valid &= symbol && symbol->kind == SYMBOL_LABEL;
    return symbol ? symbol->label.address : 0;
}

static RoutineEntry *find_routine(const Reader *reader, uint32_t number) {
    return map_get(&reader->routines, &number, sizeof number);
}

static AnnotatedRoutine *read_routine_number(Reader *reader) {
    uint32_t number = read_number(reader);
    const RoutineEntry *entry = find_routine(reader, number);
    reader->is_valid &= entry != NULL;
    return entry ? entry->routine : NULL;
}

// A type may be referred to before it is described.
static AnnotatedType *read_type_number(Reader *reader) {
    uint32_t number = read_number(reader);
    void **slot = map_slot(reader->scratch, &reader->types, &number, sizeof number);
    if (!*slot)
        *slot = NEW(reader->output, AnnotatedType);
    return *slot;
}

// Marks stay sorted: one that a `.text ADDRESS` puts before the last is dropped.
static void add_mark(Reader *reader, SourceMark mark) {
    Annotations *annotations = reader->annotations;
    if (!annotations->marks.count || vector_last(&annotations->marks).address <= mark.address)
        vector_push(reader->output, &annotations->marks, mark);
}

// 12: TEXT | 12
static void read_mark(Reader *reader, uint32_t address) {
    SourceMark mark = {address, read_number(reader), false, ""};
    mark.starts_statement = *reader->cursor == ':';
    reader->cursor += mark.starts_statement;
    skip_blanks(reader);
    if (mark.starts_statement)
        mark.text = arena_string(reader->output, reader->cursor, reader->end - reader->cursor);
    if (reader->is_valid && (mark.starts_statement || reader->cursor == reader->end))
        add_mark(reader, mark);
}

// source "NAME"
static void read_source(Reader *reader) {
    const char *name = read_quoted(reader);
    if (reader->is_valid)
        reader->annotations->source_name = name;
}

// failure LABEL
static void read_failure(Reader *reader) {
    uint32_t address = read_label(reader);
    if (reader->is_valid)
        vector_push(reader->output, &reader->annotations->failures, address);
}

// collector LABEL
static void read_collector(Reader *reader) {
    reader->annotations->collector = read_label(reader);
    reader->annotations->has_collector = reader->is_valid;
}

// routine ID "NAME" LABEL line N parent ID
static void read_routine(Reader *reader) {
    AnnotatedRoutine *routine = NEW(reader->output, AnnotatedRoutine);
    routine->id = read_number(reader);
    routine->name = read_quoted(reader);
    routine->start = read_label(reader);
    expect(reader, "line");
    routine->line = read_number(reader);
    expect(reader, "parent");
    RoutineEntry entry = {routine, read_number(reader), NULL};
    if (!reader->is_valid || find_routine(reader, routine->id))
        return;
    map_put(reader->scratch, &reader->routines, &routine->id, sizeof routine->id,
            arena_copy(reader->scratch, &entry, sizeof entry));
    vector_push(reader->output, &reader->annotations->routines, routine);
}

// globals LABEL
static void read_globals(Reader *reader) {
    reader->annotations->globals = read_label(reader);
    reader->annotations->has_globals = reader->is_valid;
}

// frame ROUTINE SIZE variables OFFSET
static void read_frame(Reader *reader) {
    AnnotatedRoutine *routine = read_routine_number(reader);
    uint32_t size = read_number(reader);
    expect(reader, "variables");
    int32_t offset = (int32_t)read_number(reader);
    if (reader->is_valid) {
        routine->has_frame = true;
        routine->frame_size = size;
        routine->variables_offset = offset;
    }
}

// link ROUTINE OFFSET
static void read_link(Reader *reader) {
    AnnotatedRoutine *routine = read_routine_number(reader);
    int32_t offset = (int32_t)read_number(reader);
    if (reader->is_valid) {
        routine->has_link = true;
        routine->link_offset = offset;
    }
}

// result ROUTINE TYPE?
static void read_result(Reader *reader) {
    AnnotatedRoutine *routine = read_routine_number(reader);
    skip_blanks(reader);
    const AnnotatedType *type = reader->cursor < reader->end ? read_type_number(reader) : NULL;
    if (reader->is_valid) {
        routine->has_result = true;
        routine->result_type = type;
    }
}

// saved ROUTINE $31 OFFSET
static void read_saved(Reader *reader) {
    AnnotatedRoutine *routine = read_routine_number(reader);
    Word word = read_word(reader);
    IsaRegisterName name = {0};
    if (word.length && word.text[0] == '$')
        name = isa_register_find(word.text + 1, word.length - 1);
    SavedRegister saved = {name.number, (int32_t)read_number(reader)};
    if (reader->is_valid && name.bank == ISA_BANK_GENERAL)
        vector_push(reader->output, &routine->saved, saved);
}

// variable ROUTINE "NAME" TYPE OFFSET KIND FIRST LAST
static void read_variable(Reader *reader) {
    static const char *const kinds[] = {[ANNOTATED_LOCAL] = "local",
                                        [ANNOTATED_PARAMETER] = "parameter",
                                        [ANNOTATED_REFERENCE] = "reference"};
    AnnotatedRoutine *routine = read_routine_number(reader);
    AnnotatedVariable variable = {.name = read_quoted(reader)};
    variable.type = read_type_number(reader);
    variable.offset = (int32_t)read_number(reader);
    variable.kind = read_choice(reader, kinds, COUNT_OF(kinds));
    variable.first_line = read_number(reader);
    variable.last_line = read_number(reader);
    if (reader->is_valid)
        vector_push(reader->output, &routine->variables, variable);
}

// constant ROUTINE "NAME" VALUE FIRST LAST
static void read_constant(Reader *reader) {
    AnnotatedRoutine *routine = read_routine_number(reader);
    AnnotatedConstant constant = {.name = read_quoted(reader)};
    constant.value = (int32_t)read_number(reader);
    constant.first_line = read_number(reader);
    constant.last_line = read_number(reader);
    if (reader->is_valid)
        vector_push(reader->output, &routine->constants, constant);
}

// type ID KIND ...
static void read_type(Reader *reader) {
    static const char *const kinds[] = {
        [ANNOTATED_INTEGER] = "integer",       [ANNOTATED_CHARACTER] = "character",
        [ANNOTATED_STRING] = "string",         [ANNOTATED_ARRAY] = "array",
        [ANNOTATED_OPEN_ARRAY] = "open-array", [ANNOTATED_HEAP_ARRAY] = "heap-array",
        [ANNOTATED_POINTER] = "pointer",       [ANNOTATED_RECORD] = "record"};
    AnnotatedType *place = read_type_number(reader);
    AnnotatedType type = {.kind = read_choice(reader, kinds, COUNT_OF(kinds))};
    if (type.kind == ANNOTATED_ARRAY)
        type.length = read_number(reader);
    if (type.kind >= ANNOTATED_ARRAY && type.kind <= ANNOTATED_POINTER)
        type.element = read_type_number(reader);
    if (type.kind == ANNOTATED_RECORD) {
        type.name = read_quoted(reader);
        type.size = read_number(reader);
    }
    if (reader->is_valid)
        *place = type;
}

// field RECORD "NAME" OFFSET TYPE
static void read_field(Reader *reader) {
    AnnotatedType *record = read_type_number(reader);
    AnnotatedField field = {.name = read_quoted(reader)};
    field.offset = read_number(reader);
    field.type = read_type_number(reader);
    if (reader->is_valid)
        vector_push(reader->output, &record->fields, field);
}

// The second round is for comments that add to a routine or a type, whatever their order.
static const struct {
    const char *keyword;
    void (*read)(Reader *reader);
    uint32_t round;
} comment_kinds[] = {
    {"source", read_source, 1},       {"failure", read_failure, 1}, {"routine", read_routine, 1},
    {"globals", read_globals, 1},     {"type", read_type, 1},       {"frame", read_frame, 2},
    {"link", read_link, 2},           {"saved", read_saved, 2},     {"field", read_field, 2},
    {"variable", read_variable, 2},   {"result", read_result, 2},   {"constant", read_constant, 2},
    {"collector", read_collector, 1},
};

static void read_comment(Reader *reader, const struct RawAnnotation *comment, uint32_t round) {
    reader->cursor = comment->text.source->text + comment->text.start;
    reader->end = comment->text.source->text + comment->text.end;
    reader->is_valid = true;
    skip_blanks(reader);
    if (isdigit((uint8_t)*reader->cursor)) {
        if (round == 1)
            read_mark(reader, comment->address);
        return;
    }
    Word keyword = read_word(reader);
    if (round == 1 && word_is(keyword, "runtime"))
        add_mark(reader, (SourceMark){comment->address, 0, false, ""});
    for (size_t index = 0; index < COUNT_OF(comment_kinds); index++)
        if (comment_kinds[index].round == round && word_is(keyword, comment_kinds[index].keyword))
            comment_kinds[index].read(reader);
}

static int compare_routines(const void *left, const void *right) {
    const AnnotatedRoutine *first = *(void *const *)left, *second = *(void *const *)right;
    if (first->start != second->start)
        return first->start < second->start ? -1 : 1;
    return first->id < second->id ? -1 : 1;
}

// A routine ends at the next one, at `#@ runtime`, or with the text.
static void find_routine_ends(Context *context, Annotations *annotations, uint32_t text_end) {
    AnnotatedRoutine **routines = annotations->routines.items;
    uint32_t count = annotations->routines.count, mark = 0;
    sort_items(context, routines, count, sizeof *routines, compare_routines);
    for (uint32_t index = 0; index < count; index++) {
        AnnotatedRoutine *routine = routines[index];
        routine->end = index + 1 < count ? routines[index + 1]->start : text_end;
        const SourceMark *marks = annotations->marks.items;
        while (mark < annotations->marks.count &&
               (marks[mark].line || marks[mark].address <= routine->start))
            mark++;
        if (mark < annotations->marks.count)
            routine->end = MINIMUM(routine->end, marks[mark].address);
    }
}

// Each walk goes up until it meets an earlier one. If it meets itself, that link would close a
// circle, and is left out.
static void find_parents(Reader *reader) {
    FOR_EACH (walk, &reader->annotations->routines) {
        RoutineEntry *entry = find_routine(reader, (*walk)->id);
        while (entry && !entry->walk) {
            entry->walk = walk;
            RoutineEntry *parent = entry->routine->id ? find_routine(reader, entry->parent) : NULL;
            if (parent && parent->walk != walk)
                entry->routine->parent = parent->routine;
            entry = parent;
        }
    }
}

void annotations_read(Assembler *assembler) {
    FOR_EACH (unit, &assembler->units) {
        Annotations annotations = {0};
        Reader reader = {.unit = *unit,
                         .output = assembler->output,
                         .scratch = &assembler->scratch,
                         .annotations = &annotations};
        for (uint32_t round = 1; round <= 2; round++)
            FOR_EACH (comment, &(*unit)->annotations)
                read_comment(&reader, comment, round);
        if (!annotations.source_name)
            continue;
        // The code of later files comes from no line of this source.
        add_mark(&reader, (SourceMark){(*unit)->text_end, 0, false, ""});
        find_routine_ends(assembler->context, &annotations, (*unit)->text_end);
        find_parents(&reader);
        assembler->image->annotations =
            arena_copy(assembler->output, &annotations, sizeof annotations);
        return;
    }
}
