#include "tools/grader/table.h"

#include <string.h>

#include "base/encoding.h"
#include "tools/grader/diff.h"

enum { LEADING_COLUMNS = 2, GAP = 2 }; // the program and its score come before the cases

static uint32_t count_passed(const Suite *suite, const Trial *row) {
    uint32_t passed = 0;
    for (uint32_t index = 0; index < suite->case_count; index++)
        passed += row[index].verdict == VERDICT_PASS;
    return passed;
}

// Row 0 is the heading.
static void append_cell(const Suite *suite, uint32_t row, uint32_t column, Text *output) {
    const Trial *trials = suite->trials.items + (size_t)(row ? row - 1 : 0) * suite->case_count;
    if (row && column == 1) {
        text_format(output, "%u/%u", count_passed(suite, trials), suite->case_count);
        return;
    }
    const char *words;
    if (column == 0)
        words = row ? trials->program : _(output->context, "program");
    else if (column == 1)
        words = _(output->context, "score");
    else if (row)
        words = verdict_description(output->context, trials[column - LEADING_COLUMNS].verdict);
    else
        words = trial_case_name(&trials[column - LEADING_COLUMNS]);
    diff_append_visible(words, strlen(words), output);
}

static size_t cell_width(Context *context, const Suite *suite, uint32_t row, uint32_t column) {
    Text cell = {.context = context};
    append_cell(suite, row, column, &cell);
    size_t width = utf8_width(text_string(&cell), cell.length);
    text_release(&cell);
    return width;
}

void grades_as_table(const Suite *suite, Text *output) {
    uint32_t rows = 1 + suite->trials.count / suite->case_count;
    uint32_t columns = LEADING_COLUMNS + suite->case_count;
    Arena arena = {.context = output->context};
    size_t *widths = NEW_ARRAY(&arena, size_t, columns);
    for (uint32_t row = 0; row < rows; row++)
        for (uint32_t column = 0; column < columns; column++)
            widths[column] =
                MAXIMUM(widths[column], cell_width(output->context, suite, row, column));
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            append_cell(suite, row, column, output);
            if (column + 1 < columns)
                text_repeat(output, ' ',
                            widths[column] - cell_width(output->context, suite, row, column) + GAP);
        }
        text_append(output, "\n");
    }
    arena_release(&arena);
}

// Students name their own files. A spreadsheet would run a cell that starts like a formula, unless
// an apostrophe comes first.
static void append_field(const char *field, Text *output) {
    const char *quote = strpbrk(field, ",;\"\r\n\t") ? "\"" : "";
    text_append(output, quote);
    text_append(output, *field && strchr("=+-@\t\r", *field) ? "'" : "");
    for (; *field; field++)
        text_repeat(output, *field, *field == '"' ? 2 : 1);
    text_append(output, quote);
}

void grades_as_csv(const Suite *suite, Text *output) {
    text_append(output, "program,passed,total");
    for (uint32_t index = 0; index < suite->case_count; index++) {
        text_append(output, ",");
        append_field(trial_case_name(&suite->trials.items[index]), output);
    }
    for (uint32_t first = 0; first < suite->trials.count; first += suite->case_count) {
        const Trial *row = &suite->trials.items[first];
        text_append(output, "\n");
        append_field(row->program, output);
        text_format(output, ",%u,%u", count_passed(suite, row), suite->case_count);
        for (uint32_t index = 0; index < suite->case_count; index++)
            text_format(output, ",%s", verdict_name(row[index].verdict));
    }
    text_append(output, "\n");
}
