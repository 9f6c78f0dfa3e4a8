// The cost of an edit says how unlikely the mistake is that it undoes. Of the repairs that work
// equally well, the cheapest is chosen.
#pragma once

#include "compiler/front/mistake.h"

enum {
    COST_OF_FOREIGN_WORD = 0,
    COST_OF_CONFUSION = 1, // also of a misspelt keyword
    COST_OF_DOUBLING = 2,
    // These are added when candidate repairs are compared.
    COST_OF_ANY_EDIT = 3,
    COST_OF_UNREAD_TOKEN = 1, // near the error, beyond the point where the parse stops again
    COST_OF_LATER_ERROR = 9,  // which another candidate avoids
    COST_OF_LAYOUT_FAULT = 4,
    AMBIGUITY_MARGIN = 1, // a second candidate this close to the best makes it ambiguous
};

// The keyword or sign that a token may stand for, or 0.
typedef struct {
    uint8_t kind;
    bool is_foreign; // rather than a misspelling
} Reading;

// A name that the program declares stands for nothing else, even if it is `fin` or `print`.
Reading edit_reading(const Mistake *mistake, const Token *token);

uint32_t edit_cost(const Mistake *mistake, Edit edit);

// What to add for an edit some lines above the error. Most mistakes are detected where they are.
uint32_t edit_lookback_cost(const Mistake *mistake, Edit edit);

// Whether the repair leaves no doubt about what the user meant.
bool repair_is_certain(const Mistake *mistake);
