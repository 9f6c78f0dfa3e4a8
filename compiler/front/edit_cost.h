// How unlikely each slip is. Of the repairs that work equally well, the cheapest is chosen.
#pragma once

#include "compiler/front/mistake.h"

enum {
    COST_OF_HABIT = 0,
    COST_OF_CONFUSION = 1, // also of a misspelt keyword
    COST_OF_DOUBLING = 2,
    COST_OF_LAYOUT_FAULT = 4,
};

uint32_t edit_cost(const Mistake *mistake, Edit edit);

// Whether the repair leaves no doubt about what the user meant.
bool repair_is_certain(const Mistake *mistake);

// Whether a line ends between this token and the one before.
bool token_starts_line(const Source *source, const Token *tokens, uint32_t position);
