// The automaton of an LR parser, by any of the four methods. It lives in the arena given.
//
// It is also the parser's table: `lr_action` reads a cell. As in textbooks, the state that holds
// S' → S • accepts on `$`, and no state follows it.
#pragma once

#include "workbench/grammar/sets.h"

// The closures together may have this many items for each state that is allowed.
enum { LR_ROOM_PER_STATE = 1000 };

typedef enum {
    METHOD_LL1,
    METHOD_LR0,
    METHOD_SLR,
    METHOD_LALR,
    METHOD_LR1,
    // These have no table, and take any grammar.
    METHOD_EARLEY,
    METHOD_BACKTRACK,
    METHOD_COUNT,
} Method;

static inline bool method_is_lr(Method method) {
    return method >= METHOD_LR0 && method <= METHOD_LR1;
}

typedef struct {
    uint32_t symbol, target;
} LrTransition;

typedef struct {
    uint32_t rule;
    Bitset lookaheads; // may be shared
} LrReduction;

typedef enum { LR_ERROR, LR_SHIFT, LR_REDUCE, LR_ACCEPT } LrActionKind;

typedef struct {
    LrActionKind kind;
    uint32_t number; // the state to shift to, or the rule to reduce by
} LrAction;

typedef VECTOR(LrAction) LrActions;

// A conflict between a rule and a terminal that their precedence settled.
typedef struct {
    uint32_t rule, terminal;
    LrActionKind outcome;
} LrSettlement;

typedef struct {
    const uint32_t *kernel; // items, in order
    uint32_t kernel_size;
    Bitset *kernel_lookaheads;        // for LR(1), and for LALR if they were asked for
    VECTOR(LrTransition) transitions; // by symbol, so shifts come before gotos
    VECTOR(LrReduction) reductions;   // by rule
    VECTOR(LrSettlement) settlements;
    bool accepts;
} LrState;

typedef struct {
    const GrammarSets *sets;
    const Grammar *grammar;
    Method method;
    VECTOR(LrState) states;
    uint64_t shift_reduce_count, reduce_reduce_count, settled_count;
} LrAutomaton;

typedef struct {
    Method method;
    uint32_t state_limit;
    bool wants_item_lookaheads;
} LrRequest;

// The grammar of `sets` must have no useless rule. NULL at the limit.
const LrAutomaton *lr_build(Arena *arena, const GrammarSets *sets, LrRequest request);

// NULL if there is none.
const LrTransition *lr_transition(const LrState *state, uint32_t symbol);
// Replaces `actions` with all those of a cell: the shift, then the reductions.
void lr_actions(Arena *arena, const LrAutomaton *automaton, uint32_t state, uint32_t terminal,
                LrActions *actions);
// What the parser does: as in yacc, a shift beats a reduction, and an earlier rule a later one.
LrAction lr_action(const LrAutomaton *automaton, uint32_t state, uint32_t terminal);

// The terminals whose cell, in a state's row, has an action; and those whose cell has several.
typedef struct {
    Bitset filled, conflicts;
    uint32_t shift_reduce_count, reduce_reduce_count;
} LrRow;

LrRow lr_row_create(Arena *arena, const Grammar *grammar);
void lr_row_read(LrRow *row, const LrAutomaton *automaton, uint32_t state);
