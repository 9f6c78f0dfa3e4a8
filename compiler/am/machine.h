// The state of a run of the abstract machine. It owns all that it points to but the options and the
// code.
//
// From address 0 up: a word that stands for nil, the stack with the main program's frame at its
// bottom, and the heap, whose first objects are the program's own strings.
#pragma once

#include "base/bitset.h"
#include "compiler/am/am.h"
#include "compiler/am/code.h"
#include "compiler/core/faults.h"

enum { AM_MAIN_FRAME = 1, AM_NO_LOOKAHEAD = -2 };

typedef struct {
    uint32_t start, end;
} AmRange;

// What the garbage collector keeps. Sizes are in words.
typedef struct {
    Collection collection;
    uint32_t start; // after the program's own strings
    uint8_t *tags;  // one for each word from `stack_end` on
    VECTOR(AmRange) free_runs, to_scan;
    uint32_t next_small, next_large; // where the searches of `free_runs` go on
    uint64_t allocated, threshold;   // since the last collection, and before the next
} AmHeap;

struct AmMachine {
    Arena arena;
    AmCode code;
    const SimulatorOptions *options;
    int32_t *memory; // it moves when the heap grows
    uint32_t stack_end, heap_top, heap_end, capacity;
    AmHeap heap;
    uint32_t next;       // the instruction to run
    uint32_t frame;      // the address of the current frame's static link
    uint32_t top;        // the first free word of the stack
    Bitset frame_starts; // for the guards
    int32_t *strings;
    const AmInstruction *current;
    SimulatorResult result;
    Console *console;
    int lookahead;          // a byte of input that was seen but not taken, or AM_NO_LOOKAHEAD
    uint64_t words_handled; // by instructions that copy, clear or compare many, in this slice
    bool traces, is_waiting;
    Summary summary;
    Text report;
};

static inline void am_push(AmMachine *machine, int32_t value) {
    machine->memory[machine->top++] = value;
}

static inline int32_t am_pop(AmMachine *machine) {
    return machine->memory[--machine->top];
}

// interpreter.c: runs that many instructions, or fewer if they are slow or the program ends or
// waits.
void am_execute(AmMachine *machine, uint64_t steps);

// guards.c: for code that was read. False if the instruction must not run, which ends the run.
bool am_guard(AmMachine *machine, const AmInstruction *instruction);

// heap.c: the address of new words, which are 0; or 0 if the heap is full, which ends the run.
// Whatever the stack does not lead to may be freed.
int32_t am_allocate(AmMachine *machine, uint64_t words, bool holds_pointers);
// What has been allocated so far is never freed.
void am_start_collecting(AmMachine *machine, Collection collection);

// builtins.c: strings, input and output.
// As `am_allocate`. With NULL for `bytes`, the caller fills the string.
int32_t am_new_string(AmMachine *machine, const char *bytes, uint64_t length);
void am_run_builtin(AmMachine *machine, AmOpcode opcode);

// endings.c: each of these ends the run at the current instruction, and notes why.
void am_fail(AmMachine *machine, CoreFailure failure);
// For a limit, or for output that cannot be written.
void am_stop(AmMachine *machine, FaultKind kind);
// Stops if the console's answer is one that ends the run.
void am_check_console(AmMachine *machine, int64_t answer);

// trace.c: appends the instruction that just ran, and the stack that it left.
void am_trace(const AmMachine *machine, Text *output);
