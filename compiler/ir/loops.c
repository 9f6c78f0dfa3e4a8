// Natural loops: an edge back to a block that dominates its source, with all the blocks that lead
// to that edge.
#include "compiler/ir/flow.h"

static Loop *loop_starting_at(Function *function, Block *header) {
    Block *latch = NULL, *preheader = NULL;
    FOR_EACH (predecessor, &header->predecessors)
        *(ir_dominates(header, *predecessor) ? &latch : &preheader) = *predecessor;
    if (!latch)
        return NULL;
    Loop *loop = ir_allocate(function, sizeof(Loop));
    *loop = (Loop){
        .header = header, .preheader = preheader, .latch = latch, .last_before_exits = latch};
    loop->is_innermost = true;
    loop->index = function->loops.count;
    vector_push(&function->module->arena, &function->loops, loop);
    return loop;
}

// Walks back from the latch. Inner loops are known already, and are crossed in one step.
static void collect_blocks(Arena *scratch, Loop *loop, Blocks *pending) {
    loop->header->loop = loop;
    loop->blocks.capacity = 1;
    vector_push(scratch, pending, loop->latch);
    while (pending->count > 0) {
        Block *block = vector_pop(pending);
        Loop *inner = block->loop;
        while (inner && inner->parent)
            inner = inner->parent;
        if (inner == loop)
            continue;
        if (inner) {
            inner->parent = loop;
            loop->is_innermost = false;
            block = inner->header;
        } else {
            block->loop = loop;
            loop->blocks.capacity++;
        }
        FOR_EACH (predecessor, &block->predecessors)
            vector_push(scratch, pending, *predecessor);
    }
}

// Some of the edges that leave a loop.
typedef struct {
    uint32_t count;
    Block *dominator; // of all their sources
} Exits;

static void merge_exits(Exits *into, Exits added) {
    into->dominator =
        into->count > 0 ? ir_common_dominator(into->dominator, added.dominator) : added.dominator;
    into->count += added.count;
}

static void add_exits(Loop *loop, Exits exits) {
    loop->exit_count += exits.count;
    loop->last_before_exits = ir_common_dominator(loop->last_before_exits, exits.dominator);
}

// A deep nest may have many edges that leave all its loops, as a `return` does. Those are gathered
// in `from_nest`, by their innermost loop, and passed outward together.
static void note_exits(Block *block, Exits *from_nest) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Block *target = block->successors[slot];
        if (block->loop && !target->loop)
            merge_exits(&from_nest[block->loop->index], (Exits){1, block});
        else
            for (Loop *loop = block->loop; loop && !ir_loop_contains(loop, target);
                 loop = loop->parent)
                add_exits(loop, (Exits){1, block});
    }
}

static void find_exits(Function *function) {
    Exits *from_nest = NEW_ARRAY(&function->module->scratch, Exits, function->loops.count);
    FOR_EACH (item, &function->loops) {
        Loop *loop = *item;
        FOR_EACH (block, &loop->blocks)
            note_exits(*block, from_nest);
        if (from_nest[loop->index].count == 0)
            continue;
        add_exits(loop, from_nest[loop->index]);
        if (loop->parent)
            merge_exits(&from_nest[loop->parent->index], from_nest[loop->index]);
    }
}

void ir_find_loops(Function *function) {
    Blocks pending = {0};
    function->loops.count = 0;
    FOR_EACH (block, &function->blocks)
        (*block)->loop = NULL;
    FOR_EACH_REVERSED (block, &function->blocks) {
        Loop *loop = loop_starting_at(function, *block);
        if (!loop)
            continue;
        collect_blocks(&function->module->scratch, loop, &pending);
        loop->blocks.items = ir_allocate(function, loop->blocks.capacity * sizeof(Block *));
    }
    FOR_EACH_REVERSED (loop, &function->loops)
        (*loop)->depth = (*loop)->parent ? (*loop)->parent->depth + 1 : 1;
    FOR_EACH (block, &function->blocks)
        if ((*block)->loop)
            vector_push(&function->module->arena, &(*block)->loop->blocks, *block);
    find_exits(function);
}
