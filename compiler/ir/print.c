#include "compiler/ir/print.h"
#include "compiler/core/outline.h"

#include <string.h>

#include "base/encoding.h"
#include "compiler/core/faults.h"
#include "compiler/ir/flow.h"

enum { LINE_COLUMN = 56 };

const char *const ir_object_kinds[] = {"global", "local", "reference", "heap", "string"};

static void print_quoted(const char *bytes, size_t length, Text *output) {
    text_append(output, " \"");
    for (size_t offset = 0, size; offset < length; offset += MAXIMUM(size, 1)) {
        int32_t character = 0;
        size = utf8_decode(bytes + offset, length - offset, &character);
        if (size > 0 && character == '\n')
            text_append(output, "\\n");
        else if (size == 0 || character < ' ' || character == '"' || character == '\\')
            text_format(output, "\\x%02x", (uint8_t)bytes[offset]);
        else
            text_append_bytes(output, bytes + offset, size);
    }
    text_append_character(output, '"');
}

static void print_object_name(const char *before, const IrObject *object, Text *output) {
    text_format(output, "%s@%s.%u", before, object->kind == OBJECT_STRING ? "string" : object->name,
                object->id);
}

static void print_object(const IrObject *object, Text *output) {
    text_append(output, ir_object_kinds[object->kind]);
    print_object_name(" ", object, output);
    if (object->kind == OBJECT_STRING)
        print_quoted(object->name, object->size, output);
    else if (object->kind == OBJECT_REFERENCE)
        text_format(output, " parameter %u", object->parameter);
    else if (object->kind != OBJECT_HEAP)
        text_format(output, " bytes %u", object->size);
    if (object->is_variable)
        text_format(output, " offset %u", object->offset);
    text_append(output, object->is_captured ? " captured\n" : "\n");
}

static void print_operand(const Value *value, Text *output) {
    if (ir_is_constant(value))
        return text_append_integer(output, value->constant);
    if (!ir_has(value, FLOATING))
        return text_format(output, "%%%u", value->number);
    if (value->operation == IR_ADDRESS)
        print_object_name("", value->object, output);
    else
        text_append(output, ir_operations[value->operation].name);
    if (value->constant != 0)
        text_format(output, "%+d", value->constant);
}

// What comes between the operation and its operands.
static void print_subject(const Value *value, Text *output) {
    switch (value->operation) {
    case IR_PARAMETER: return text_format(output, " %d", value->constant);
    case IR_CALL:
        return text_format(output, " %s.%u", value->call->callee->name, value->call->callee->id);
    case IR_BUILTIN: return text_format(output, " %s", core_builtin_names[value->constant]);
    case IR_CHECK: return text_format(output, " %s", core_fault_name(value->constant));
    default: return;
    }
}

const char *ir_constant_word(IrOperation operation) {
    switch (operation) {
    case IR_LENGTH:
    case IR_LOAD:
    case IR_STORE: return "offset";
    case IR_COPY:
    case IR_CLEAR: return "bytes";
    default: return NULL;
    }
}

static void print_details(const Value *value, Text *output) {
    IrOperation operation = value->operation;
    if (ir_constant_word(operation) && value->constant != 0)
        text_format(output, " %s %d", ir_constant_word(operation), value->constant);
    // The object is not printed when the address already names it.
    if (value->object && (operation == IR_OUTER || ir_operand(value, 0)->operation != IR_ADDRESS ||
                          value->operands[0]->object != value->object))
        print_object_name(" in ", value->object, output);
    if (operation == IR_COPY)
        print_object_name(" from ", value->source, output);
    if ((operation == IR_LOAD || operation == IR_STORE) && value->field)
        text_format(output, " field %u", value->field);
    if ((operation == IR_CHECK || operation == IR_STATEMENT) && value->text)
        print_quoted(value->text, strlen(value->text), output);
    for (uint32_t slot = 0; ir_has(value, TERMINATOR) && slot < value->block->successor_count;
         slot++)
        text_format(output, "%s b%u", slot == 0 ? " to" : " else",
                    value->block->successors[slot]->index);
}

void ir_print_instruction(const Value *value, Text *output) {
    if (ir_has(value, HAS_RESULT))
        text_format(output, "%%%u = ", value->number);
    text_append(output, ir_operations[value->operation].name);
    print_subject(value, output);
    for (uint32_t index = 0; index < value->operand_count; index++) {
        text_append(output, index == 0 ? " " : ", ");
        print_operand(ir_operand(value, index), output);
        if (value->operation == IR_CALL && value->call->targets[index])
            print_object_name(" in ", value->call->targets[index], output);
    }
    print_details(value, output);
}

