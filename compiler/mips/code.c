#include "compiler/mips/code.h"

RegisterSet mips_reads(const MipsCode *code) {
    RegisterSet reads = REGISTER_BIT(code->left) | REGISTER_BIT(code->right);
    if (mips_is_conditional_move(code))
        reads |= REGISTER_BIT(code->destination);
    return (code->fixed ? reads | code->fixed->reads : reads) & ~REGISTER_BIT(ZERO);
}

RegisterSet mips_writes(const MipsCode *code) {
    RegisterSet writes = REGISTER_BIT(code->destination) & ~REGISTER_BIT(ZERO);
    return code->fixed ? writes | code->fixed->clobbers : writes;
}

Register mips_new_register(Routine *routine) {
    vector_push(&routine->arena, &routine->intervals, (Interval){.slot = -1});
    return routine->intervals.count - 1;
}

MipsCode *mips_insert(Routine *routine, CodeBlock *block, MipsCode *before, MipsCode code) {
    MipsCode *inserted = NEW(&routine->arena, MipsCode);
    *inserted = code;
    inserted->next = before;
    inserted->previous = before ? before->previous : block->last;
    *(inserted->previous ? &inserted->previous->next : &block->first) = inserted;
    *(before ? &before->previous : &block->last) = inserted;
    return inserted;
}

void mips_remove(CodeBlock *block, MipsCode *code) {
    *(code->previous ? &code->previous->next : &block->first) = code->next;
    *(code->next ? &code->next->previous : &block->last) = code->previous;
}
