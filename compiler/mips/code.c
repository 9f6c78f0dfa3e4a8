#include "compiler/mips/code.h"

// A division may leave there what was put before it: see select.c.
static bool reads_high_and_low(const MipsCode *code) {
    return code->opcode == MIPS_MFHI || code->opcode == MIPS_MFLO ||
           (code->opcode >= MIPS_MADD && code->opcode <= MIPS_DIV);
}

RegisterSet mips_reads(const MipsCode *code) {
    RegisterSet reads = REGISTER_BIT(code->left) | REGISTER_BIT(code->right);
    if (mips_is_conditional_move(code))
        reads |= REGISTER_BIT(code->destination);
    if (reads_high_and_low(code))
        reads |= REGISTER_BIT(HIGH_AND_LOW);
    return (code->fixed ? reads | code->fixed->reads : reads) & ~REGISTER_BIT(ZERO);
}

RegisterSet mips_writes(const MipsCode *code) {
    RegisterSet writes = REGISTER_BIT(code->destination) & ~REGISTER_BIT(ZERO);
    if (mips_writes_high_and_low(code))
        writes |= REGISTER_BIT(HIGH_AND_LOW);
    if (mips_is_far(code) || code->opcode == MIPS_ADD_IF_NEGATIVE)
        writes |= REGISTER_BIT(SCRATCH);
    return code->fixed ? writes | code->fixed->clobbers : writes;
}

// Such a call changes only what the rest of the routine does.
static bool calls_itself(const Routine *routine, const MipsCode *code) {
    return code->opcode == MIPS_JAL && !code->fixed->runtime &&
           code->fixed->origin->call->callee == routine->function;
}

RegisterSet mips_written_registers(const Routine *routine) {
    RegisterSet written = 0;
    FOR_EACH (block, &routine->order)
        FOR_EACH_CODE (code, *block)
            written |= calls_itself(routine, code) ? REGISTER_BIT(RESULT) : mips_writes(code);
    return written & routine->usable;
}

Register mips_new_register(Routine *routine) {
    vector_push(&routine->arena, &routine->intervals, (Interval){.slot = -1});
    return routine->intervals.count - 1;
}

void mips_link(CodeBlock *block, MipsCode *before, MipsCode *code) {
    code->next = before;
    code->previous = before ? before->previous : block->last;
    *(code->previous ? &code->previous->next : &block->first) = code;
    *(before ? &before->previous : &block->last) = code;
}

MipsCode *mips_insert(Routine *routine, CodeBlock *block, MipsCode *before, MipsCode code) {
    MipsCode *inserted = NEW(&routine->arena, MipsCode);
    *inserted = code;
    mips_link(block, before, inserted);
    return inserted;
}

void mips_remove(CodeBlock *block, MipsCode *code) {
    *(code->previous ? &code->previous->next : &block->first) = code->next;
    *(code->next ? &code->next->previous : &block->last) = code->previous;
}
