// The decoded instructions of a text segment, and what running them costs.
// A Code owns them until `code_release`.
#pragma once

#include "mips-sim/image/image.h"
#include "mips-sim/machine/instruction.h"
#include "mips-sim/machine/options.h"

typedef struct {
    uint32_t start, count;
    Instruction *decoded; // `count` of them, then an absent one: see `code_instruction`
    const ImageSegment *segment;
    bool delays_all_branches;
    // The program could look at FCSR or change it, so floating point has to keep it up to date.
    bool uses_float_control;
} Code;

// The user's text and the kernel's come together, because they share one FCSR.
void code_load(Context *context, Code *user, Code *kernel, const Image *image,
               const SimulatorOptions *options);
void code_release(Code *code);

void code_decode(const Code *code, uint32_t index);

// Each word is decoded when it is first asked for, so that a long program starts at once.
static inline Instruction *code_instruction(const Code *code, uint32_t index) {
    if (__builtin_expect(!code->decoded[index].is_decoded, false))
        code_decode(code, index);
    return &code->decoded[index];
}

// For a word that the program has written. It is left to `machine_step` from then on.
void code_rewrite(Code *code, uint32_t index, uint32_t word);

// Zeroed memory for an item for each instruction and for the absent one.
void *code_allocate_table(Context *context, const Code *code, size_t item_size);

// At least `count` if the address is outside the code or is not a multiple of 4: the rotation
// moves the two low bits to the top, so that one comparison checks both.
static inline uint32_t code_index(const Code *code, uint32_t address) {
    uint32_t offset = address - code->start;
    return offset >> 2 | offset << 30;
}

static inline uint32_t code_address(const Code *code, uint32_t index) {
    return code->start + 4 * index;
}

// Whether an engine may run this instruction itself, provided that it knows the opcode.
static inline bool code_is_ordinary(const Instruction *instruction) {
    return !instruction->is_stepped && !instruction->has_breakpoint &&
           !instruction->writes_watched_register;
}

// Instructions in the upper half and cycles in the lower, so that one subtraction counts both.
typedef int64_t Cost;

// The most that an engine is asked to run at once; the cycles of that many still fit their half.
enum { LONGEST_SLICE = 1 << 22 };

static inline Cost cost_of(const Instruction *instruction) {
    return ((Cost)1 << 32) + instruction->cycles;
}

// An amount that becomes negative once more than `steps` instructions are taken from it.
static inline Cost cost_allowing(uint64_t steps) {
    return (Cost)(steps << 32 | UINT32_MAX);
}
