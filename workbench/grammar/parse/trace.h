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
    const char *text;       // what it stands for, if that is not its name; or NULL
    Span span;              // in the input
};

// What a rule's action computed, or the number that a token spells.
typedef struct {
    bool is_known;
    int64_t number;
} RuleValue;

typedef struct StackEntry StackEntry;
struct StackEntry {
    uint32_t symbol; // NO_NUMBER at the bottom of an LR stack
    uint32_t state;  // NO_NUMBER for LL(1)
    uint32_t depth;  // the entries below
    const StackEntry *below;
    RuleValue value;
};

typedef enum {
    STEP_ERROR,
    STEP_SHIFT,
    STEP_REDUCE,
    STEP_ACCEPT,
    STEP_EXPAND,
    STEP_MATCH,
    // Yacc's recovery drops the top of the stack, and tokens.
    STEP_POP,
    STEP_DISCARD,
} StepKind;

typedef struct {
    const StackEntry *stack;
    const InputToken *input;
    StepKind kind;
    uint32_t number;    // of the state shifted to, or of the rule
    uint32_t undone_at; // the step that took its work back, or 0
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
    PARSE_ENDED_BY_ACTION, // `YYACCEPT`
} ParseOutcome;

typedef struct {
    ParseSteps steps;
    VECTOR(ParseError) errors;
    ParseOutcome outcome;
    bool has_values;     // the actions were run, and errors were dealt with as Yacc does
    const char *printed; // by the actions, or NULL
} ParseTrace;

ParseTrace trace_ll1(Arena *arena, const GrammarSets *sets, const InputToken *input);
ParseTrace trace_lr(Arena *arena, const LrAutomaton *automaton, const InputToken *input);
// The naive descent, which tries each rule in turn and goes back when it is stuck.
ParseTrace trace_backtrack(Arena *arena, const Grammar *grammar, const InputToken *input);
// The steps of a top-down parser that guesses a leftmost derivation of the input.
ParseTrace trace_guided(Arena *arena, const Grammar *grammar, const Numbers *rules,
                        const InputToken *input);
// For each step of a top-down parse: the step that expanded its symbol's parent, or NO_NUMBER.
uint32_t *trace_callers(Arena *arena, const ParseTrace *trace);

static inline bool trace_is_top_down(const ParseTrace *trace) {
    return trace->steps.items->stack->symbol != NO_NUMBER;
}

static inline bool trace_accepts(const ParseTrace *trace) {
    return trace->outcome == PARSE_ACCEPTED || trace->outcome == PARSE_ENDED_BY_ACTION;
}

static inline bool trace_has_tree(const ParseTrace *trace) {
    return trace->outcome == PARSE_ACCEPTED || trace->outcome == PARSE_REPAIRED;
}

static inline const StackEntry *trace_bottom(Arena *arena, uint32_t symbol, uint32_t state) {
    return arena_copy(arena, &(StackEntry){.symbol = symbol, .state = state}, sizeof(StackEntry));
}

static inline StackEntry *trace_push(Arena *arena, const StackEntry *below, uint32_t symbol,
                                     uint32_t state) {
    StackEntry *entry = NEW(arena, StackEntry);
    *entry = (StackEntry){symbol, state, below->depth + 1, .below = below};
    return entry;
}

// The stack of a top-down parser at its start, and after it expands its top.
static inline const StackEntry *trace_goal(Arena *arena, const Grammar *grammar) {
    return trace_push(arena, trace_bottom(arena, grammar->end, NO_NUMBER), grammar->start,
                      NO_NUMBER);
}

static inline const StackEntry *trace_expand(Arena *arena, const StackEntry *stack,
                                             const GrammarRule *rule) {
    stack = stack->below;
    for (uint32_t place = rule->length; place-- > 0;)
        stack = trace_push(arena, stack, rule->right[place], NO_NUMBER);
    return stack;
}

static inline const InputToken *trace_prepend(Arena *arena, uint32_t terminal, uint32_t position,
                                              const InputToken *next) {
    InputToken *token = NEW(arena, InputToken);
    *token = (InputToken){.terminal = terminal, .position = position, .next = next};
    return token;
}

// The end marker stays, however often it is read.
static inline const InputToken *trace_advance(const InputToken *token) {
    return token->next ? token->next : token;
}
