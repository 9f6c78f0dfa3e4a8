#include "base/strings.h"

#include <criterion/criterion.h>

#include "base/memory.h"

Test(strings, numbers_compare_by_value) {
    static const char *const ordered[] = {"",  "000", "00", "01", "010", "09",  "0", "1",
                                          "9", "10",  "a",  "a2", "a2b", "a10", "b"};
    for (size_t one = 0; one < COUNT_OF(ordered); one++)
        for (size_t other = 0; other < COUNT_OF(ordered); other++) {
            int order = string_compare_naturally(ordered[one], ordered[other]);
            cr_assert((order < 0) == (one < other) && (order > 0) == (one > other), "%s, %s",
                      ordered[one], ordered[other]);
        }
}

Test(strings, only_the_case_of_ascii_is_ignored) {
    cr_assert(string_equals_ignoring_case("Zip.ML", "zIP.ml"));
    cr_assert_not(string_equals_ignoring_case("é", "É"));
    cr_assert_not(string_equals_ignoring_case("[", "{"));
    cr_assert(string_starts_alike("0X1", "0x", 2));
    cr_assert_not(string_starts_alike("0", "0x", 2));
    cr_assert(string_contains_ignoring_case("mov MOVL", " movl"));
    cr_assert_not(string_contains_ignoring_case("mov", "movl"));
}

Test(strings, splitting_keeps_empty_pieces) {
    char text[] = "a,,b", *rest = text;
    cr_assert_str_eq(string_split(&rest, ','), "a");
    cr_assert_str_eq(string_split(&rest, ','), "");
    cr_assert_str_eq(string_split(&rest, ','), "b");
    cr_assert_null(rest);
}
