// Live range splitting. A value that is live through a whole routine may be spilled because of its
// busiest loop, and still be worth a register in another loop. There it gets a new virtual
// register, a piece, which is loaded in the preheader.
#include "compiler/mips/stages.h"

typedef struct {
    const Loop *written_in, *split_in;
    Register piece;
} Spill;

static void note_definitions(Routine *routine, const Loop *loop, Spill *spills) {
    FOR_EACH (block, &loop->blocks)
        FOR_EACH_CODE (code, mips_block(routine, *block))
            spills[code->destination].written_in = loop;
}

static Register make_piece(Routine *routine, const Loop *loop, Register whole) {
    Register piece = mips_new_register(routine);
    Interval *interval = mips_interval(routine, piece);
    interval->parent = whole;
    interval->rematerialisation = mips_interval(routine, whole)->rematerialisation;
    CodeBlock *preheader = mips_block(routine, loop->preheader);
    mips_insert(routine, preheader, preheader->last,
                (MipsCode){MIPS_SPLIT, .destination = piece, .left = whole});
    return piece;
}

static void use_pieces(Routine *routine, const Loop *loop, MipsCode *code, Spill *spills) {
    VirtualOperands uses;
    mips_find_uses(code, &uses);
    for (uint32_t index = 0; index < uses.count; index++) {
        Register whole = *uses.items[index];
        Spill *spill = &spills[whole];
        if (!mips_interval(routine, whole)->is_spilled || spill->written_in == loop)
            continue;
        if (spill->split_in != loop)
            *spill = (Spill){.split_in = loop, .piece = make_piece(routine, loop, whole)};
        *uses.items[index] = spill->piece;
    }
}

void mips_split_around_loops(Routine *routine) {
    Spill *spills = NEW_ARRAY(&routine->arena, Spill, routine->intervals.count);
    FOR_EACH (loop, &routine->function->loops) {
        if (!(*loop)->is_innermost)
            continue;
        note_definitions(routine, *loop, spills);
        FOR_EACH (block, &(*loop)->blocks)
            FOR_EACH_CODE (code, mips_block(routine, *block))
                use_pieces(routine, *loop, code, spills);
    }
}
