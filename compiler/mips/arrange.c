// Block placement. Falling through to a successor saves a jump, or the cycle that a taken branch
// loses. The edges where this saves most are taken first, and join blocks into chains (Pettis and
// Hansen). Without optimisation, blocks keep the order of the source.
#include "compiler/ir/costs.h"
#include "compiler/mips/ranking.h"
#include "compiler/mips/stages.h"

typedef struct {
    CodeBlock *forwarded; // where control really goes, past the blocks that only jump
    CodeBlock *next, *previous;
    CodeBlock *other_end; // of its chain, for a block at either end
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
        }
        block->probability = ir_probability_of_first(block->origin);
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

static float saving_of(const CodeBlock *block, uint32_t slot) {
    float share = slot == 0 ? block->probability : 1 - block->probability;
    // Between equals, it is better to fall through to a target that has no other predecessor.
    if (block->targets[1] && block->targets[slot]->origin->predecessors.count > 1)
        share *= 0.95F;
    return block->origin->frequency * share * (block->targets[1] ? TAKEN_PENALTY : JUMP_CYCLES);
}

// Some edge of a loop has to be taken, and a branch back to its header is the cheapest.
static void make_chains(Arranger *arranger) {
    Routine *routine = arranger->routine;
    uint64_t *keys = NEW_ARRAY(&routine->arena, uint64_t, 2 * (size_t)routine->block_count);
    uint32_t count = 0;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        const CodeBlock *block = &routine->blocks[index];
        for (uint32_t slot = 0; slot < 2 && block->targets[slot] && is_kept(arranger, block);
             slot++)
            if (!block->targets[1] || block->targets[slot]->origin->index > index)
                keys[count++] = mips_heaviest_first(saving_of(block, slot), 2 * index + slot);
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
    CodeBlock *entry, **end = &entry;
    for (uint32_t index = 0; index < count; index++) {
        for (CodeBlock *block = &routine->blocks[mips_key_index(keys[index])]; block;
             block = link_of(arranger, block)->next) {
            *end = block;
            end = &block->next;
        }
    }
}

static void count_entries(Routine *routine) {
    routine->blocks[0].entry_count = 1;
    for (const CodeBlock *block = &routine->blocks[0]; block; block = block->next)
        for (uint32_t slot = 0; slot < 2 && block->targets[slot]; slot++)
            block->targets[slot]->entry_count++;
}

// Duplication leaves blocks that nothing leads to, and others that only their neighbour leads to.
static bool absorb_next(CodeBlock *block) {
    CodeBlock *next = block->next;
    bool is_merged = next && next->entry_count == 1 && block->last->opcode == MIPS_J &&
                     block->targets[0] == next;
    if (is_merged) {
        mips_remove(block, block->last);
        FOR_EACH_CODE (code, next)
            mips_link(block, NULL, code);
        block->targets[0] = next->targets[0];
        block->targets[1] = next->targets[1];
        block->probability = next->probability;
    } else if (!next || next->entry_count > 0) {
        return false;
    }
    block->next = next->next;
    return true;
}

// The moves that stood for a join's phis now meet their uses.
static void absorb_followers(const Routine *routine, CodeBlock *block) {
    const MipsCode *last = block->last;
    while (absorb_next(block))
        continue;
    if (block->last == last)
        return;
    RegisterSet live = 0;
    for (uint32_t slot = 0; slot < 2 && block->targets[slot]; slot++)
        live |= block->targets[slot]->live_in;
    mips_remove_moves_in(routine, block, live);
}

// Afterwards the second target is the next block, or else the rarer one.
static void orient_branch(CodeBlock *block) {
    CodeBlock *taken = block->targets[0];
    if (block->targets[1] == block->next || (taken != block->next && block->probability >= 0.5F))
        return;
    block->targets[0] = block->targets[1];
    block->targets[1] = taken;
    block->probability = 1 - block->probability;
    block->last->opcode = mips_opposite(block->last->opcode);
}

static void note_live_registers(Routine *routine) {
    const RegisterSet *live_in = mips_find_real_live_in(routine);
    for (uint32_t index = 0; index < routine->block_count; index++)
        routine->blocks[index].live_in = live_in[index];
}

void mips_arrange(Routine *routine) {
    Arranger arranger = {routine, NEW_ARRAY(&routine->arena, Link, routine->block_count)};
    bool is_optimised = routine->function->module->is_optimised;
    skip_empty_blocks(&arranger);
    if (is_optimised)
        make_chains(&arranger);
    order_chains(&arranger);
    if (is_optimised) {
        note_live_registers(routine);
        mips_duplicate_tails(routine);
    }
    count_entries(routine);
    for (CodeBlock *block = &routine->blocks[0]; block; block = block->next) {
        if (is_optimised)
            absorb_followers(routine, block);
        if (block->targets[1])
            orient_branch(block);
        vector_push(&routine->arena, &routine->order, block);
    }
}
