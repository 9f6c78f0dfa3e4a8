#include "compiler/mips/code.h"

Registers mips_reads(const Code *code) {
    Registers reads = REGISTER_BIT(code->left) | REGISTER_BIT(code->right);
    if (mips_is_conditional_move(code))
        reads |= REGISTER_BIT(code->destination);
    return (code->transfer ? reads | code->transfer->reads : reads) & ~REGISTER_BIT(ZERO);
}

Registers mips_writes(const Code *code) {
    Registers writes = REGISTER_BIT(code->destination) & ~REGISTER_BIT(ZERO);
    return code->transfer ? writes | code->transfer->clobbers : writes;
}

Register mips_new_register(Routine *routine) {
    vector_push(&routine->arena, &routine->intervals, (Interval){.slot = -1});
    return routine->intervals.count - 1;
}

Code *mips_insert(Routine *routine, CodeBlock *block, Code *before, Code code) {
    Code *inserted = NEW(&routine->arena, Code);
    *inserted = code;
    inserted->next = before;
    inserted->previous = before ? before->previous : block->last;
    *(inserted->previous ? &inserted->previous->next : &block->first) = inserted;
    *(before ? &before->previous : &block->last) = inserted;
    return inserted;
}

void mips_remove(CodeBlock *block, Code *code) {
    *(code->previous ? &code->previous->next : &block->first) = code->next;
    *(code->next ? &code->next->previous : &block->last) = code->previous;
}
