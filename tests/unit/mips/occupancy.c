// The segment tree against a plain array with a set for each position.
#include "compiler/mips/occupancy.h"

#include <criterion/criterion.h>

#include "base/dice.h"

enum { MOST_POSITIONS = 5000, QUERY_COUNT = 40 };

static Context suite_context;

// Short segments are as likely as long ones.
static Segment random_segment(Dice *dice, uint32_t position_count) {
    uint32_t start = dice_below(dice, position_count);
    uint32_t scale = 1U << dice_below(dice, 14), longest = MINIMUM(position_count - start, scale);
    return (Segment){start, start + 1 + dice_below(dice, longest)};
}

static void compare_with_array(Arena *arena, Dice *dice, uint32_t position_count) {
    Occupancy occupancy = occupancy_create(arena, position_count);
    RegisterSet *plain = NEW_ARRAY(arena, RegisterSet, position_count);
    for (Register number = 0; number < REGISTER_COUNT; number++) {
        Segment taken = random_segment(dice, position_count);
        occupancy_take(&occupancy, taken, REGISTER_BIT(number));
        for (uint32_t position = taken.start; position < taken.end; position++)
            plain[position] |= REGISTER_BIT(number);
        for (uint32_t count = 0; count < QUERY_COUNT; count++) {
            Segment asked = random_segment(dice, position_count);
            RegisterSet expected = 0;
            for (uint32_t position = asked.start; position < asked.end; position++)
                expected |= plain[position];
            if (occupancy_during(&occupancy, asked) != expected)
                cr_assert_fail("%u to %u of %u", asked.start, asked.end, position_count);
        }
    }
}

Test(occupancy, a_segment_meets_exactly_the_registers_that_overlap_it) {
    static const uint32_t COUNTS[] = {1, 2, 15, 16, 17, 255, 256, 257, 4096, MOST_POSITIONS};
    Arena arena = {.context = &suite_context};
    Dice dice = {1};
    for (uint32_t index = 0; index < COUNT_OF(COUNTS); index++)
        compare_with_array(&arena, &dice, COUNTS[index]);
    arena_release(&arena);
}
