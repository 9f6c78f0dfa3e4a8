// With delayed branches, the instruction after a branch or a jump always runs. The best one for
// that slot comes from before the branch. Failing that, it is the first of the likelier path, if it
// does no harm on the other. A slot that stays empty is printed as a `nop`.
#include "compiler/mips/dependences.h"
#include "compiler/mips/stages.h"

enum { SEARCH_LIMIT = 8 };

// A division that leaves its dividend alone has work of its own for its slot: see cold_paths.c.
static bool has_slot(const CodeBlock *block, const MipsCode *code) {
    if (code->opcode == MIPS_J)
        return block->targets[0] != block->next;
    return code->opcode == MIPS_JAL || mips_operand_lead(code) == BRANCH_DELAY;
}

static bool fits_slot(const MipsCode *code) {
    return !mips_is_branch(code) && !mips_is_barrier(code) && mips_is_one_word(code);
}

// What the branch decides on is read before its slot runs. A call has set $31 by then.
static bool can_move_past(const MipsCode *code, const MipsCode *branch) {
    RegisterSet reads = mips_reads(code), writes = mips_writes(code);
    for (const MipsCode *other = code->next; other != branch; other = other->next)
        if (writes & (mips_reads(other) | mips_writes(other)) || reads & mips_writes(other) ||
            mips_memory_conflict(code, other,
                                 (BaseChange){.is_known = code->left == STACK_POINTER}))
            return false;
    return !(writes & mips_awaited(branch)) &&
           !(branch->opcode == MIPS_JAL && (reads | writes) & REGISTER_BIT(RETURN_ADDRESS));
}

static bool hides_stall(const MipsCode *code) {
    const MipsCode *before = code->previous, *after = code->next;
    return before &&
           (mips_stall(before, after) > 0 || (after->next && mips_stall(before, after->next) > 1) ||
            (before->previous && mips_stall(before->previous, after) > 1));
}

static void take(CodeBlock *block, MipsCode *code, MipsCode *branch) {
    mips_remove(block, code);
    branch->slot = code;
}

static void fill_from_before(CodeBlock *block, MipsCode *branch, bool may_stall) {
    MipsCode *code = branch->previous;
    for (uint32_t steps = 0; code && steps < SEARCH_LIMIT; code = code->previous, steps++) {
        if (mips_is_branch(code) || mips_is_barrier(code) || code->slot ||
            (code == block->first && block->is_entered_late))
            return;
        if (fits_slot(code) && can_move_past(code, branch) && (may_stall || !hides_stall(code)))
            return take(block, code, branch);
    }
}

static bool is_harmless(const Routine *routine, const MipsCode *code, RegisterSet live) {
    return mips_can_speculate(routine, code) &&
           !(mips_writes(code) & (live | mips_always_live(routine)));
}

// The slot is a copy, and the branch goes to the instruction after the original.
static void fill_from_target(Routine *routine, const CodeBlock *block, MipsCode *branch) {
    CodeBlock *target = block->targets[0];
    if (branch->slot || !fits_slot(target->first) ||
        (block->targets[1] && !is_harmless(routine, target->first, block->targets[1]->live_in)))
        return;
    branch->slot = arena_copy(&routine->arena, target->first, sizeof *target->first);
    branch->skips_first = target->is_entered_late = true;
}

static void fill_from_next(const Routine *routine, CodeBlock *next, MipsCode *code,
                           MipsCode *branch, RegisterSet live_if_taken) {
    if (!branch->slot && fits_slot(code) && is_harmless(routine, code, live_if_taken))
        take(next, code, branch);
}

static void fill_from_after(Routine *routine, CodeBlock *block, MipsCode *branch) {
    if (mips_is_branch(branch) && branch->fixed)
        return fill_from_next(routine, block, branch->next, branch, branch->fixed->reads);
    if (branch != block->last || !block->targets[0])
        return;
    if (block->probability > 0.5F)
        fill_from_target(routine, block, branch);
    if (block->targets[1] && block->next->entry_count == 1)
        fill_from_next(routine, block->next, block->next->first, branch,
                       block->targets[0]->live_in);
    fill_from_target(routine, block, branch);
}

// Afterwards each branch falls through to its second target.
static void give_jumps_their_blocks(Routine *routine) {
    routine->order.count = 0;
    for (CodeBlock *block = &routine->blocks[0]; block; block = block->next) {
        vector_push(&routine->arena, &routine->order, block);
        CodeBlock *target = block->targets[1];
        if (!target || target == block->next)
            continue;
        CodeBlock *jump = NEW(&routine->arena, CodeBlock);
        *jump = (CodeBlock){.origin = block->origin,
                            .targets = {target},
                            .probability = 1,
                            .next = block->next,
                            .entry_count = 1,
                            .live_in = target->live_in};
        mips_insert(routine, jump, NULL, (MipsCode){.opcode = MIPS_J});
        block->next = block->targets[1] = jump;
    }
}

// A line of 0 means that of the instruction before, which may change.
static void fill_all_from_before(CodeBlock *block) {
    FOR_EACH_CODE (code, block) {
        if (code->line == 0 && code->previous)
            code->line = code->previous->line;
        if (has_slot(block, code))
            fill_from_before(block, code, false);
    }
}

// Without optimisation, an instruction stays within its statement.
void mips_fill_delay_slots(Routine *routine) {
    give_jumps_their_blocks(routine);
    FOR_EACH (block, &routine->order)
        fill_all_from_before(*block);
    FOR_EACH (block, &routine->order) {
        for (MipsCode *code = (*block)->first; code; code = code->next) {
            if (has_slot(*block, code) && !code->slot && routine->function->module->is_optimised)
                fill_from_after(routine, *block, code);
            if (has_slot(*block, code) && !code->slot)
                fill_from_before(*block, code, true);
        }
    }
}
