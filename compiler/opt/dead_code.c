// Dead code: all that acts is kept, with what it needs, and the rest goes. Starting from the live
// side also catches a variable that feeds only itself round a loop.
#include "compiler/opt/passes.h"

// Going backwards, uses come before definitions, so only an edge back to a header needs a list.
static void keep_operands(Function *function, const Value *value, Mark live, Mark passed,
                          Values *pending) {
    for (uint32_t index = 0; index < value->operand_count; index++) {
        Value *operand = ir_operand(value, index);
        if (ir_is_marked(operand, passed))
            vector_push(&function->module->scratch, pending, operand);
        ir_mark(operand, live);
    }
}

bool pass_dead_code(Function *function) {
    Mark live = ir_new_mark(function->module), passed = ir_new_mark(function->module);
    Values pending = {0}, doubtful = {0};
    function->live_count = 0;
    FOR_EACH_REVERSED (block, &function->blocks) {
        for (Value *value = (*block)->last; value; value = value->previous) {
            if (ir_is_marked(value, live) || ir_has(value, ACTS)) {
                ir_mark(value, live);
                function->live_count++;
                keep_operands(function, value, live, passed, &pending);
            } else {
                ir_mark(value, passed);
                vector_push(&function->module->scratch, &doubtful, value);
            }
        }
    }
    while (pending.count > 0)
        keep_operands(function, vector_pop(&pending), live, passed, &pending);
    bool has_changed = false;
    FOR_EACH (value, &doubtful) {
        if (!ir_is_marked(*value, live)) {
            ir_remove(*value);
            has_changed = true;
        }
    }
    return has_changed;
}
