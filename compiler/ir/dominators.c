// A block's immediate dominator is the nearest common dominator of its predecessors. The graph is
// reducible, so one pass in reverse postorder finds them all.
#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

typedef struct {
    Block *block;
    uint32_t unvisited; // successors
} Visit;

// Fills `postorder` with the blocks that can be reached, which get the mark.
static uint32_t search(Function *function, Mark mark, Block **postorder) {
    Visit *stack = NEW_ARRAY(&function->module->scratch, Visit, function->blocks.count);
    uint32_t height = 0, count = 0;
    Block *entry = function->blocks.items[0];
    ir_mark(entry, mark);
    stack[height++] = (Visit){entry, entry->successor_count};
    while (height > 0) {
        Visit *top = &stack[height - 1];
        if (top->unvisited == 0) {
            top->block->dominator = NULL;
            postorder[count++] = top->block;
            height--;
            continue;
        }
        Block *next = top->block->successors[--top->unvisited];
        if (!ir_is_marked(next, mark)) {
            ir_mark(next, mark);
            stack[height++] = (Visit){next, next->successor_count};
        }
    }
    return count;
}

// `far_dominator` is a jump pointer, whose distance follows the skew binary numbers. It makes the
// search for an ancestor logarithmic, which matters because a long `else if` chain makes a deep
// tree.
static void set_dominator(Block *block, Block *dominator) {
    Block *far = dominator->far_dominator;
    bool are_steps_equal = dominator->depth - far->depth == far->depth - far->far_dominator->depth;
    block->dominator = dominator;
    block->far_dominator = are_steps_equal ? far->far_dominator : dominator;
    block->depth = dominator->depth + 1;
}

static Block *ancestor_at(Block *block, uint32_t depth) {
    while (block->depth > depth)
        block = block->far_dominator->depth >= depth ? block->far_dominator : block->dominator;
    return block;
}

Block *ir_common_dominator(Block *left, Block *right) {
    left = ancestor_at(left, right->depth);
    right = ancestor_at(right, left->depth);
    while (left != right) {
        bool is_far_common = left->far_dominator == right->far_dominator;
        left = is_far_common ? left->dominator : left->far_dominator;
        right = is_far_common ? right->dominator : right->far_dominator;
    }
    return left;
}

static void link_dominators(Block **postorder, uint32_t count) {
    Block *entry = postorder[count - 1];
    entry->depth = 0;
    entry->far_dominator = entry;
    for (uint32_t index = count - 1; index-- > 0;) {
        Block *common = NULL;
        FOR_EACH (predecessor, &postorder[index]->predecessors)
            if (*predecessor == entry || (*predecessor)->dominator)
                common = common ? ir_common_dominator(common, *predecessor) : *predecessor;
        set_dominator(postorder[index], common ? common : entry);
    }
}

// Numbers the tree in preorder. During the last loop, `dominated_count` counts the numbers given so
// far to a block's subtree.
static void order_blocks(Function *function, Block **postorder, uint32_t count) {
    for (uint32_t index = 0; index < count; index++)
        postorder[index]->dominated_count = 1;
    for (uint32_t index = 0; index + 1 < count; index++)
        postorder[index]->dominator->dominated_count += postorder[index]->dominated_count;
    for (uint32_t index = count; index-- > 0;) {
        Block *block = postorder[index], *dominator = block->dominator;
        block->index = dominator ? dominator->index + dominator->dominated_count : 0;
        if (dominator)
            dominator->dominated_count += block->dominated_count;
        block->dominated_count = 1;
        function->blocks.items[block->index] = block;
    }
    function->blocks.count = count;
}

void ir_find_dominators(Function *function) {
    Block **postorder = NEW_ARRAY(&function->module->scratch, Block *, function->blocks.count);
    Mark reached = ir_new_mark(function->module);
    uint32_t count = search(function, reached, postorder);
    FOR_EACH (block, &function->blocks)
        if (!ir_is_marked(*block, reached) && (*block)->successor_count > 0)
            ir_remove_terminator(function, *block);
    link_dominators(postorder, count);
    order_blocks(function, postorder, count);
}

void ir_analyse(Function *function) {
    if (function->is_analysed)
        return;
    ir_find_dominators(function);
    ir_find_loops(function);
    function->is_analysed = true;
}
