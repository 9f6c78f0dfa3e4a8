// After allocation, moves remain where a value must be in a given register. Many can be removed
// within a block: the value is computed directly in that register, or its copy is propagated.
#include "compiler/mips/stages.h"

enum { SEARCH_LIMIT = 16 };

static void rename_reads(MipsCode *code, Register from, Register to) {
    code->left = code->left == from ? to : code->left;
    code->right = code->right == from ? to : code->right;
}

// The instruction that computes the move's source, if it could as well write to its destination.
static MipsCode *definition_to_redirect(const MipsCode *move) {
    RegisterSet source = REGISTER_BIT(move->left), target = REGISTER_BIT(move->destination);
    MipsCode *code = move->previous;
    for (uint32_t steps = 0; code && steps < SEARCH_LIMIT; code = code->previous, steps++) {
        if (mips_writes(code) & source)
            return mips_is_pure(code) && !mips_is_conditional_move(code) ? code : NULL;
        if ((mips_reads(code) | mips_writes(code)) & target ||
            (code->fixed && code->fixed->reads & source))
            return NULL;
    }
    return NULL;
}

// The live range of a reserved register must not grow: printing an instruction may use it.
static bool redirect(const Routine *routine, const MipsCode *move) {
    bool is_usable = routine->usable & REGISTER_BIT(move->destination);
    MipsCode *definition = is_usable ? definition_to_redirect(move) : NULL;
    if (!definition)
        return false;
    definition->destination = move->destination;
    for (MipsCode *code = definition->next; code != move; code = code->next)
        rename_reads(code, move->left, move->destination);
    return true;
}

static void remove_dead_and_redirect(const Routine *routine, CodeBlock *block, RegisterSet live) {
    for (MipsCode *code = block->last; code; code = code->previous) {
        live |= ~routine->usable;
        bool is_move = code->opcode == MIPS_MOVE;
        bool is_dead = mips_is_pure(code) && !(live & REGISTER_BIT(code->destination));
        if (is_dead || (is_move && code->left == code->destination) ||
            (is_move && !(live & REGISTER_BIT(code->left)) && redirect(routine, code)))
            mips_remove(block, code);
        else
            live = (live & ~mips_writes(code)) | mips_reads(code);
    }
}

// The register that the instruction copies, or REGISTER_COUNT.
static Register source_of(const Routine *routine, const MipsCode *code) {
    if (code->opcode == MIPS_LI && code->immediate == 0)
        return ZERO;
    return code->opcode == MIPS_MOVE &&
                   (routine->usable | REGISTER_BIT(ZERO)) & REGISTER_BIT(code->left)
               ? code->left
               : REGISTER_COUNT;
}

static void simplify_addition(MipsCode *code) {
    if (code->opcode != MIPS_ADDU || (code->left != ZERO && code->right != ZERO))
        return;
    code->opcode = MIPS_MOVE;
    code->left = code->left == ZERO ? code->right : code->left;
    code->right = ZERO;
}

// Tail duplication leaves a constant that was a phi's operand right before the phi's use.
static void fold_constant(MipsCode *code) {
    const MipsCode *before = code->previous;
    for (uint32_t steps = 0; before && code->opcode == MIPS_ADDU && steps < SEARCH_LIMIT; steps++) {
        if (mips_writes(before) & mips_reads(code)) {
            if (before->opcode == MIPS_LI && fits_immediate(before->immediate) &&
                code->left != code->right) {
                code->opcode = MIPS_ADDIU;
                code->left = code->left == before->destination ? code->right : code->left;
                code->right = ZERO;
                code->immediate = before->immediate;
            }
            return;
        }
        before = before->previous;
    }
}

static void propagate_copies(const Routine *routine, CodeBlock *block) {
    Register originals[REGISTER_COUNT];
    RegisterSet copies = 0;
    FOR_EACH_CODE (code, block) {
        FOR_EACH_REGISTER (copy, copies) {
            rename_reads(code, copy, originals[copy]);
            if (mips_writes(code) & (REGISTER_BIT(copy) | REGISTER_BIT(originals[copy])))
                copies &= ~REGISTER_BIT(copy);
        }
        simplify_addition(code);
        fold_constant(code);
        if (source_of(routine, code) != REGISTER_COUNT) {
            originals[code->destination] = source_of(routine, code);
            copies |= REGISTER_BIT(code->destination);
        }
    }
}

static bool has_copy(const CodeBlock *block) {
    FOR_EACH_CODE (code, block)
        if (code->opcode == MIPS_MOVE || code->opcode == MIPS_LI)
            return true;
    return false;
}

void mips_remove_moves_in(const Routine *routine, CodeBlock *block, RegisterSet live_out) {
    remove_dead_and_redirect(routine, block, live_out);
    if (!has_copy(block))
        return;
    propagate_copies(routine, block);
    remove_dead_and_redirect(routine, block, live_out);
}

void mips_remove_moves(Routine *routine) {
    const RegisterSet *live_in = mips_find_real_live_in(routine);
    for (uint32_t index = 0; index < routine->block_count; index++) {
        CodeBlock *block = &routine->blocks[index];
        RegisterSet live = 0;
        for (uint32_t slot = 0; slot < block->origin->successor_count; slot++)
            live |= live_in[block->origin->successors[slot]->index];
        mips_remove_moves_in(routine, block, live);
    }
}
