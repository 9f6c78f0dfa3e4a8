// A block that only returns is replaced by a return in each of its predecessors. A call just before
// is then plainly a tail call, and a quick way out need not share the others' frame.
#include "compiler/opt/passes.h"

static bool only_returns(Function *function, Block *block) {
    return block->last->operation == IR_RETURN && block->predecessors.count > 1 &&
           ir_at_start(function, block).before == block->last;
}

static void return_earlier(Function *function, Block *block) {
    while (block->predecessors.count > 0) {
        Block *from = vector_last(&block->predecessors);
        if (from->successor_count == 2)
            from = ir_split_edge(function, from, ir_slot_of(from, block));
        Value *result = ir_operand(block->last, 0);
        if (result->block == block)
            result = ir_incoming(result, from);
        ir_remove_ending(function, from);
        ir_emit(&(Cursor){function, from, .line = block->last->line}, IR_RETURN, result, NULL);
    }
}

bool pass_returns(Function *function) {
    ir_analyse(function);
    for (uint32_t index = function->blocks.count; index-- > 0 && !ir_is_main(function);)
        if (only_returns(function, function->blocks.items[index]))
            return_earlier(function, function->blocks.items[index]);
    return !function->is_analysed;
}
