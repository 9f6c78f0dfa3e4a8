// When two instructions on real registers may change places, and what it costs to have one follow
// the other. Nothing is allocated.
#pragma once

#include "compiler/ir/costs.h"
#include "compiler/mips/code.h"

// Cycles between the end of the instruction and its result.
static inline uint32_t mips_result_delay(const MipsCode *code) {
    return code->opcode == MIPS_LW ? LOAD_DELAY : 0;
}

// How much earlier than usual it needs its operands.
static inline uint32_t mips_operand_lead(const MipsCode *code) {
    bool starts_with_branch = code->opcode == MIPS_ADD_IF_NEGATIVE ||
                              (mips_rounds(code) && code->destination == code->left);
    return mips_is_branch(code) || code->opcode == MIPS_RETURN || code->opcode == MIPS_GROW_HEAP ||
                   starts_with_branch
               ? BRANCH_DELAY
               : 0;
}

// The registers that the pipeline waits for. A call does not wait for its arguments.
static inline RegisterSet mips_awaited(const MipsCode *code) {
    return (REGISTER_BIT(code->left) | REGISTER_BIT(code->right)) & ~REGISTER_BIT(ZERO);
}

// Cycles lost when the reader directly follows the writer.
static inline uint32_t mips_stall(const MipsCode *writer, const MipsCode *reader) {
    return mips_awaited(reader) & REGISTER_BIT(writer->destination)
               ? mips_result_delay(writer) + mips_operand_lead(reader)
               : 0;
}

// Nothing moves across it.
static inline bool mips_is_barrier(const MipsCode *code) {
    return code->opcode >= MIPS_J;
}

// What happens to the base register of a load or store between an earlier instruction and it.
typedef struct {
    bool is_known;
    int32_t added;
} BaseChange;

static inline bool mips_is_increment(const MipsCode *code) {
    return code->opcode == MIPS_ADDIU && code->left == code->destination && !mips_is_far(code);
}

// Whether two instructions may touch the same word, and one of them writes it.
bool mips_memory_conflict(const MipsCode *first, const MipsCode *second, BaseChange change);

// Whether it may run on a path that does not need it: it takes one cycle and cannot fail.
bool mips_can_speculate(const Routine *routine, const MipsCode *code);
// Whether a load cannot fail once `earlier` has accessed memory.
bool mips_is_safe_after(const Routine *routine, const MipsCode *load, const MipsCode *earlier,
                        BaseChange change);
