#include "compiler/mips/code.h"

static void add_if_virtual(Operands *operands, Register *place) {
    if (mips_is_virtual(*place))
        operands->items[operands->count++] = place;
}

static void add_transferred(Operands *operands, Transfer *transfer) {
    for (uint32_t index = 0; index < transfer->count; index++)
        add_if_virtual(operands, &transfer->values[index]);
}

void mips_find_uses(Code *code, Operands *uses) {
    uses->count = 0;
    if (mips_is_conditional_move(code))
        add_if_virtual(uses, &code->destination);
    add_if_virtual(uses, &code->left);
    add_if_virtual(uses, &code->right);
    if (code->transfer && code->opcode != MIPS_ENTRY)
        add_transferred(uses, code->transfer);
}

void mips_find_definitions(Code *code, Operands *definitions) {
    definitions->count = 0;
    add_if_virtual(definitions, &code->destination);
    if (code->opcode == MIPS_ENTRY)
        add_transferred(definitions, code->transfer);
}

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
