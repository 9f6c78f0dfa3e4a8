// Loop rotation: `while (c) body` becomes `if (c) do body while (c)`. The loop loses its jump, and
// its preheader runs only if the body does, which makes it a safe place for what is hoisted.
#include "compiler/ir/clone.h"
#include "compiler/ir/ssa.h"
#include "compiler/opt/passes.h"

enum { TEST_SIZE_LIMIT = 20 };

static bool tests_at_top(const Loop *loop) {
    Block *header = loop->header;
    return header->successor_count == 2 && loop->latch->successor_count == 1 &&
           ir_loop_contains(loop, header->successors[0]) !=
               ir_loop_contains(loop, header->successors[1]) &&
           ir_count_instructions(ir_single_block(&header)) <= TEST_SIZE_LIMIT;
}

// A copy of the header guards the loop, and the header itself is left as its latch.
static void rotate(Function *function, const Loop *loop) {
    Block *header = loop->header;
    uint32_t inward = ir_loop_contains(loop, header->successors[0]) ? 0 : 1;
    Block *guard = ir_block_copy(ir_clone_blocks(function, ir_single_block(&header)), header);
    ir_redirect_to_copy(function, loop->preheader, 0, guard);
    ir_split_edge(function, guard, inward);
    header->trip_limit = guard->trip_limit = 0;
}

bool pass_rotate(Function *function) {
    uint32_t *groups = NEW_ARRAY(&function->module->scratch, uint32_t, function->blocks.count),
             count = 0;
    FOR_EACH (loop, &function->loops)
        if (tests_at_top(*loop))
            groups[(*loop)->header->index] = ++count;
    if (count == 0)
        return false;
    Mark isolated = ir_isolate_groups(function, groups);
    FOR_EACH (loop, &function->loops)
        if (groups[(*loop)->header->index])
            rotate(function, *loop);
    ir_restore_values(function, isolated);
    return true;
}
