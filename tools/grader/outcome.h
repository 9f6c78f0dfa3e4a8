// How a run ended. Its status does not tell: a program may choose any status, and print any words.
#pragma once

#include <stdbool.h>

#include "base/text.h"

typedef enum {
    OUTCOME_UNKNOWN,      // the run could not be set up, or did not finish
    OUTCOME_REFUSED,      // by the compiler or the assembler
    OUTCOME_EXIT,         // the program's own
    OUTCOME_FAILED_CHECK, // the same, after a warning of `--check -Werror`
    // Faults.
    OUTCOME_TRAP, // a trap instruction or `break`, which a program runs on purpose
    OUTCOME_OVERFLOW,
    OUTCOME_STACK_FULL,
    OUTCOME_HEAP_FULL,
    OUTCOME_BAD_INPUT,
    OUTCOME_OTHER_FAULT,
    // Limits.
    OUTCOME_STEP_LIMIT,
    OUTCOME_OUTPUT_LIMIT,
    OUTCOME_TIME_LIMIT,
    OUTCOME_DATA_LIMIT,
} OutcomeKind;

typedef struct {
    OutcomeKind kind;
    uint64_t instructions, cycles;
} Outcome;

static inline bool outcome_is_fault(OutcomeKind kind) {
    return kind >= OUTCOME_TRAP && kind <= OUTCOME_OTHER_FAULT;
}

// The process that runs a program writes the outcome at the very end of its standard error, where
// the program cannot forge it. The second function takes it off again.
void outcome_send(const Outcome *outcome);
Outcome outcome_receive(Text *errors);
