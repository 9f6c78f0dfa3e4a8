#include "compiler/mips/code.h"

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
