// Block placement. A block that falls through to its successor needs no jump. The edges where this
// saves most are taken first, and join blocks into chains. Without optimisation, blocks keep the
// order of the source.
#include "compiler/mips/ranking.h"
#include "compiler/mips/stages.h"

enum { COPY_LIMIT = 6 }; // instructions that are worth repeating to save a jump

typedef struct {
    CodeBlock *forwarded; // where control really goes, past the blocks that only jump
    CodeBlock *next, *previous;
    CodeBlock *other_end; // of its chain, for a block at either end
    float frequencies[2]; // how often each target is taken
} Link;

typedef struct {
    Routine *routine;
    Link *links;
} Arranger;

static Link *link_of(const Arranger *arranger, const CodeBlock *block) {
    return &arranger->links[block->origin->index];
}

static bool only_jumps(const CodeBlock *block) {
    return block->first->opcode == MIPS_J && block->origin->index > 0;
}

// Going backwards, successors are handled first, except loop headers. An empty loop keeps its
// header.
static void skip_empty_blocks(Arranger *arranger) {
    Routine *routine = arranger->routine;
    for (uint32_t index = routine->block_count; index-- > 0;) {
        CodeBlock *block = &routine->blocks[index];
        Link *link = link_of(arranger, block);
        link->forwarded = link->other_end = block;
        for (uint32_t slot = 0; slot < block->origin->successor_count; slot++) {
            CodeBlock *target = mips_block(routine, block->origin->successors[slot]);
            block->targets[slot] =
                target->origin->index > index ? link_of(arranger, target)->forwarded : target;
            link->frequencies[slot] = ir_edge_frequency(block->origin, slot);
        }
        if (only_jumps(block) && !ir_is_header(block->origin))
            link->forwarded = block->targets[0];
    }
}

static bool is_kept(const Arranger *arranger, const CodeBlock *block) {
    return link_of(arranger, block)->forwarded == block;
}

static void try_to_chain(Arranger *arranger, CodeBlock *from, CodeBlock *to) {
    Link *tail = link_of(arranger, from), *head = link_of(arranger, to);
    if (tail->next || head->previous || tail->other_end == to)
        return;
    CodeBlock *first = tail->other_end, *last = head->other_end;
    tail->next = to;
    head->previous = from;
    link_of(arranger, first)->other_end = last;
    link_of(arranger, last)->other_end = first;
}

// A branch that falls through to neither target needs a jump, but only on its less frequent edge.
static void make_chains(Arranger *arranger) {
    Routine *routine = arranger->routine;
    uint64_t *keys = NEW_ARRAY(&routine->arena, uint64_t, 2 * (size_t)routine->block_count);
    uint32_t count = 0;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        const CodeBlock *block = &routine->blocks[index];
        const float *frequencies = arranger->links[index].frequencies;
        for (uint32_t slot = 0; slot < 2 && block->targets[slot] && is_kept(arranger, block);
             slot++) {
            float saving =
                block->targets[1] ? MINIMUM(frequencies[0], frequencies[1]) : frequencies[0];
            if (block->targets[1] && block->targets[slot]->origin->index <= index)
                continue;
            // It is better to fall through to a target that has no other predecessor.
            if (block->targets[1] && block->targets[slot]->origin->predecessors.count > 1)
                saving *= 0.75F;
            keys[count++] = mips_heaviest_first(saving, 2 * index + slot);
        }
    }
    mips_sort_keys(&routine->arena, keys, count);
    for (uint32_t index = 0; index < count; index++) {
        uint32_t edge = mips_key_index(keys[index]);
        CodeBlock *from = &routine->blocks[edge / 2];
        try_to_chain(arranger, from, from->targets[edge % 2]);
    }
}

static void order_chains(Arranger *arranger) {
    Routine *routine = arranger->routine;
    uint64_t *keys = NEW_ARRAY(&routine->arena, uint64_t, routine->block_count);
    uint32_t count = 0;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        const Block *origin = routine->blocks[index].origin;
        uint32_t rank =
            routine->function->module->is_optimised ? origin->is_cold : origin->position;
        if (is_kept(arranger, &routine->blocks[index]) && !arranger->links[index].previous)
            keys[count++] = mips_lowest_first(index == 0 ? 0 : rank, index);
    }
    mips_sort_keys(&routine->arena, keys, count);
    for (uint32_t index = 0; index < count; index++)
        for (CodeBlock *block = &routine->blocks[mips_key_index(keys[index])]; block;
             block = link_of(arranger, block)->next)
            vector_push(&routine->arena, &routine->order, block);
}

static bool is_worth_duplicating(const CodeBlock *block) {
    uint32_t size = 0;
    FOR_EACH_CODE (code, block)
        if (++size > COPY_LIMIT)
            return false;
    return true;
}

// Tail duplication: replaces a jump to a short block by a copy of that block.
static void duplicate_target(Arranger *arranger, CodeBlock *block) {
    const CodeBlock *target = block->targets[0];
    if (target == block || !is_worth_duplicating(target))
        return;
    mips_remove(block, block->last);
    FOR_EACH_CODE (code, target)
        mips_insert(arranger->routine, block, NULL, *code);
    for (uint32_t slot = 0; slot < 2; slot++) {
        block->targets[slot] = target->targets[slot];
        link_of(arranger, block)->frequencies[slot] = link_of(arranger, target)->frequencies[slot];
    }
}

// Afterwards the second target is the next block, or else the rarer one.
static void orient_branch(Arranger *arranger, CodeBlock *block, const CodeBlock *next) {
    float *frequencies = link_of(arranger, block)->frequencies;
    if (block->targets[1] == next ||
        (block->targets[0] != next && frequencies[0] >= frequencies[1]))
        return;
    CodeBlock *taken = block->targets[0];
    float frequency = frequencies[0];
    block->targets[0] = block->targets[1];
    block->targets[1] = taken;
    frequencies[0] = frequencies[1];
    frequencies[1] = frequency;
    block->last->opcode = mips_opposite(block->last->opcode);
}

void mips_arrange(Routine *routine) {
    Arranger arranger = {routine, NEW_ARRAY(&routine->arena, Link, routine->block_count)};
    bool is_optimised = routine->function->module->is_optimised;
    skip_empty_blocks(&arranger);
    if (is_optimised)
        make_chains(&arranger);
    order_chains(&arranger);
    for (uint32_t index = 0; index < routine->order.count; index++) {
        CodeBlock *block = routine->order.items[index];
        const CodeBlock *next =
            index + 1 < routine->order.count ? routine->order.items[index + 1] : NULL;
        if (is_optimised && block->last->opcode == MIPS_J && block->targets[0] != next)
            duplicate_target(&arranger, block);
        if (block->targets[1])
            orient_branch(&arranger, block, next);
    }
}
