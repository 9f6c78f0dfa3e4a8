// The declarations are all read first, since code may name a function or an object further down.
#include <string.h>

#include "base/messages.h"
#include "compiler/ir/print.h"
#include "compiler/ir/reader.h"

typedef struct {
    Function *function;
    IrLines lines;
} Body;

// Takes `name.number`, enters it in the map, and gives the two parts.
static void **declare(Reader *reader, Map *names, const char **name, uint32_t *number) {
    const char *word = reader->word, *dot = strrchr(word, '.');
    void **slot = map_slot(&reader->module->scratch, names, word, strlen(word));
    if (!dot)
        reader_fail(reader, reader->span, "expected a name, a dot and a number");
    else if (*slot)
        reader_fail(reader, reader->span, "`%.40s` is defined twice", word);
    *name = arena_string(&reader->module->arena, word, dot ? dot - word : 0);
    *number = reader_number_in(reader, dot ? dot + 1 : "", 0, IR_NUMBER_LIMIT);
    return slot;
}

static void claim_number(Reader *reader, Map *taken, uint32_t number, Span span) {
    void **slot = map_slot(&reader->module->scratch, taken, &number, sizeof number);
    if (*slot)
        reader_fail(reader, span, "the number %u is taken", number);
    *slot = taken;
}

static Function *read_function(Reader *reader, Map *numbers) {
    Module *module = reader->module;
    uint32_t earlier_count = module->function_count;
    Function *function = ir_add_function(module, "");
    Span span = reader->span;
    *declare(reader, &reader->functions, &function->name, &function->id) = function;
    claim_number(reader, numbers, function->id, span);
    module->function_count = MAXIMUM(earlier_count, function->id + 1);
    if (reader_accept(reader, "parameters"))
        function->parameter_count = reader_count(reader);
    function->has_result = reader_accept(reader, "result");
    if (reader_accept(reader, "line"))
        function->line = reader_count(reader);
    return function;
}

// An object's id is its place in the module, so the gaps get objects that nothing names.
static IrObject *object_numbered(Module *module, uint32_t id) {
    while (module->objects.count <= id)
        ir_add_object(module, OBJECT_GLOBAL, NULL, "", 0);
    return module->objects.items[id];
}

static void read_properties(Reader *reader, IrObject *object) {
    if (object->kind == OBJECT_STRING) {
        object->name = reader_text(reader, &object->size);
    } else if (object->kind != OBJECT_HEAP) {
        bool is_reference = object->kind == OBJECT_REFERENCE;
        reader_expect(reader, is_reference ? "parameter" : "bytes");
        *(is_reference ? &object->parameter : &object->size) = reader_count(reader);
    }
    object->is_variable = reader_accept(reader, "offset");
    if (object->is_variable)
        object->offset = reader_count(reader);
    object->is_captured = reader_accept(reader, "captured");
}

static void read_object(Reader *reader, ObjectKind kind, Function *function, Map *numbers) {
    Span span = reader->span;
    bool is_owned = kind == OBJECT_STACK || kind == OBJECT_REFERENCE;
    if (is_owned && !function)
        reader_fail(reader, span, "this stands outside any function");
    else if (*reader->word != '@')
        reader_fail(reader, span, "the name of an object starts with `@`");
    const char *name;
    uint32_t id;
    void **slot = declare(reader, &reader->objects, &name, &id);
    claim_number(reader, numbers, id, span);
    if (reader->has_failed)
        return;
    IrObject *object = *slot = object_numbered(reader->module, id);
    object->kind = kind;
    object->name = name + 1;
    read_properties(reader, object);
    if (is_owned && function) {
        object->owner = function;
        vector_push(&reader->module->arena,
                    kind == OBJECT_STACK ? &function->objects : &function->references, object);
    }
}

static bool accept_object_kind(Reader *reader, ObjectKind *kind) {
    for (*kind = 0; *kind < COUNT_OF(ir_object_kinds); ++*kind)
        if (reader_accept(reader, ir_object_kinds[*kind]))
            return true;
    return false;
}

bool ir_read(const Source *source, Module *module, Diagnostics *diagnostics) {
    Reader reader = {module, diagnostics, .word = ""};
    VECTOR(Body) bodies = {0};
    Map function_numbers = {0}, object_numbers = {0};
    module->file = arena_string(&module->arena, source->name, strlen(source->name));
    for (uint32_t number = 1; number <= source->line_starts.count && !reader.has_failed; number++) {
        Span line = source_line(source, number);
        Body *body = bodies.count ? &vector_last(&bodies) : NULL;
        ObjectKind kind;
        reader_start_line(&reader, line);
        if (reader_accept(&reader, "function")) {
            Body next = {read_function(&reader, &function_numbers), .lines = {0}};
            vector_push(&module->scratch, &next.lines, line);
            vector_push(&module->scratch, &bodies, next);
        } else if (accept_object_kind(&reader, &kind)) {
            read_object(&reader, kind, body ? body->function : NULL, &object_numbers);
        } else if (*reader.word && body) {
            vector_push(&module->scratch, &body->lines, line);
            continue;
        }
        reader_expect_end(&reader);
    }
    FOR_EACH (body, &bodies)
        reader_read_code(&reader, body->function, &body->lines);
    arena_release(&module->scratch);
    return !reader.has_failed;
}
