// Tail duplication: a short block that returns is copied into each of its predecessors. A call just
// before it is then a tail call, and an early return needs no stack frame.
#include "compiler/ir/clone.h"
#include "compiler/opt/passes.h"

enum { SIZE_LIMIT = 3 };

// Until the code is laid out, only a tail call is worth copying instructions for: paths that no
// longer meet cannot become a `select`.
static bool is_short_return(const Function *function, Block *block) {
    if (block->last->operation != IR_RETURN)
        return false;
    uint32_t size = 0,
             limit = function->is_recursive || function->module->is_laid_out ? SIZE_LIMIT : 1;
    for (const Value *value = block->last->previous; value && value->operation != IR_PHI;
         value = value->previous)
        if (++size == limit || value->operation == IR_CALL)
            return false;
    return true;
}

// The copy is merged into the predecessor, which is visited later and may be copied in turn.
static void copy_into(Function *function, Block *block, Block *from) {
    if (from->successor_count == 2)
        from = ir_split_edge(function, from, ir_slot_of(from, block));
    Copies copies = ir_clone_blocks(function, ir_single_block(&block));
    FOR_EACH_PHI (phi, block)
        ir_replace(ir_value_copy(copies, phi), ir_incoming(phi, from));
    ir_remove_terminator(function, from);
    ir_move_tail(function, ir_block_copy(copies, block)->first, from);
}

bool pass_returns(Function *function) {
    for (uint32_t index = function->blocks.count; index-- > 0 && !ir_is_main(function);) {
        Block *block = function->blocks.items[index];
        if (block->predecessors.count > 1 && is_short_return(function, block))
            while (block->predecessors.count > 0)
                copy_into(function, block, vector_last(&block->predecessors));
    }
    return !function->is_analysed;
}
