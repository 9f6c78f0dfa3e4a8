#include "base/diff.h"

#include <criterion/criterion.h>
#include <string.h>

// Releases both texts.
static void expect_diff(Text *expected, Text *actual, const char *rendering) {
    Text output = {.context = actual->context};
    diff_render(expected, actual, &output);
    cr_expect_str_eq(text_string(&output), rendering);
    text_release(&output);
    text_release(expected);
    text_release(actual);
}

static Text numbers(Context *context, int first, int last, int left_out) {
    Text text = {.context = context};
    for (int number = first; number <= last; number++)
        if (number != left_out)
            text_format(&text, "%d\n", number);
    return text;
}

Test(diff, a_missing_line_far_down_does_not_shift_the_rest) {
    Context *context = &(Context){0};
    Text expected = numbers(context, 1, 5003, 0), actual = numbers(context, 1, 5003, 5000);
    expect_diff(&expected, &actual,
                "    4998 | 4998\n"
                "    4999 | 4999\n"
                "  - 5000 | 5000\n"
                "    5001 | 5001\n"
                "    5002 | 5002\n");
}

Test(diff, either_text_may_be_empty) {
    Context *context = &(Context){0};
    Text expected = {.context = context}, actual = numbers(context, 7, 7, 0);
    expect_diff(&expected, &actual, "  +    1 | 7\n");
    expected = numbers(context, 7, 7, 0);
    expect_diff(&expected, &actual, "  -    1 | 7\n");
}

Test(diff, a_long_line_is_cut_around_the_difference) {
    Context *context = &(Context){0};
    Text texts[2] = {{.context = context}, {.context = context}}, output = {.context = context};
    for (int index = 0; index < 2; index++) {
        text_repeat(&texts[index], 'a', 100000);
        text_append(&texts[index], index ? "Y" : "X");
        text_repeat(&texts[index], 'b', 100000);
    }
    diff_render(&texts[0], &texts[1], &output);
    cr_expect(strstr(output.bytes, "aXb") && strstr(output.bytes, "aYb"));
    cr_expect_lt(output.length, 400);
    text_release(&texts[0]);
    text_release(&texts[1]);
    text_release(&output);
}

Test(diff, texts_with_nothing_in_common_give_a_short_report) {
    Context *context = &(Context){0};
    Text expected = numbers(context, 1, 50000, 0), actual = numbers(context, 50001, 100000, 0),
         output = {.context = context};
    diff_render(&expected, &actual, &output);
    cr_expect(strstr(output.bytes, "-    1 | 1\n  +    1 | 50001\n"));
    cr_expect_lt(output.length, 400);
    text_release(&expected);
    text_release(&actual);
    text_release(&output);
}

Test(diff, what_a_terminal_would_hide_or_obey_is_escaped) {
    Context *context = &(Context){0};
    static const char bytes[] = "é\t\r\033[2J\0\xff\u00a0";
    Text output = {.context = context};
    diff_append_visible(bytes, sizeof bytes - 1, &output);
    cr_expect_str_eq(output.bytes, "é\\t\\r\\x1b[2J\\x00\\xff\\u00a0");
    text_release(&output);
}