// Ids have gaps, so they would be hard to follow.
void ir_number_values(Function *function) {
    uint32_t count = 0;
    ir_analyse(function);
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            value->number = ir_has(value, HAS_RESULT) ? count++ : 0;
}

static void print_block(const Block *block, uint32_t *line, LineOrigins *origins, Text *output) {
    text_format(output, "b%u:", block->index);
    for (uint32_t index = 0; index < block->predecessors.count; index++)
        text_format(output, "%s b%u", index == 0 ? " after" : ",",
                    block->predecessors.items[index]->index);
    text_append(output, block->is_cold ? " cold\n" : "\n");
    FOR_EACH_INSTRUCTION (value, block) {
        size_t start = output->length;
        origins_add(origins, output, value->line, value->line);
        text_append(output, "    ");
        ir_print_instruction(value, output);
        if (value->line != *line) {
            text_pad(output, start, LINE_COLUMN);
            text_format(output, "line %u", *line = value->line);
        }
        text_append_character(output, '\n');
    }
}

static void mark_objects(const Function *function, Mark named) {
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (value->object)
                ir_mark(value->object, named);
            if (value->operation == IR_COPY)
                ir_mark(value->source, named);
            for (uint32_t index = 0; index < value->operand_count; index++) {
                if (ir_operand(value, index)->operation == IR_ADDRESS)
                    ir_mark(value->operands[index]->object, named);
                if (value->operation == IR_CALL && value->call->targets[index])
                    ir_mark(value->call->targets[index], named);
            }
        }
    }
}

static bool uses_base(const Function *function, IrOperation base) {
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            for (uint32_t index = 0; index < value->operand_count; index++)
                if (ir_operand(value, index)->operation == base)
                    return true;
    return false;
}

// Once the objects are laid out, their addresses no longer name them. One more object then covers
// all that `stack` or `globals` may lead to, so that a reader knows how much that is.
static void print_area(const Module *module, const Function *owner, Text *output) {
    IrObject area = {owner ? OBJECT_STACK : OBJECT_GLOBAL,
                     module->objects.count + (owner ? owner->id + 1 : 0),
                     owner ? owner->objects_end : module->globals_size,
                     ir_operations[owner ? IR_STACK : IR_GLOBALS].name, .is_variable = true};
    print_object(&area, output);
}

static void print_function(Function *function, Mark named, LineOrigins *origins, Text *output) {
    uint32_t line = function->line;
    origins_add(origins, output, line, line);
    ir_number_values(function);
    text_format(output, "function %s.%u parameters %u%s line %u\n", function->name, function->id,
                function->parameter_count, function->has_result ? " result" : "", function->line);
    FOR_EACH (object, &function->references)
        print_object(*object, output);
    FOR_EACH (object, &function->objects)
        if (ir_is_marked(*object, named))
            print_object(*object, output);
    if (function->module->is_laid_out && uses_base(function, IR_STACK))
        print_area(function->module, function, output);
    FOR_EACH (block, &function->blocks)
        print_block(*block, &line, origins, output);
}

void ir_print_function(Function *function, Text *output) {
    Mark named = ir_new_mark(function->module);
    ir_analyse(function);
    mark_objects(function, named);
    print_function(function, named, NULL, output);
}

Mark ir_mark_named_objects(Module *module) {
    Mark named = ir_new_mark(module);
    FOR_EACH (function, &module->functions) {
        ir_analyse(*function);
        mark_objects(*function, named);
    }
    return named;
}

void ir_print_module(Module *module, LineOrigins *origins, Text *output) {
    Mark named = ir_mark_named_objects(module);
    size_t start = output->length;
    bool uses_globals = false;
    FOR_EACH (function, &module->functions)
        uses_globals |= module->is_laid_out && uses_base(*function, IR_GLOBALS);
    FOR_EACH (object, &module->objects)
        if (ir_is_marked(*object, named) && !(*object)->owner)
            print_object(*object, output);
    if (uses_globals)
        print_area(module, NULL, output);
    FOR_EACH (function, &module->functions) {
        text_append(output, output->length > start ? "\n" : "");
        print_function(*function, named, origins, output);
    }
}
