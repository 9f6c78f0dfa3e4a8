#include "base/dice.h"

uint32_t dice_word(Dice *dice) {
    uint64_t mixed = dice->state += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (mixed ^ mixed >> 31) >> 32;
}

uint32_t dice_below(Dice *dice, uint32_t bound) {
    return (uint64_t)dice_word(dice) * bound >> 32;
}

int32_t dice_between(Dice *dice, int32_t low, int32_t high) {
    return (uint32_t)low + dice_below(dice, (uint32_t)high - (uint32_t)low + 1);
}

bool dice_chance(Dice *dice, uint32_t percent) {
    return dice_below(dice, 100) < percent;
}

uint32_t dice_weighted(Dice *dice, const uint32_t *weights, uint32_t count) {
    uint32_t total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += weights[i];
    uint32_t drawn = dice_below(dice, total), chosen = 0;
    while (chosen + 1 < count && drawn >= weights[chosen])
        drawn -= weights[chosen++];
    return chosen;
}

int32_t dice_integer(Dice *dice) {
    static const int32_t edges[] = {INT32_MIN, INT32_MIN + 1, INT32_MAX, INT32_MAX - 1, -1,
                                    0,         32767,         32768,     -32768,        -32769,
                                    65535,     65536,         46341,     1000000007};
    switch (dice_below(dice, 12)) {
    case 0: return DICE_ITEM(dice, edges);
    case 1: return dice_word(dice);
    case 2: {
        uint32_t power = UINT32_C(1) << dice_below(dice, 32);
        uint32_t near = power + dice_between(dice, -1, 1);
        return dice_chance(dice, 25) ? -near : near;
    }
    case 3:
    case 4: return dice_between(dice, -1000, 1000);
    default: return dice_between(dice, -3, 12);
    }
}

uint32_t dice_emphasis(Dice *dice, uint32_t weight) {
    static const uint32_t factors[] = {0, 1, 1, 1, 1, 4};
    return weight * DICE_ITEM(dice, factors);
}
