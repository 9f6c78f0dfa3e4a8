// What the files of instruction selection share: select.c for values and blocks,
// select_conditions.c for comparisons and branches, select_sums.c for `madd`, select_calls.c for
// calls and the runtime, select_heap.c for allocations.
#pragma once

#include "compiler/mips/code.h"

// A comparison as a register that is 0 or not, which is all that a branch needs.
typedef struct {
    Register flag;
    bool is_inverted; // the comparison holds when the flag is 0
} Condition;

typedef struct {
    Register base;
    int32_t offset;
} BaseAndOffset;

typedef struct {
    Register result;
    Condition condition;
    const Block *defined_in; // of a floating value: the block that last computed it into `result`
    uint32_t call_count;     // and how many calls had been selected by then
    const Block *hoisted_to; // likewise, the last preheader, which outlasts the uses in rare blocks
    Register hoisted;
    bool is_in_low;  // a sum of products, which is kept in LO
    bool leaves_low; // and is then copied to `result`
} Selected;

typedef struct {
    Routine *routine;
    const Module *module;
    Selected *values; // by id
    CodeBlock *block;
    uint32_t line, call_count;
} Selector;

// select.c
MipsCode *select_emit(Selector *selector, MipsCode code);
// These two give a new register that holds the result.
Register select_registers(Selector *selector, Opcode opcode, Register left, Register right);
Register select_immediate(Selector *selector, Opcode opcode, Register left, int32_t immediate);
Register select_value(Selector *selector, const Value *value);
// For a load or store, with as much as possible in the offset.
BaseAndOffset select_address(Selector *selector, const Value *address, int32_t offset);
Register select_load(Selector *selector, BaseAndOffset from, const Value *access);
// Sets `destination`; a constant is made right there.
void select_copy(Selector *selector, Register destination, const Value *value);

// select_conditions.c
Register select_comparison(Selector *selector, const Value *value);
Register select_choice(Selector *selector, const Value *select);
// A branch that is taken when the value is not 0.
MipsCode *select_branch(Selector *selector, const Value *value);

// select_sums.c: the first sets `is_in_low` before a block is selected, the second is for those
// values.
void select_find_sums(Selector *selector, const Block *block);
Register select_sum(Selector *selector, const Value *step);

// select_calls.c
void select_entry(Selector *selector);
// For calls, builtins, checks, returns and the other work of the runtime.
Register select_call_like(Selector *selector, const Value *value);
Register select_runtime_call(Selector *selector, const Value *origin, const char *label,
                             Register argument);

// select_heap.c
Register select_allocation(Selector *selector, const Value *value);
