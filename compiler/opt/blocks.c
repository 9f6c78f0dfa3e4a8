// Simplifies the control-flow graph. Edges skip empty blocks, and a block is merged with a
// successor that has no other predecessor. Every loop keeps its preheader and its single latch.
#include "compiler/opt/passes.h"

static bool can_bypass(const Block *block) {
    if (block->first->operation != IR_JUMP || block->index == 0 || ir_is_header(block))
        return false;
    const Block *target = block->successors[0];
    if (!ir_is_header(target))
        return target->first->operation != IR_PHI && block->is_cold == target->is_cold;
    return block == target->loop->latch && block->predecessors.count == 1 &&
           block->predecessors.items[0]->loop == block->loop;
}

static void bypass(Function *function, Block *block) {
    Block *target = block->successors[0];
    while (block->predecessors.count > 0) {
        Block *from = vector_last(&block->predecessors);
        FOR_EACH_PHI (phi, target)
            ir_add_operand(function, phi, ir_incoming(phi, block));
        ir_redirect_edge(function, from, ir_slot_of(from, block), target);
        if (from->successor_count == 2 && from->successors[0] == from->successors[1] &&
            target->first->operation != IR_PHI)
            ir_keep_edge(function, from, 0);
    }
    ir_remove_terminator(function, block);
}

static bool merge_with_successor(Function *function, Block *block) {
    if (block->successor_count != 1 || block->successors[0]->predecessors.count != 1)
        return false;
    Block *next = block->successors[0];
    FOR_EACH_PHI (phi, next)
        ir_replace(phi, ir_operand(phi, 0));
    ir_remove_terminator(function, block);
    ir_move_tail(function, next->first, block);
    return true;
}

bool pass_blocks(Function *function) {
    FOR_EACH_REVERSED (block, &function->blocks)
        if (can_bypass(*block))
            bypass(function, *block);
    FOR_EACH (block, &function->blocks)
        while (merge_with_successor(function, *block))
            continue;
    return !function->is_analysed;
}
