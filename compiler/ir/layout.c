#include "compiler/ir/layout.h"

#include "base/sort.h"
#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

// In a large frame, spill slots above the objects would be too far for a 16-bit offset. So a gap is
// left for them below the objects.
enum { LARGE_FRAME = 16 << 10, NEAR_SLOTS_SIZE = 512 };
// The scheduler may load the next element of an array before it knows that there is one.
enum { READ_AHEAD_SIZE = 16 * CORE_WORD };

static void mark_used_objects(Function *function, Mark used) {
    pages_prefetch(&function->pages);
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            for (uint32_t index = 0; index < value->operand_count; index++)
                if (ir_operand(value, index)->operation == IR_ADDRESS)
                    ir_mark(value->operands[index]->object, used);
        }
    }
}

static uint32_t room_for_arguments(const Function *function) {
    const Module *module = function->module;
    uint32_t room = 0;
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (value->operation != IR_CALL)
                continue;
            uint32_t count = MAXIMUM(value->operand_count, ir_register_argument_count(module));
            room = MAXIMUM(room, ir_argument_offset(module, count));
        }
    }
    return room;
}

static int compare_sizes(const void *left, const void *right) {
    const IrObject *a = *(IrObject *const *)left, *b = *(IrObject *const *)right;
    return a->size != b->size ? (a->size < b->size ? -1 : 1) : (a->id < b->id ? -1 : 1);
}

// The small ones come first, where an instruction's own offset can reach them. Gives the size.
static uint32_t place(Arena *scratch, const IrObjects *objects, ObjectKind kind, Mark used,
                      bool keeps_variables) {
    IrObjects movable = {0};
    uint64_t end = 0;
    FOR_EACH (item, objects) {
        IrObject *object = *item;
        if (object->kind == kind)
            object->is_placed =
                (keeps_variables && object->is_variable) || ir_is_marked(object, used);
        if (object->kind == kind && keeps_variables && object->is_variable)
            end = MAXIMUM(end, object->offset + object->size);
        else if (object->kind == kind && ir_is_marked(object, used))
            vector_push(scratch, &movable, object);
    }
    sort_items(scratch->context, movable.items, movable.count, sizeof(IrObject *), compare_sizes);
    FOR_EACH (object, &movable) {
        (*object)->offset = (uint32_t)end;
        end += (*object)->size;
    }
    return (uint32_t)end;
}

static Value *lowered(Function *function, Value *value) {
    if (value->operation == IR_FRAME)
        return ir_floating(function, IR_STACK, NULL, (int32_t)function->variables_start);
    if (value->operation != IR_ADDRESS || value->object->kind == OBJECT_STRING)
        return value;
    bool is_global = value->object->kind == OBJECT_GLOBAL;
    uint32_t offset = value->object->offset + (is_global ? 0 : function->variables_start);
    return ir_floating(function, is_global ? IR_GLOBALS : IR_STACK, NULL,
                       wrapping_add((int32_t)offset, value->constant));
}

static void lower_addresses(Function *function) {
    pages_prefetch(&function->pages);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            for (uint32_t index = 0; index < value->operand_count; index++)
                value->operands[index] = lowered(function, ir_operand(value, index));
            if (value->operation != IR_OUTER)
                continue;
            Cursor at = ir_before(function, value);
            Value *offset = ir_constant(function, (int32_t)value->object->offset);
            ir_replace(value, ir_emit(&at, IR_ADD, value->operands[0], offset));
        }
    }
}

static void lay_out_frame(Function *function, Mark used) {
    Module *module = function->module;
    bool keeps_variables = !module->is_optimised || ir_uses_frame(function);
    uint32_t size =
        place(&module->scratch, &function->objects, OBJECT_STACK, used, keeps_variables);
    function->arguments_end = room_for_arguments(function);
    function->variables_start =
        function->arguments_end + (size > LARGE_FRAME ? NEAR_SLOTS_SIZE : 0);
    function->objects_end = function->variables_start + size;
}

void ir_lay_out(Module *module) {
    if (module->is_laid_out)
        return;
    Mark used = ir_new_mark(module);
    FOR_EACH (function, &module->functions) {
        mark_used_objects(*function, used);
        lay_out_frame(*function, used);
    }
    module->globals_size =
        place(&module->scratch, &module->objects, OBJECT_GLOBAL, used, !module->is_optimised);
    if (module->is_optimised && module->globals_size > READ_AHEAD_SIZE)
        module->globals_size += READ_AHEAD_SIZE;
    FOR_EACH (function, &module->functions)
        lower_addresses(*function);
    module->is_laid_out = true;
}
