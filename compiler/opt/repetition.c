#include "compiler/opt/repetition.h"

#include "compiler/ir/clone.h"
#include "compiler/ir/edit.h"
#include "compiler/ir/effects.h"
#include "compiler/ir/ssa.h"

// Each copy starts as a loop of its own. This redirects its back edge to the next copy.
static void chain(Function *function, Block *latch, uint32_t back_slot, Block *next_header) {
    ir_keep_edge(function, latch, back_slot);
    ir_redirect_to_copy(function, latch, 0, next_header);
}

Repetition repeat_body(Function *function, const Loop *loop, const CountedLoop *counted,
                       uint32_t times) {
    Repetition repetition = {0};
    for (uint32_t count = 0; count < times; count++) {
        Copies copies = ir_clone_blocks(function, loop->blocks);
        Block *header = ir_block_copy(copies, loop->header);
        if (repetition.header)
            chain(function, repetition.latch, counted->back_slot, header);
        repetition = (Repetition){repetition.header ? repetition.header : header,
                                  ir_block_copy(copies, loop->latch),
                                  ir_value_copy(copies, counted->counter.next)};
        header->trip_limit = count == 0 ? (loop->header->trip_limit + times - 1) / times : 0;
    }
    if (times > 1 && repetition.latch)
        ir_redirect_to_copy(function, repetition.latch, counted->back_slot, repetition.header);
    return repetition;
}

bool repeat_loops(Function *function, CopyCount *copy_count_for, LoopTransform *transform) {
    Arena *scratch = &function->module->scratch;
    const LoopEffects *effects = ir_find_loop_effects(function);
    uint32_t *groups = NEW_ARRAY(scratch, uint32_t, function->blocks.count);
    uint32_t *times = NEW_ARRAY(scratch, uint32_t, function->loops.count), count = 0;
    CountedLoop counted;
    FOR_EACH (item, &function->loops) {
        const Loop *loop = *item;
        if (loop->is_innermost && !loop->header->is_cold && !effects[loop->index].has_calls &&
            counted_loop_find(loop, &counted))
            times[loop->index] =
                copy_count_for(loop, &counted, ir_count_instructions(loop->blocks));
        count += times[loop->index] > 0;
        FOR_EACH (block, &loop->blocks)
            groups[(*block)->index] = times[loop->index] ? count : 0;
    }
    if (count == 0)
        return false;
    Mark isolated = ir_isolate_groups(function, groups);
    FOR_EACH (loop, &function->loops)
        if (times[(*loop)->index] && counted_loop_find(*loop, &counted))
            transform(function, *loop, &counted, times[(*loop)->index]);
    ir_restore_values(function, isolated);
    return true;
}
