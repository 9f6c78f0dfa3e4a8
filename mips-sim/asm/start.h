// Where a run starts. SPIM calls `main`, and MARS starts at the first instruction, so the question
// arises when there is code above `main`.
#pragma once

#include "mips-sim/asm/assembler.h"

// What stands at the first instruction.
typedef enum {
    OPENING_MAIN,         // `main` itself; or there is no `main`, or a `__start`
    OPENING_JUMP_TO_MAIN, // a jump or a call
    OPENING_ROUTINE,      // code that is there for `main` to use
    OPENING_PREAMBLE,     // code that leads to `main`
    OPENING_OTHER,        // code that has nothing to do with `main`
} OpeningKind;

typedef struct {
    OpeningKind kind;
    bool calls_main;
    uint32_t first; // the address of the first instruction
    const ImageSymbol *main;
} Opening;

// These two need the image's symbols and lines.
Opening start_examine(Assembler *assembler);
// Sets the image's entry, once its dialect is chosen. Warns if the other start is as likely.
void start_choose(Assembler *assembler, const Opening *opening);
