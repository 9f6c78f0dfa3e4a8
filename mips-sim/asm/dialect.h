// Chooses which simulator a program was written for.
//
// The dialect decides addresses, expansions and what `010` means, so it is needed before the first
// line is assembled. But the evidence is whole only once the program is linked. So the assembler
// starts from a guess, and assembles once more if the evidence goes against it.
#pragma once

#include "mips-sim/asm/start.h"

// From the option, or else from the files' names.
DialectChoice dialect_guess(const Source *const *sources, uint32_t source_count, Dialect named);

// Adds what the whole program shows to the evidence, and replaces a guess by the choice that it
// leads to. `opening` is NULL if errors kept the program from being linked.
void dialect_weigh(Assembler *assembler, const Opening *opening);

// If the image was assembled in another dialect than the one chosen: true, and what was reported
// since `earlier`, a copy of the diagnostics, is taken back.
bool dialect_rejects(const Image *image, Diagnostics *diagnostics, const Diagnostics *earlier);
