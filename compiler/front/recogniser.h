// An LR parser that builds nothing, and that can go back to any stack it has had.
//
// A stack is its top frame, and each frame names the one below. Frames never change, so trying
// something costs no copy. They live in the recogniser's arena.
#pragma once

#include "compiler/front/syntax.h"

// Steps of the recogniser and like work, over all the errors of a source.
enum { REPAIR_EFFORT_LIMIT = 15000000 };

typedef uint32_t Stack;
enum { STACK_REFUSED = 0, STACK_AT_START = 1 };

typedef struct {
    Stack below;
    int state;
} StackFrame;

typedef struct {
    const Parser *parser;
    Arena *arena;
    VECTOR(StackFrame) frames; // setting its count back forgets the stacks made since
    uint64_t effort;           // steps taken so far
} Recogniser;

Recogniser recogniser_create(const Parser *parser, Arena *arena);

// The stack after one more token, or STACK_REFUSED.
Stack recogniser_feed(Recogniser *recogniser, Stack stack, int kind);
// Feeds the tokens from `position` on, and gives the position of the first that is refused, or
// `limit`. It keeps none of the stacks that it makes.
uint32_t recogniser_reach(Recogniser *recogniser, Stack stack, const Token *tokens,
                          uint32_t position, uint32_t limit);
