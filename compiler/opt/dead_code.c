// Dead code elimination, by mark and sweep. An instruction is live if it has a side effect, or if a
// live one uses it. The others are removed, even a variable that only feeds itself around a loop.
#include "compiler/opt/passes.h"

// The walk goes backwards, so it meets uses before definitions. Only a use across a loop's back
// edge finds its definition already visited, and puts it on the work list.
static inline void mark_operands(Function *function, const Value *value, Mark live, Mark visited,
                                 Values *pending) {
    for (uint32_t index = 0; index < value->operand_count; index++) {
        Value *operand = ir_operand(value, index);
        if (ir_is_marked(operand, visited))
            vector_push(&function->module->scratch, pending, operand);
        ir_mark(operand, live);
    }
}

bool pass_dead_code(Function *function) {
    Mark live = ir_new_mark(function->module), visited = ir_new_mark(function->module);
    Values pending = {0}, candidates = {0};
    function->live_count = 0;
    FOR_EACH_REVERSED (block, &function->blocks) {
        for (Value *value = (*block)->last; value; value = value->previous) {
            if (ir_is_marked(value, live) || ir_has(value, SIDE_EFFECT)) {
                ir_mark(value, live);
                function->live_count++;
                mark_operands(function, value, live, visited, &pending);
            } else {
                ir_mark(value, visited);
                vector_push(&function->module->scratch, &candidates, value);
            }
        }
    }
    while (pending.count > 0)
        mark_operands(function, vector_pop(&pending), live, visited, &pending);
    bool has_changed = false;
    FOR_EACH (value, &candidates) {
        if (!ir_is_marked(*value, live)) {
            ir_remove(*value);
            has_changed = true;
        }
    }
    return has_changed;
}
