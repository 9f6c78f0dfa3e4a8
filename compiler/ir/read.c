// The declarations are all read first, since code may name a function or an object further down.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/ir/normalise.h"
#include "compiler/ir/print.h"
#include "compiler/ir/reader.h"

enum { KEPT_NUMBER_LIMIT = 100000, NO_NUMBER = KEPT_NUMBER_LIMIT + 1 };

typedef struct {
    Reader reader;
    VECTOR(ReadFunction) functions;
    IrObjects objects; // they are numbered, and join the module, once all are known
} Declarations;

// Gives the byte that the escape at `*next` stands for and moves past it, or else gives -1.
static int read_escape(const char **next) {
    const char *escape = *next;
    *next += strlen("\\n");
    if (escape[1] == 'n' || escape[1] == 't' || escape[1] == '"')
        return escape[1] == 'n' ? '\n' : escape[1] == 't' ? '\t' : '"';
    if (escape[1] != 'x' || !isxdigit((uint8_t)escape[2]) || !isxdigit((uint8_t)escape[3]))
        return -1;
    *next = escape + strlen("\\x00");
    return (int)strtol((char[]){escape[2], escape[3], 0}, NULL, 16);
}

const char *reader_take_text(Reader *reader, uint32_t *length) {
    ListingReader *words = &reader->words;
    const char *word = words->word, *next = word + (*word == '"');
    char *bytes = arena_allocate(&reader->module->arena, strlen(word) + 1);
    if (*word != '"')
        listing_fail(words, words->span, "missing-token", "expected a text in quotes here");
    for (*length = 0; !words->has_failed && *next && *next != '"';) {
        uint32_t offset = words->span.start + (uint32_t)(next - word);
        int byte = *next == '\\' ? read_escape(&next) : (uint8_t)*next++;
        if (byte < 0)
            listing_fail(words, (Span){words->span.source, offset, offset + 1}, "unknown-escape",
                         "the escapes are `\\n`, `\\t`, `\\\"` and `\\xNN`");
        bytes[(*length)++] = (char)byte;
    }
    if (!words->has_failed && *next != '"')
        listing_fail(words, words->span, "unclosed-string", "this text has no closing quote");
    listing_take(words, LISTING_TEXT, NULL);
    return bytes;
}

// Splits `name.number`, where the number is optional.
static const char *split_name(Module *module, const char *whole, uint32_t *number) {
    const char *dot = strrchr(whole, '.');
    bool has_number = dot && dot > whole && dot[1] && !dot[1 + strspn(dot + 1, "0123456789")];
    uint64_t written = has_number ? strtoull(dot + 1, NULL, 10) : UINT64_MAX;
    *number = written <= KEPT_NUMBER_LIMIT ? (uint32_t)written : NO_NUMBER;
    return arena_string(&module->arena, whole, has_number ? (size_t)(dot - whole) : strlen(whole));
}

// NULL after an error.
static ListingName *declare(Reader *reader, ListingScope *scope, ListingRole role) {
    ListingReader *words = &reader->words;
    const char *word = words->word, *bare = word + (role == LISTING_OBJECT && *word == '@');
    if (!listing_is_name(bare, strlen(bare)))
        listing_fail(words, words->span, "syntax", "expected a name: letters, digits, `_` and `.`");
    else if (role == LISTING_OBJECT && bare == word &&
             listing_fail(words, words->span, "syntax", "the name of an object starts with `@`"))
        report_rewrite(words->diagnostics, span_before(words->span), "@");
    if (words->has_failed)
        return NULL;
    ListingName *name = listing_name(words, scope, strlen(word), role);
    listing_define(words, name);
    listing_take(words, role, name);
    return words->has_failed ? NULL : name;
}

