// Promotion to registers: a variable whose address does not escape becomes SSA values. Each word is
// promoted separately, so this also splits records, and arrays whose indexes are all constant.
#include "compiler/ir/effects.h"
#include "compiler/ir/ssa.h"
#include "compiler/opt/passes.h"

// The main program runs once, so a global that only it uses can be treated as a local.
static bool is_private(const IrObject *object, bool passes_frame) {
    if (object->kind == OBJECT_GLOBAL)
        return !object->is_shared;
    return object->kind == OBJECT_STACK && !(object->is_captured && passes_frame);
}

bool pass_promote(Function *function) {
    Mark promotable = ir_new_mark(function->module), escapes = ir_new_mark(function->module);
    bool passes_frame = ir_uses_frame(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (ir_is_access(value) && ir_operand(value, 0)->operation != IR_ADDRESS)
                ir_mark(value->object, escapes);
            for (uint32_t index = 0; index < value->operand_count; index++) {
                const Value *operand = ir_operand(value, index);
                if (operand->operation != IR_ADDRESS || ir_is_marked(operand->object, escapes))
                    continue;
                bool is_plain =
                    index == 0 && ir_is_access(value) && value->object == operand->object;
                ir_mark(operand->object, is_plain && is_private(operand->object, passes_frame)
                                             ? promotable
                                             : escapes);
            }
        }
    }
    return ir_promote_objects(function, promotable);
}
