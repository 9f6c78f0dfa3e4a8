#include "mips-sim/report/call_list.h"

#include <criterion/criterion.h>

// A site is its line, but for 1000 and more: those are other calls on the same lines.
static Call describe(const void *context, uint32_t site) {
    (void)context;
    return (Call){site % 1000 == 9 ? NULL : "f", "p", site % 1000, site};
}

static CallList list_of(const uint32_t *sites, size_t count) {
    return (CallList){sites, count, describe, NULL};
}

static void expect_list(Context *context, const uint32_t *sites, size_t count,
                        const char *expected) {
    Text text = {.context = context};
    CallList list = list_of(sites, count);
    call_list_render(&list, &text);
    cr_expect_str_eq(text_string(&text), expected);
    text_release(&text);
}

Test(call_list, folds_calls_that_read_the_same) {
    Context *context = &(Context){0};
    expect_list(context, NULL, 0, "");
    expect_list(context, (uint32_t[]){1, 2, 1002, 2, 9}, 5,
                "  in a routine called at p:9\n"
                "  in `f`, called at p:2 (3 times)\n"
                "  in `f`, called at p:1\n");
}

Test(call_list, folds_a_cycle) {
    Context *context = &(Context){0};
    expect_list(context, (uint32_t[]){1, 2, 3, 3, 2, 3, 3}, 7,
                "  in `f`, called at p:3\n"
                "  in `f`, called at p:3\n"
                "  in `f`, called at p:2\n"
                "  ... the 3 calls above come 2 times in a row\n"
                "  in `f`, called at p:1\n");
}

Test(call_list, keeps_both_ends_of_a_list_that_does_not_fold) {
    Context *context = &(Context){0};
    uint32_t sites[100];
    Text expected = {.context = context};
    for (uint32_t i = 0; i < 100; i++) {
        sites[i] = 100 + i;
        if (i < 16 || i >= 96)
            text_format(&expected, "  in `f`, called at p:%u\n", 199 - i);
        text_append(&expected, i == 16 ? "  ... 80 more calls\n" : "");
    }
    expect_list(context, sites, 100, text_string(&expected));
    text_release(&expected);
}

Test(call_list, blames_the_same_call_wherever_a_cycle_is_cut) {
    Context *context = &(Context){0};
    static const uint32_t sites[] = {1, 2, 3, 2, 3, 2, 3, 2, 3, 2, 3};
    for (size_t count = 9; count <= COUNT_OF(sites); count++) {
        CallList list = list_of(sites, count);
        size_t repeats;
        cr_expect_eq(call_list_most_repeated(context, &list, &repeats).line, 2);
        cr_expect_eq(repeats, count / 2);
    }
}
