// Dead code: all that acts is kept, with what it needs, and the rest goes. Starting from the live
// side also catches a variable that feeds only itself round a loop.
#include "compiler/opt/passes.h"

// Going backwards, uses come before definitions, so only an edge back to a header needs a list.
static void keep_operands(Function *function, const Value *value, uint32_t live, uint32_t passed,
                          Values *pending) {
    for (uint32_t index = 0; index < value->operand_count; index++) {
        Value *operand = ir_operand(value, index);
        if (operand->mark == passed)
            vector_push(&function->module->scratch, pending, operand);
        operand->mark = live;
    }
}

bool pass_dead_code(Function *function) {
    uint32_t live = ir_new_mark(function->module), passed = ir_new_mark(function->module);
    Values pending = {0}, doubtful = {0};
    ir_analyse(function);
    function->live_count = 0;
    FOR_EACH_REVERSED (block, &function->blocks) {
        for (Value *value = (*block)->last; value; value = value->previous) {
            if (value->mark == live || ir_has(value, ACTS)) {
                value->mark = live;
                function->live_count++;
                keep_operands(function, value, live, passed, &pending);
            } else {
                value->mark = passed;
                vector_push(&function->module->scratch, &doubtful, value);
            }
        }
    }
    while (pending.count > 0)
        keep_operands(function, vector_pop(&pending), live, passed, &pending);
    bool has_changed = false;
    FOR_EACH (value, &doubtful) {
        if ((*value)->mark != live) {
            ir_remove(*value);
            has_changed = true;
        }
    }
    return has_changed;
}
