#include "workbench/grammar/general/natural.h"

#include <inttypes.h>

enum { BASE = 1000000000, MOST_GROUPS = NATURAL_DIGIT_LIMIT / 9 };

static void widen(Arena *arena, Natural *number, uint32_t count) {
    while (number->count < count)
        vector_push(arena, number, 0);
}

void natural_add_product(Arena *arena, Natural *sum, const Natural *left, const Natural *right) {
    widen(arena, sum, MINIMUM(left->count + right->count - 1, MOST_GROUPS + 1));
    for (uint32_t shift = 0; shift < left->count && !natural_is_too_large(sum); shift++) {
        uint64_t carry = 0;
        for (uint32_t place = 0; place < right->count || carry; place++) {
            widen(arena, sum, shift + place + 1);
            carry += sum->items[shift + place];
            carry += place < right->count ? (uint64_t)left->items[shift] * right->items[place] : 0;
            sum->items[shift + place] = (uint32_t)(carry % BASE);
            carry /= BASE;
        }
    }
}

bool natural_is_too_large(const Natural *number) {
    return number->count > MOST_GROUPS;
}

void natural_write(Text *output, const Natural *number) {
    text_append_integer(output, number->count ? vector_last(number) : 0);
    for (uint32_t place = number->count; place > 1; place--)
        text_format(output, "%09" PRIu32, number->items[place - 2]);
}
