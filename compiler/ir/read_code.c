// The blocks and instructions of one function.
#include <ctype.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/core/faults.h"
#include "compiler/core/outline.h"
#include "compiler/ir/edit.h"
#include "compiler/ir/print.h"
#include "compiler/ir/reader.h"

// A value or a block, which may be named before it is defined. Until then, a value is a stand-in
// that will forward to the real one.
typedef struct {
    const char *name;
    Span span; // of the definition, or else of the first use
    bool is_defined;
    Value *value;
    Block *block;
    Blocks after;
} Named;

typedef struct {
    Reader *reader;
    Cursor at;
    Map by_name;
    VECTOR(Named *) names;
} Code;

static Named *named(Code *code, const char *name, Span span) {
    Arena *scratch = &code->reader->module->scratch;
    void **slot = map_slot(scratch, &code->by_name, name, strlen(name));
    if (!*slot) {
        Named *entry = *slot = NEW(scratch, Named);
        *entry = (Named){name, span, .is_defined = false};
        vector_push(scratch, &code->names, entry);
    }
    return *slot;
}

static Named *define(Code *code, const char *name, Span span) {
    Named *entry = named(code, name, span);
    if (entry->is_defined)
        reader_fail(code->reader, span, "`%.40s` is defined twice", name);
    entry->is_defined = true;
    entry->span = span;
    return entry;
}

static Value *value_of(Code *code, Named *entry) {
    if (!entry->value)
        entry->value = ir_new_value(code->at.function, IR_PHI, 0);
    return entry->value;
}

static Block *block_of(Code *code, Named *entry) {
    if (!entry->block)
        entry->block = ir_add_block(code->at.function);
    return entry->block;
}

static Block *take_block(Code *code) {
    Reader *reader = code->reader;
    Span span = reader->span;
    if (!isalpha((uint8_t)*reader->word))
        reader_fail(reader, span, "expected the name of a block");
    return block_of(code, named(code, reader_take(reader), span));
}

// What the first `length` bytes of the next word name.
static void *look_up(Reader *reader, const Map *names, size_t length) {
    void *found = map_get(names, reader->word, length);
    if (!found)
        reader_fail(reader, reader->span, "`%.40s` is not defined", reader->word);
    return found;
}

static IrObject *take_object(Reader *reader) {
    IrObject *object = look_up(reader, &reader->objects, strlen(reader->word));
    reader_take(reader);
    return object;
}

// Operands.

// The operation that the next word starts with, if that is `frame`, `globals` or `stack`.
static IrOperation base_of(const char *word) {
    size_t length = strcspn(word, "+-");
    for (IrOperation base = IR_FRAME; base <= IR_STACK; base++)
        if (strlen(ir_operations[base].name) == length &&
            strncmp(word, ir_operations[base].name, length) == 0)
            return base;
    return IR_CONSTANT;
}

static bool starts_operand(const char *word) {
    return *word && (strchr("%@-0123456789", *word) || base_of(word) != IR_CONSTANT);
}

static Value *take_operand(Code *code) {
    Reader *reader = code->reader;
    const char *word = reader->word, *dot = strrchr(word, '.');
    Span span = reader->span;
    if (*word == '%')
        return value_of(code, named(code, reader_take(reader), span));
    IrOperation operation = *word == '@' ? IR_ADDRESS : base_of(word);
    const char *added = operation == IR_CONSTANT ? word : dot ? dot : word;
    added += operation == IR_CONSTANT ? 0 : strcspn(added, "+-");
    IrObject *object = *word == '@' ? look_up(reader, &reader->objects, added - word) : NULL;
    int32_t constant =
        reader_number_in(reader, *added || added == word ? added : "0", INT32_MIN, INT32_MAX);
    return ir_floating(code->at.function, operation, object, constant);
}

static void read_operands(Code *code, Value *value) {
    Reader *reader = code->reader;
    IrObjects targets = {0};
    for (bool has_more = starts_operand(reader->word); has_more;
         has_more = reader_accept(reader, ",")) {
        ir_add_operand(code->at.function, value, take_operand(code));
        if (value->operation == IR_CALL)
            vector_push(&reader->module->arena, &targets,
                        reader_accept(reader, "in") ? take_object(reader) : NULL);
    }
    if (value->operation == IR_CALL)
        value->call->targets = targets.items;
}

// Instructions.

static IrOperation take_operation(Reader *reader) {
    for (IrOperation operation = 0; operation < IR_OPERATION_COUNT; operation++)
        if (!operation_has(operation, FLOATING) &&
            reader_accept(reader, ir_operations[operation].name))
            return operation;
    reader_fail(reader, reader->span, "expected an operation");
    return IR_UNREACHABLE;
}

