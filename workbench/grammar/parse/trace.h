// A parse, step by step. It lives in the arena given.
//
// The stack and the input are linked lists that never change, so a step records both in two
// pointers.
#pragma once

#include "base/diagnostics.h"
#include "workbench/grammar/lr/automaton.h"

enum { PARSE_STEP_LIMIT = 200000, PARSE_REPAIR_LIMIT = 100 };

typedef struct InputToken InputToken;
struct InputToken {
    uint32_t terminal;
    uint32_t position;      // from 1; 0 for a token that a repair inserted
    const InputToken *next; // NULL after the end marker
};

typedef struct StackEntry StackEntry;
struct StackEntry {
    uint32_t symbol; // NO_NUMBER at the bottom of an LR stack
    uint32_t state;  // NO_NUMBER for LL(1)
    uint32_t depth;  // the entries below
    const StackEntry *below;
};

typedef enum { STEP_ERROR, STEP_SHIFT, STEP_REDUCE, STEP_ACCEPT, STEP_EXPAND, STEP_MATCH } StepKind;

typedef struct {
    const StackEntry *stack;
    const InputToken *input;
    StepKind kind;
    uint32_t number; // of the state shifted to, or of the rule
} ParseStep;

typedef VECTOR(ParseStep) ParseSteps;

typedef struct {
    const InputToken *at;
    Bitset expected;
    // For the LR methods: the way out, whose input is the guide symbols, and what was made of it.
    ParseSteps route;
    VECTOR(Bitset) route_anchors; // one set before each guide symbol
    Bitset anchors;
    bool is_repaired;
    Numbers deleted, inserted;
} ParseError;

typedef enum {
    PARSE_ACCEPTED,
    PARSE_REPAIRED,
    PARSE_REJECTED,
    PARSE_ENDLESS, // a conflict was settled in a way that makes the parser go round
    PARSE_TOO_LONG,
} ParseOutcome;

typedef struct {
    ParseSteps steps;
    VECTOR(ParseError) errors;
    ParseOutcome outcome;
} ParseTrace;

// Cuts text into the grammar's terminals, at blanks or else by the longest match.
// NULL after reporting an error.
const InputToken *trace_read_input(Arena *arena, const Grammar *grammar, const Source *text,
                                   Diagnostics *diagnostics);

ParseTrace trace_ll1(Arena *arena, const GrammarSets *sets, const InputToken *input);
ParseTrace trace_lr(Arena *arena, const LrAutomaton *automaton, const InputToken *input);

static inline const StackEntry *trace_bottom(Arena *arena, uint32_t symbol, uint32_t state) {
    return arena_copy(arena, &(StackEntry){.symbol = symbol, .state = state}, sizeof(StackEntry));
}

static inline const StackEntry *trace_push(Arena *arena, const StackEntry *below, uint32_t symbol,
                                           uint32_t state) {
    StackEntry *entry = NEW(arena, StackEntry);
    *entry = (StackEntry){symbol, state, below->depth + 1, below};
    return entry;
}

static inline const InputToken *trace_prepend(Arena *arena, uint32_t terminal, uint32_t position,
                                              const InputToken *next) {
    InputToken *token = NEW(arena, InputToken);
    *token = (InputToken){terminal, position, next};
    return token;
}

// The end marker stays, however often it is read.
static inline const InputToken *trace_advance(const InputToken *token) {
    return token->next ? token->next : token;
}
