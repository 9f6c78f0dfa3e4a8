// A branch that still waits for its operand after scheduling can spend that cycle on the first
// instruction of its target, if that does no harm when the branch falls through.
#include "compiler/mips/dependences.h"
#include "compiler/mips/stages.h"

enum { SEARCH_LIMIT = 12 };

static bool waits(const MipsCode *branch) {
    const MipsCode *before = branch->previous;
    return before && (mips_stall(before, branch) > 0 ||
                      (before->previous && mips_stall(before->previous, branch) > 1));
}

// Extends the change back over one more instruction.
static BaseChange change_over(const MipsCode *earlier, const MipsCode *access, BaseChange change) {
    if (earlier->destination != access->left && access->left != SCRATCH &&
        !mips_is_barrier(earlier))
        return change;
    return mips_is_increment(earlier) && earlier->destination == access->left
               ? (BaseChange){change.is_known, change.added + earlier->immediate}
               : (BaseChange){.is_known = false};
}

static bool is_safe_at_end(const Routine *routine, const CodeBlock *block, const MipsCode *code) {
    if (mips_can_speculate(routine, code))
        return true;
    const MipsCode *earlier = block->last->previous;
    BaseChange change = {.is_known = code->opcode == MIPS_LW};
    for (uint32_t steps = 0; earlier && change.is_known && steps < SEARCH_LIMIT; steps++) {
        change = change_over(earlier, code, change);
        if (mips_is_safe_after(routine, code, earlier, change))
            return true;
        earlier = earlier->previous;
    }
    return false;
}

// The branch's operand is often a flag that dies there, and that any spare register could hold.
static bool free_register(const CodeBlock *block, const MipsCode *code, RegisterSet spare) {
    MipsCode *branch = block->last, *flag = branch->previous;
    Register wanted = code->destination;
    if (!(mips_awaited(branch) & REGISTER_BIT(wanted)))
        return true;
    spare &= ~(block->targets[0]->live_in | block->targets[1]->live_in | mips_awaited(branch));
    bool is_copied = flag == block->first && block->is_entered_late;
    if (!spare || is_copied || flag->destination != wanted || !mips_is_pure(flag) ||
        mips_is_conditional_move(flag) || block->targets[0]->live_in & REGISTER_BIT(wanted))
        return false;
    flag->destination = __builtin_ctz(spare);
    branch->left = branch->left == wanted ? flag->destination : branch->left;
    branch->right = branch->right == wanted ? flag->destination : branch->right;
    return true;
}

// A target that other edges lead to keeps its instruction, and the branch skips it.
static bool fill(Routine *routine, CodeBlock *block, RegisterSet spare) {
    CodeBlock *target = block->targets[0];
    MipsCode *code = target->first, *branch = block->last;
    bool is_shared = target->entry_count > 1;
    if (!waits(branch) || (is_shared && routine->function->module->has_delay_slots) ||
        mips_writes(code) & (block->targets[1]->live_in | mips_always_live(routine)) ||
        !is_safe_at_end(routine, block, code) || mips_stall(branch->previous, code) > 0 ||
        !free_register(block, code, spare))
        return false;
    mips_insert(routine, block, branch, *code);
    if (is_shared) {
        branch->skips_first = target->is_entered_late = true;
        return false;
    }
    mips_remove(target, code);
    target->live_in |= mips_writes(code);
    return true;
}

void mips_fill_branch_stalls(Routine *routine, RegisterSet spare) {
    FOR_EACH (block, &routine->order)
        if ((*block)->targets[1] && !(*block)->origin->is_cold && (*block)->probability > 0.25F)
            while (fill(routine, *block, spare))
                continue;
}
