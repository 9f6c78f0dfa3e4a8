#include "base/diagnostics.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/escape.h"
#include "base/suggestion.h"

static Context suite_context;
static Arena arena = {.context = &suite_context};
static Diagnostics diagnostics = {.arena.context = &suite_context};
static Text output = {.context = &suite_context};

static void release(void) {
    arena_release(&arena);
    diagnostics_release(&diagnostics);
    text_release(&output);
}

TestSuite(diagnostics, .fini = release);

static Span span_of(const Source *source, const char *part) {
    uint32_t start = (uint32_t)(strstr(source->text, part) - source->text);
    return (Span){source, start, start + (uint32_t)strlen(part)};
}

static const char *rendered(void) {
    diagnostics_render(&diagnostics, &output);
    return text_string(&output);
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

Test(diagnostics, they_come_in_the_order_of_the_source_with_their_notes) {
    const Source *source = source_from_text(&arena, "f", "one\ntwo");
    report_error(&diagnostics, span_of(source, "two"), "test", "second");
    report_note(&diagnostics, (Span){0}, "advice");
    report_warning(&diagnostics, span_of(source, "ne"), "test", "first");
    cr_expect_str_eq(rendered(), "f:1:2: warning: first\n"
                                 "    1 | one\n"
                                 "      |  ^~\n"
                                 "f:2:1: error: second\n"
                                 "    2 | two\n"
                                 "      | ^~~\n"
                                 "  note: advice\n");
}

Test(diagnostics, the_caret_lines_up_after_tabs_and_wide_characters) {
    const Source *source = source_from_text(&arena, "f", "é\t日本\033x");
    report_error(&diagnostics, span_of(source, "x"), "test", "here");
    cr_expect_str_eq(rendered(), "f:1:6: error: here\n"
                                 "    1 | é       日本?x\n"
                                 "      |              ^\n");
}

Test(diagnostics, long_lines_and_long_names_are_cut) {
    char *line = memset(arena_allocate(&arena, 100001), 'a', 100000);
    report_error(&diagnostics, (Span){source_from_text(&arena, "f", line), 50000, 90000}, "test",
                 "%s", line);
    cr_expect_lt(strlen(rendered()), 1600);
    cr_expect_eq(occurrences(output.bytes, "..."), 3);
}

Test(diagnostics, only_the_first_twenty_errors_are_shown) {
    const Source *source = source_from_text(&arena, "f", "abcdefghijklmnopqrstuvwxyz");
    for (uint32_t offset = 26; offset-- > 0;)
        report_error(&diagnostics, (Span){source, offset, offset + 1}, "test", "<%u>", offset);
    cr_expect_eq(occurrences(rendered(), "error: "), 20);
    cr_expect(strstr(output.bytes, "<19>") && !strstr(output.bytes, "<20>"));
    cr_expect(strstr(output.bytes, "Only the first 20 errors are shown.\n"));
    cr_expect_eq(diagnostics.error_count, 26);
}

Test(diagnostics, a_hidden_warning_takes_its_notes_with_it) {
    report_file_error(&diagnostics, "f", "kept");
    diagnostics.warnings = WARNINGS_HIDDEN;
    report_warning(&diagnostics, (Span){0}, "test", "hidden");
    report_note(&diagnostics, (Span){0}, "hidden too");
    diagnostics.warnings = WARNINGS_ARE_ERRORS;
    report_warning(&diagnostics, (Span){0}, "test", "raised");
    cr_expect_str_eq(rendered(), "f: error: kept\nerror: raised\n");
    cr_expect_eq(diagnostics.error_count, 2);
}

Test(diagnostics, json_has_one_object_a_line) {
    diagnostics.format = DIAGNOSTICS_JSON;
    report_error(&diagnostics, span_of(source_from_text(&arena, "a\"b", "é x\ny"), "x\ny"), "test",
                 "\\\t");
    report_note(&diagnostics, (Span){0}, "n");
    cr_expect_str_eq(rendered(),
                     "{\"severity\": \"error\", \"file\": \"a\\\"b\", \"line\": 1, \"column\": 3, "
                     "\"end_line\": 2, \"end_column\": 2, \"message\": \"\\\\\\u0009\", \"notes\": "
                     "[{\"severity\": \"note\", \"message\": \"n\", \"notes\": []}]}\n");
}

Test(diagnostics, escaped_text_stays_text) {
    escape_xml(&output, "<a b=\"&\">\1\xff|");
    escape_dot(&output, "\"\\N&\n");
    cr_expect_str_eq(output.bytes, "&lt;a b=&quot;&amp;&quot;&gt;\ufffd\ufffd|\\\"\\\\N&amp;\\n");
}

static const char *suggest(const char *word, const char *one, const char *other) {
    Suggestion suggestion = {.word = word};
    suggestion_consider(&suggestion, one);
    suggestion_consider(&suggestion, other);
    return suggestion.best ? suggestion.best : "nothing";
}

Test(diagnostics, the_nearest_name_is_suggested) {
    cr_expect_str_eq(suggest("totla", "table", "total"), "total");
    cr_expect_str_eq(suggest("Total", "Totals", "total"), "total");
    cr_expect_str_eq(suggest("n", "m", "N"), "N");
    cr_expect_str_eq(suggest("MAXIMUM", "minimum", "maximum"), "maximum");
    cr_expect_str_eq(suggest("ete", "tete", "été"), "été");
    cr_expect_str_eq(suggest("x", "y", "xs"), "nothing");
    cr_expect_str_eq(suggest("count", "count", "total"), "nothing");
}