static void read_function(Declarations *all, Span line) {
    static const char *const KEYWORDS[] = {"parameters", "result", "line", NULL};
    Reader *reader = &all->reader;
    ListingReader *words = &reader->words;
    Function *function = ir_add_function(reader->module, "");
    ReadFunction code = {reader, function, words->span, .names = NEW(words->arena, ListingScope)};
    code.names->extent = (Span){line.source, line.start, line.source->length};
    if (all->functions.count > 0)
        vector_last(&all->functions).names->extent.end = line.start;
    vector_push(words->arena, &all->functions, code);
    ListingName *name = declare(reader, reader->names, LISTING_ROUTINE);
    if (name) {
        name->meaning = function;
        function->name = split_name(reader->module, name->text, &function->id);
    }
    if (listing_accept(words, "parameters"))
        function->parameter_count = listing_take_number(words, 0, IR_PARAMETER_LIMIT);
    function->has_result = listing_accept(words, "result");
    if (listing_accept(words, "line"))
        function->line = listing_take_number(words, 0, INT32_MAX);
    if (reader->is_importing)
        function->line = span_first_line(line);
    listing_expect_end(words, KEYWORDS);
}

static uint32_t take_size(ListingReader *words) {
    Span span = words->span;
    uint32_t size = listing_take_number(words, 0, IR_DATA_LIMIT);
    if (size % CORE_WORD != 0)
        listing_fail(words, span, "bad-size",
                     "memory is made of words: this must be a multiple of 4");
    return size;
}

static void read_properties(Reader *reader, IrObject *object) {
    static const char *const KEYWORDS[] = {"offset", "captured", NULL};
    ListingReader *words = &reader->words;
    if (object->kind == OBJECT_STRING) {
        object->name = reader_take_text(reader, &object->size);
    } else if (object->kind == OBJECT_REFERENCE) {
        listing_expect(words, "parameter");
        object->parameter = listing_take_number(words, 0, IR_PARAMETER_LIMIT);
    } else if (object->kind != OBJECT_HEAP) {
        listing_expect(words, "bytes");
        object->size = take_size(words);
    }
    object->is_variable = listing_accept(words, "offset");
    if (object->is_variable)
        object->offset = take_size(words);
    object->is_captured = listing_accept(words, "captured");
    listing_expect_end(words, KEYWORDS);
}

// `outer` names the local of another function, so the whole module knows it too.
static void share_local(Reader *reader, ListingName *local) {
    void **slot =
        map_slot(reader->words.arena, &reader->names->by_text, local->text, strlen(local->text));
    ListingName *earlier = *slot;
    if (!earlier)
        *slot = local;
    else if (earlier->scope != reader->names)
        earlier->second_definition = local->definition;
}

static void read_object(Declarations *all, ObjectKind kind) {
    Reader *reader = &all->reader;
    ListingReader *words = &reader->words;
    bool is_owned = kind == OBJECT_STACK || kind == OBJECT_REFERENCE;
    ReadFunction *owner = is_owned && all->functions.count ? &vector_last(&all->functions) : NULL;
    if (is_owned && !owner)
        listing_fail(words, words->span, "syntax", "this stands outside any function");
    ListingName *name = declare(reader, owner ? owner->names : reader->names, LISTING_OBJECT);
    if (!name)
        return;
    IrObject *object = name->meaning = NEW(&reader->module->arena, IrObject);
    *object = (IrObject){kind, .owner = owner ? owner->function : NULL, .is_read = true};
    object->name = split_name(reader->module, name->text + 1, &object->id);
    read_properties(reader, object);
    vector_push(words->arena, &all->objects, object);
    reader->has_placed_globals |= kind == OBJECT_GLOBAL && object->is_variable;
    if (owner) {
        owner->has_placed_locals |= kind == OBJECT_STACK && object->is_variable;
        share_local(reader, name);
        vector_push(&reader->module->arena,
                    kind == OBJECT_STACK ? &object->owner->objects : &object->owner->references,
                    object);
    }
}

static void read_line(Declarations *all, Span line) {
    static const char *const KEYWORDS[] = {"function", "global", "string", "heap", NULL};
    ListingReader *words = &all->reader.words;
    listing_start_line(words, line);
    if (listing_accept(words, "function"))
        return read_function(all, line);
    for (ObjectKind kind = 0; kind < COUNT_OF(ir_object_kinds); kind++)
        if (listing_accept(words, ir_object_kinds[kind]))
            return read_object(all, kind);
    if (*words->word && all->functions.count > 0)
        vector_push(words->arena, &vector_last(&all->functions).lines, line);
    else
        listing_expect_end(words, KEYWORDS);
}

