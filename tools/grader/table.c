#include "tools/grader/table.h"

#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "tools/grader/fields.h"

enum { LEADING_COLUMNS = 2, GAP = 2 }; // the program and its score come before the cases

static uint32_t count_passed(const Suite *suite, const Test *row) {
    uint32_t passed = 0;
    for (uint32_t index = 0; index < suite->case_count; index++)
        passed += row[index].verdict == VERDICT_PASS;
    return passed;
}

// With `--stats`, the sums of a program's instructions and cycles come after its cases.
static const char *const STATISTICS[] = {"instructions", "cycles"};

static uint32_t count_statistics(const Suite *suite) {
    return suite->has_statistics ? COUNT_OF(STATISTICS) : 0;
}

static void append_statistic(const Suite *suite, const Test *row, uint32_t which, Text *output) {
    unsigned long long sum = 0;
    for (uint32_t index = 0; index < suite->case_count; index++)
        sum += which == 0 ? row[index].outcome.instructions : row[index].outcome.cycles;
    text_format(output, "%llu", sum);
}

static const char *heading(const Suite *suite, uint32_t column, const Context *context) {
    if (column < LEADING_COLUMNS)
        return column == 0 ? _(context, "program") : _(context, "score");
    uint32_t index = column - LEADING_COLUMNS;
    return index < suite->case_count ? test_case_name(&suite->tests.items[index])
                                     : STATISTICS[index - suite->case_count];
}

// Row 0 is the heading.
static void append_cell(const Suite *suite, uint32_t row, uint32_t column, Text *output) {
    const Test *tests = suite->tests.items + (size_t)(row ? row - 1 : 0) * suite->case_count;
    uint32_t index = column - LEADING_COLUMNS;
    if (row == 0 || column == 0) {
        const char *words = row ? tests->program->path : heading(suite, column, output->context);
        diff_append_visible(words, strlen(words), output);
    } else if (column == 1) {
        text_format(output, "%u/%u", count_passed(suite, tests), suite->case_count);
    } else if (index < suite->case_count) {
        text_append(output, verdict_description(output->context, tests[index].verdict));
    } else {
        append_statistic(suite, tests, index - suite->case_count, output);
    }
}

static size_t cell_width(Context *context, const Suite *suite, uint32_t row, uint32_t column) {
    Text cell = {.context = context};
    append_cell(suite, row, column, &cell);
    size_t width = utf8_width(text_string(&cell), cell.length);
    text_release(&cell);
    return width;
}

void grades_as_table(const Suite *suite, Text *output) {
    uint32_t rows = 1 + suite->tests.count / suite->case_count;
    uint32_t columns = LEADING_COLUMNS + suite->case_count + count_statistics(suite);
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

void grades_as_csv(const Suite *suite, Text *output) {
    text_append(output, "program,passed,total");
    for (uint32_t index = 0; index < suite->case_count; index++) {
        text_append(output, ",");
        field_append_csv(test_case_name(&suite->tests.items[index]), output);
    }
    for (uint32_t index = 0; index < count_statistics(suite); index++)
        text_format(output, ",%s", STATISTICS[index]);
    for (uint32_t first = 0; first < suite->tests.count; first += suite->case_count) {
        const Test *row = &suite->tests.items[first];
        text_append(output, "\n");
        field_append_csv(row->program->path, output);
        text_format(output, ",%u,%u", count_passed(suite, row), suite->case_count);
        for (uint32_t index = 0; index < suite->case_count; index++)
            text_format(output, ",%s", verdict_name(row[index].verdict));
        for (uint32_t index = 0; index < count_statistics(suite); index++) {
            text_append(output, ",");
            append_statistic(suite, row, index, output);
        }
    }
    text_append(output, "\n");
}
