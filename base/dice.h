// Seeded random choices (SplitMix64), the same on every host.
//
// C leaves the order of a call's arguments open, so no call may draw in two of its arguments:
// a seed would then give one program under gcc and another under clang.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/memory.h"

typedef struct {
    uint64_t state;
} Dice;

uint32_t dice_word(Dice *dice);
// From 0 to `bound` - 1.
uint32_t dice_below(Dice *dice, uint32_t bound);
// From `low` to `high`, both included.
int32_t dice_between(Dice *dice, int32_t low, int32_t high);
bool dice_chance(Dice *dice, uint32_t percent);
// An index into `weights`, each as likely as its weight. At least one must be positive.
uint32_t dice_weighted(Dice *dice, const uint32_t *weights, uint32_t count);
// Mostly small, and often at an edge: of 32 bits, of a 16-bit immediate, of a power of two.
int32_t dice_integer(Dice *dice);
// The weight, or 0, or several times the weight. A program that leaves out some constructs and
// overuses others reaches cases that an even mix never does ("swarm testing").
uint32_t dice_emphasis(Dice *dice, uint32_t weight);

#define DICE_ITEM(dice, array) ((array)[dice_below(dice, COUNT_OF(array))])