// An object's id is its place in the module. It keeps the number in its name if that is free, and
// the gaps get objects that nothing names.
static void number_objects(Module *module, const IrObjects *objects) {
    Mark is_gap = ir_new_mark(module);
    FOR_EACH (object, objects) {
        uint32_t id = (*object)->id;
        while (id != NO_NUMBER && module->objects.count <= id) {
            IrObject *gap = ir_add_object(module, OBJECT_GLOBAL, NULL, "", 0);
            ir_mark(gap, is_gap);
        }
        if (id != NO_NUMBER && ir_is_marked(module->objects.items[id], is_gap))
            module->objects.items[id] = *object;
        else
            (*object)->id = NO_NUMBER;
    }
    FOR_EACH (object, objects) {
        if ((*object)->id == NO_NUMBER) {
            (*object)->id = module->objects.count;
            vector_push(&module->arena, &module->objects, *object);
        }
        (*object)->region = (*object)->id;
    }
}

static void keep_function_numbers(Module *module) {
    module->function_count = 0;
    FOR_EACH (function, &module->functions) {
        if ((*function)->id == NO_NUMBER)
            (*function)->id = module->function_count;
        module->function_count = MAXIMUM(module->function_count, (*function)->id + 1);
    }
}

// Number 0, or else the first that is named `main`. NULL if there is neither.
static ReadFunction *find_main(Declarations *all) {
    FOR_EACH (code, &all->functions)
        if (code->function->id == 0 && *code->function->name)
            return code;
    FOR_EACH (code, &all->functions)
        if (strcmp(code->function->name, "main") == 0)
            return code;
    return NULL;
}

static void put_main_first(Declarations *all, const Source *source) {
    Module *module = all->reader.module;
    Diagnostics *diagnostics = all->reader.words.diagnostics;
    const ReadFunction *main = find_main(all);
    if (!main && diagnostics->error_count == 0)
        report_error(diagnostics,
                     all->functions.count ? all->functions.items[0].heading : (Span){source, 0, 0},
                     "missing-main", "there is no `function main` for the program to start in");
    if (main && main->function->parameter_count > 0)
        report_error(diagnostics, main->heading, "argument-count",
                     "the main program has no parameters");
    module->functions.count = 0;
    module->function_count = 1;
    if (main)
        vector_push(&module->arena, &module->functions, main->function);
    FOR_EACH (code, &all->functions) {
        code->function->id = code == main ? 0 : module->function_count++;
        if (code != main)
            vector_push(&module->arena, &module->functions, code->function);
    }
}

// Composing accents would change the bytes of the program's strings.
static bool read_module(const Source *composed, Reader reader) {
    const Source *source = composed->uncomposed;
    Module *module = reader.module;
    Arena own_arena = {.context = module->arena.context};
    reader.words.arena = reader.words.log ? reader.words.log->arena : &own_arena;
    reader.names = NEW(reader.words.arena, ListingScope);
    Declarations all = {.reader = reader};
    uint32_t earlier_errors = reader.words.diagnostics->error_count;
    module->file = arena_string(&module->arena, source->name, strlen(source->name));
    for (uint32_t number = 1; number <= source->line_starts.count; number++)
        read_line(&all, source_line(source, number));
    number_objects(module, &all.objects);
    if (reader.is_importing)
        put_main_first(&all, source);
    else
        keep_function_numbers(module);
    FOR_EACH (object, &all.objects)
        if (reader.is_importing && (*object)->kind <= OBJECT_STACK && !(*object)->is_variable)
            ir_leave_unplaced(*object);
    FOR_EACH (code, &all.functions)
        reader_read_code(code);
    arena_release(&own_arena);
    arena_release(&module->scratch);
    return reader.words.diagnostics->error_count == earlier_errors;
}

bool ir_read(const Source *source, Module *module, Diagnostics *diagnostics) {
    return read_module(source, (Reader){{.diagnostics = diagnostics}, .module = module});
}

bool ir_import(const Source *source, Module *module, Diagnostics *diagnostics, ListingLog *log) {
    Reader reader = {{.diagnostics = diagnostics, .log = log}, module, .is_importing = true};
    return read_module(source, reader) && ir_normalise(module, source, diagnostics);
}
