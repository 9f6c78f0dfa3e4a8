// Delays each increment, `i + 1`, until its block needs it. The old value is then dead when the new
// one is defined. Both can share a register, and the loop needs no move.
#include "compiler/opt/passes.h"

static bool is_step(const Value *value) {
    return value->operation == IR_ADD && ir_operand(value, 0)->operation == IR_PHI &&
           ir_is_constant(ir_operand(value, 1));
}

static void place(Value *step, Value *before, Mark postponed) {
    if (!ir_is_marked(step, postponed))
        return;
    ir_mark(step, (Mark){0});
    ir_insert(step, before->block, before);
}

static bool schedule(Function *function, const Block *block, Values *steps) {
    Mark postponed = ir_new_mark(function->module);
    steps->count = 0;
    FOR_EACH_INSTRUCTION (value, block) {
        if (is_step(value)) {
            ir_remove(value);
            ir_mark(value, postponed);
            vector_push(&function->module->scratch, steps, value);
        }
        for (uint32_t index = 0; value->operation != IR_PHI && index < value->operand_count;
             index++)
            place(ir_operand(value, index), value, postponed);
    }
    FOR_EACH (step, steps)
        place(*step, block->last, postponed);
    return steps->count > 0;
}

bool pass_schedule(Function *function) {
    Values steps = {0};
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        has_changed |= schedule(function, *block, &steps);
    return has_changed;
}
