// The LR parser, one token at a time, for the parse itself and for trying out repairs. Copying a
// ShiftReducer forks the parse. New stack entries live in its arena.
#pragma once

#include "workbench/grammar/parse/trace.h"

typedef struct {
    Arena *arena;
    const LrAutomaton *automaton;
    const StackEntry *stack;
    ParseSteps *steps; // where to record, or NULL
    uint64_t *steps_left;
} ShiftReducer;

typedef enum { FEED_SHIFTED, FEED_ACCEPTED, FEED_REFUSED, FEED_ENDLESS, FEED_TOO_LONG } FeedResult;

// Reduces for as long as the table says, then shifts the token.
FeedResult shift_reduce_feed(ShiftReducer *parser, const InputToken *token);

// Fills in an error, of which only `at` is set. Gives the repaired input, or NULL.
const InputToken *shift_reduce_repair(const ShiftReducer *parser, ParseError *error,
                                      uint64_t *effort_left);
