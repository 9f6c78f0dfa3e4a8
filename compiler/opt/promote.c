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

static bool has_captured_object(const Function *function) {
    FOR_EACH (object, &function->objects)
        if ((*object)->is_captured)
            return true;
    return false;
}

bool pass_promote(Function *function) {
    Mark promotable = ir_new_mark(function->module), escapes = ir_new_mark(function->module);
    bool passes_frame = has_captured_object(function) && ir_uses_frame(function);
    bool has_candidate = false;
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (ir_is_access(value) && ir_operand(value, 0)->operation != IR_ADDRESS)
                ir_mark(value->object, escapes);
            for (uint32_t index = 0; index < value->operand_count; index++) {
                const Value *operand = ir_operand(value, index);
                if (operand->operation != IR_ADDRESS || ir_is_marked(operand->object, escapes))
                    continue;
                bool is_candidate = index == 0 && ir_is_access(value) &&
                                    value->object == operand->object &&
                                    is_private(operand->object, passes_frame);
                ir_mark(operand->object, is_candidate ? promotable : escapes);
                has_candidate |= is_candidate;
            }
        }
    }
    return has_candidate && ir_promote_objects(function, promotable);
}
