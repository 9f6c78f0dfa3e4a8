// `--mix`: how many instructions of each format and of each kind have run.
// A Mix borrows its machine, and its table lives in the arena that it is given.
#pragma once

#include "mips-sim/machine/machine.h"

typedef enum { MIX_R, MIX_I, MIX_J, MIX_FORMAT_COUNT } MixFormat;

typedef enum {
    MIX_ALU,
    MIX_JUMP,
    MIX_BRANCH,
    MIX_LOAD,
    MIX_STORE,
    MIX_FLOAT,
    MIX_OTHER,
    MIX_KIND_COUNT,
} MixKind;

typedef struct {
    const Machine *machine;
    // By index in the user's code. A decoded instruction's own opcode is simplified.
    uint8_t *opcodes;
    uint64_t counts[ISA_INVALID + 1];
} Mix;

Mix *mix_create(Arena *arena, const Machine *machine);
// For the instruction at `pc`, before it runs.
void mix_count(Mix *mix, const Instruction *instruction);

MixFormat mix_format_of(IsaOpcode opcode);
MixKind mix_kind_of(IsaOpcode opcode);