static void read_subject(Reader *reader, Value *value) {
    if (value->operation == IR_PARAMETER) {
        value->constant = reader_count(reader);
    } else if (value->operation == IR_CALL) {
        value->call = NEW(&reader->module->arena, CallDetails);
        value->call->callee = look_up(reader, &reader->functions, strlen(reader->word));
        reader_take(reader);
    } else if (value->operation == IR_BUILTIN) {
        value->constant = reader_choice(reader, core_builtin_names, COUNT_OF(core_builtin_names));
    } else if (value->operation == IR_CHECK) {
        const char *faults[CORE_FAULT_COUNT];
        for (CoreFault fault = 0; fault < CORE_FAULT_COUNT; fault++)
            faults[fault] = core_fault_name(fault);
        value->constant = reader_choice(reader, faults, CORE_FAULT_COUNT);
    }
}

static void read_access(Reader *reader, Value *value) {
    IrOperation operation = value->operation;
    if (ir_constant_word(operation) && reader_accept(reader, ir_constant_word(operation)))
        value->constant = reader_number_in(reader, reader->word, INT32_MIN, INT32_MAX);
    if (operation == IR_OUTER)
        reader_expect(reader, "in");
    if (operation == IR_OUTER || reader_accept(reader, "in"))
        value->object = take_object(reader);
    else if (ir_has(value, READS | WRITES) && value->operand_count > 0)
        value->object = value->operands[0]->object;
    if (operation == IR_COPY) {
        reader_expect(reader, "from");
        value->source = take_object(reader);
    } else if ((operation == IR_LOAD || operation == IR_STORE) && reader_accept(reader, "field")) {
        value->field = reader_count(reader);
    }
}

static void read_details(Code *code, Value *value) {
    Reader *reader = code->reader;
    IrOperation operation = value->operation;
    uint32_t length;
    if (operation == IR_OUTER || ir_constant_word(operation))
        read_access(reader, value);
    if (operation == IR_STATEMENT || (operation == IR_CHECK && *reader->word == '"'))
        value->text = reader_text(reader, &length);
    if (ir_has(value, TERMINATOR) && value->block->successor_count == 0 &&
        reader_accept(reader, "to")) {
        ir_add_edge(code->at.function, value->block, take_block(code));
        if (reader_accept(reader, "else"))
            ir_add_edge(code->at.function, value->block, take_block(code));
    }
    if (reader_accept(reader, "line"))
        code->at.line = reader_count(reader);
    value->line = code->at.line;
}

static void read_instruction(Code *code) {
    Reader *reader = code->reader;
    Span span = reader->span;
    Named *result = *reader->word == '%' ? define(code, reader_take(reader), span) : NULL;
    if (result)
        reader_expect(reader, "=");
    Value *value = ir_emit(&code->at, take_operation(reader), NULL, NULL);
    if (result)
        value_of(code, result)->replacement = value;
    read_subject(reader, value);
    read_operands(code, value);
    read_details(code, value);
}

// Blocks.

static void read_label(Code *code) {
    Reader *reader = code->reader;
    Arena *scratch = &reader->module->scratch;
    Span span = reader->span;
    const char *label = reader_take(reader);
    Named *entry = define(code, arena_string(scratch, label, strlen(label) - 1), span);
    block_of(code, entry)->position = code->at.block ? code->at.block->position + 1 : 0;
    code->at.block = entry->block;
    for (bool has_more = reader_accept(reader, "after"); has_more;
         has_more = reader_accept(reader, ","))
        vector_push(scratch, &entry->after, take_block(code));
    entry->block->is_cold = reader_accept(reader, "cold");
}

// Puts the predecessors in the order of `after`, which is that of the phis' operands.
static bool order_predecessors(Block *block, const Blocks *after) {
    if (after->count != block->predecessors.count)
        return false;
    FOR_EACH (from, &block->predecessors)
        for (uint32_t slot = 0; slot < (*from)->successor_count; slot++)
            if ((*from)->successors[slot] == block)
                (*from)->edge_indexes[slot] = UINT32_MAX;
    for (uint32_t index = 0; index < after->count; index++) {
        Block *from = block->predecessors.items[index] = after->items[index];
        uint32_t slot = from->successors[0] == block && from->edge_indexes[0] == UINT32_MAX ? 0 : 1;
        if (from->successors[slot] != block || from->edge_indexes[slot] != UINT32_MAX)
            return false;
        from->edge_indexes[slot] = index;
    }
    return true;
}

void reader_read_code(Reader *reader, Function *function, const IrLines *lines) {
    Code code = {reader, .at = {function, .line = function->line}};
    for (uint32_t index = 1; index < lines->count && !reader->has_failed; index++) {
        reader_start_line(reader, lines->items[index]);
        if (isalpha((uint8_t)*reader->word) && reader->word[strlen(reader->word) - 1] == ':')
            read_label(&code);
        else if (code.at.block)
            read_instruction(&code);
        else
            reader_fail(reader, reader->span, "expected the name of a block");
        reader_expect_end(reader);
    }
    if (!code.at.block)
        reader_fail(reader, lines->items[0], "a function has at least one block");
    FOR_EACH (item, &code.names) {
        const Named *entry = *item;
        if (!entry->is_defined)
            reader_fail(reader, entry->span, "`%.40s` is not defined", entry->name);
        else if (entry->after.count && !order_predecessors(entry->block, &entry->after))
            reader_fail(reader, entry->span, "`after` must list the blocks that lead here");
    }
}
