// The IR with its control-flow graph as JSON, which docs/json.md describes.
#include "compiler/core/faults.h"
#include "compiler/core/outline.h"
#include "compiler/core/to_json.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/print.h"

static void put_object(const IrObject *object, Json *json) {
    json_open_object(json, NULL);
    json_put_number(json, "id", object->id);
    json_put_string(json, "kind", ir_object_kinds[object->kind]);
    if (object->kind == OBJECT_STRING)
        core_string_to_json(object->name, object->size, json);
    else
        json_put_string(json, "name", object->name);
    json_put_number(json, "size", object->size);
    if (object->owner)
        json_put_number(json, "function", object->owner->id);
    if (object->is_variable)
        json_put_number(json, "offset", object->offset);
    json_put_boolean(json, "captured", object->is_captured);
    json_close_object(json);
}

static void put_operand(const Value *value, Json *json) {
    json_open_object(json, NULL);
    if (ir_is_constant(value)) {
        json_put_number(json, "constant", value->constant);
    } else if (!ir_has(value, FLOATING)) {
        json_put_number(json, "value", value->number);
    } else {
        if (value->operation == IR_ADDRESS)
            json_put_number(json, "object", value->object->id);
        else
            json_put_string(json, "base", ir_operations[value->operation].name);
        json_put_number(json, "offset", value->constant);
    }
    json_close_object(json);
}

static void put_details(const Value *value, Json *json) {
    IrOperation operation = value->operation;
    if (operation == IR_PARAMETER)
        json_put_number(json, "parameter", value->constant);
    else if (operation == IR_CALL)
        json_put_number(json, "function", value->call->callee->id);
    else if (operation == IR_BUILTIN)
        json_put_string(json, "builtin", core_builtin_names[value->constant]);
    else if (operation == IR_CHECK)
        json_put_string(json, "fault", core_fault_name(value->constant));
    else if (ir_constant_word(operation))
        json_put_number(json, ir_constant_word(operation), value->constant);
    if (value->object)
        json_put_number(json, "object", value->object->id);
    if (operation == IR_COPY)
        json_put_number(json, "from", value->source->id);
    if ((operation == IR_CHECK || operation == IR_STATEMENT) && value->text)
        json_put_string(json, "text", value->text);
}

static void put_instruction(const Value *value, Json *json) {
    json_open_object(json, NULL);
    json_put_string(json, "operation", ir_operations[value->operation].name);
    if (ir_has(value, HAS_RESULT))
        json_put_number(json, "result", value->number);
    json_open_array(json, "operands");
    for (uint32_t index = 0; index < value->operand_count; index++)
        put_operand(ir_operand(value, index), json);
    json_close_array(json);
    put_details(value, json);
    json_put_number(json, "line", value->line);
    json_close_object(json);
}

static void put_block_id(const Block *block, const char *key, Json *json) {
    if (block)
        json_put_number(json, key, block->index);
    else
        json_put_null(json, key);
}

static void put_block_ids(Block *const *blocks, uint32_t count, const char *key, Json *json) {
    json_open_array(json, key);
    for (uint32_t index = 0; index < count; index++)
        put_block_id(blocks[index], NULL, json);
    json_close_array(json);
}

static void put_block(const Block *block, Json *json) {
    json_open_object(json, NULL);
    put_block_id(block, "id", json);
    put_block_ids(block->predecessors.items, block->predecessors.count, "predecessors", json);
    put_block_ids(block->successors, block->successor_count, "successors", json);
    put_block_id(block->dominator, "dominator", json);
    put_block_id(block->loop ? block->loop->header : NULL, "loop", json);
    json_put_number(json, "loop_depth", ir_loop_depth(block));
    json_put_boolean(json, "cold", block->is_cold);
    json_open_array(json, "instructions");
    FOR_EACH_INSTRUCTION (value, block)
        put_instruction(value, json);
    json_close_array(json);
    json_close_object(json);
}

static void put_function(Function *function, Json *json) {
    ir_number_values(function);
    json_open_object(json, NULL);
    json_put_number(json, "id", function->id);
    json_put_string(json, "name", function->name);
    json_put_number(json, "line", function->line);
    json_put_number(json, "parameters", function->parameter_count);
    json_put_boolean(json, "has_result", function->has_result);
    if (function->module->is_laid_out)
        json_put_number(json, "stack_size", function->objects_end);
    json_open_array(json, "blocks");
    FOR_EACH (block, &function->blocks)
        put_block(*block, json);
    json_close_array(json);
    json_close_object(json);
}

void ir_print_json(Module *module, Json *json) {
    Mark named = ir_mark_named_objects(module);
    if (module->is_laid_out)
        json_put_number(json, "globals_size", module->globals_size);
    json_open_array(json, "objects");
    FOR_EACH (object, &module->objects)
        if (ir_is_marked(*object, named))
            put_object(*object, json);
    json_close_array(json);
    json_open_array(json, "functions");
    FOR_EACH (function, &module->functions)
        put_function(*function, json);
    json_close_array(json);
}
