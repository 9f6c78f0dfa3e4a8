// A word of the text, taken apart once so that no engine has to look at its bits again.
#pragma once

#include "mips-sim/isa/isa.h"
#include "mips-sim/machine/registers.h"

// `s`, `t` and `d` number the sources and the destination, in whichever bank the opcode uses. In
// this order, a host takes each of them out of the first word with one instruction.
typedef struct {
    uint8_t s, d;
    uint8_t flag; // a condition flag, a bit field's position, an index register, or `fr`
    uint8_t t;
    uint32_t constant; // extended to 32 bits; a branch's target; a bit field's mask
} Operands;

// Decoding also gives one opcode to instructions that mean the same, which leaves fewer cases:
//
//     `lui`, `nop`, and every way to copy a register or load a constant    ISA_ADDIU
//     a branch that links or is likely                                     the plain branch
//     `jal`, and a branch that is always taken                             ISA_J
//     `jalr`                                                               ISA_JR
//     `lwxc1` and its like, with their index register as the flag          ISA_LWC1 and its like
//     the sixteen comparisons, with their condition as the constant        ISA_C_F_S, ISA_C_F_D
typedef struct {
    Operands operands;
    uint8_t opcode; // an IsaOpcode
    uint8_t cycles;
    bool is_decoded : 1;
    bool transfers_control : 1;
    bool links : 1;      // it puts the address to return to in `d`
    bool only_links : 1; // a `bal` to the next instruction: it only asks where it is
    bool is_likely : 1;
    bool has_delay_slot : 1;
    bool is_absent : 1;  // there is no instruction here: the program has ended
    bool is_stepped : 1; // the engines leave it to `machine_step`
    bool has_breakpoint : 1;
    bool writes_watched_register : 1;
} Instruction;

Instruction instruction_decode(uint32_t word, uint32_t address, bool delays_branches);

// For one that links.
static inline uint32_t instruction_return_address(const Instruction *instruction,
                                                  uint32_t address) {
    return address + (instruction->has_delay_slot ? 8 : 4);
}

// If it is taken.
static inline bool instruction_calls(const Instruction *instruction) {
    return instruction->links && !instruction->only_links;
}

static inline bool instruction_always_jumps(const Instruction *instruction) {
    return instruction->opcode == ISA_J || instruction->opcode == ISA_JR;
}

// For a branch that is not taken: how many words further the program goes on.
static inline uint32_t instruction_stride(const Instruction *instruction) {
    return instruction->is_likely ? 2 : 1;
}

static inline bool instruction_has_target(const Instruction *instruction) {
    return instruction->transfers_control && instruction->opcode != ISA_JR;
}

static inline bool instruction_does_nothing(const Instruction *instruction) {
    return instruction->opcode == ISA_ADDIU && instruction->operands.d == REGISTER_SINK;
}
