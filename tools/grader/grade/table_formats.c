// The table for people, and the same as CSV.
#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/vector.h"
#include "tools/grader/fields.h"
#include "tools/grader/grade/feedback.h"
#include "tools/grader/grade/formats.h"

enum { GAP = 2 };

size_t table_name_width(Context *context, const char *name) {
    Text visible = {.context = context};
    diff_append_visible(name, strlen(name), &visible);
    size_t width = utf8_width(text_string(&visible), visible.length);
    text_release(&visible);
    return width;
}

static void append_cell(const char *cell, size_t width, Text *output) {
    size_t used = table_name_width(output->context, cell);
    diff_append_visible(cell, strlen(cell), output);
    text_repeat(output, ' ', width - MINIMUM(used, width) + GAP);
}

static const char *points_as_text(Arena *arena, double points) {
    Text text = {.context = arena->context};
    feedback_append_points(points, &text);
    const char *copy = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return copy;
}

// With no mark, it is the heading.
static void append_cells(Arena *arena, const ClassSummary *summary, const char *name,
                         const mlc_Mark *mark, Text *output) {
    Context *context = arena->context;
    const char *heading = _(context, "submission"), *score = _(context, "score");
    const char *total = points_as_text(arena, summary->facts.total);
    append_cell(mark ? name : heading,
                MAXIMUM(summary->name_width, table_name_width(context, heading)), output);
    append_cell(
        mark ? arena_format(arena, "%s/%s", points_as_text(arena, mark->score), total) : score,
        MAXIMUM(table_name_width(context, score), 2 * strlen(total) + strlen(".5/")), output);
    for (size_t index = 0; index < summary->facts.cases.count; index++) {
        const mlc_CaseFacts *facts = &summary->facts.cases.items[index];
        append_cell(mark ? points_as_text(arena, mark->cases.items[index].score) : facts->name,
                    MAXIMUM(table_name_width(context, facts->name),
                            strlen(points_as_text(arena, facts->points))),
                    output);
    }
}

static void end_row(Text *output) {
    while (output->bytes[output->length - 1] == ' ')
        text_truncate(output, output->length - 1);
    text_append(output, "\n");
}

static void open_table(const ClassSummary *summary, Text *output) {
    Arena arena = {.context = output->context};
    append_cells(&arena, summary, NULL, NULL, output);
    end_row(output);
    arena_release(&arena);
}

// Each kind of failure once, and then the broken rules.
static void append_reasons(Arena *arena, const mlc_Mark *mark, Text *output) {
    Map said = {0};
    size_t start = output->length;
    FOR_EACH (each, &mark->cases)
        if (strcmp(each->verdict, "pass") != 0 && strcmp(each->verdict, "fail") != 0 &&
            !map_get_name(&said, each->verdict)) {
            text_format(output, "%s%s", output->length > start ? ", " : "", each->summary);
            map_put_name(arena, &said, each->verdict, output);
        }
    FOR_EACH (deduction, &mark->deductions)
        text_format(output, "%s%s -%s", output->length > start ? ", " : "", deduction->rule.name,
                    points_as_text(arena, deduction->rule.cost));
}

static void add_to_table(const ClassSummary *summary, const char *name, mlc_Marking *marking,
                         Text *output) {
    mlc_Mark mark = mlc_marking_result(marking);
    Arena arena = {.context = output->context};
    append_cells(&arena, summary, name, &mark, output);
    if (!summary->shows_feedback && mark.problem)
        text_append(output, mark.problem);
    else if (!summary->shows_feedback)
        append_reasons(&arena, &mark, output);
    end_row(output);
    if (summary->shows_feedback)
        feedback_as_text(&mark, "  ", output);
    arena_release(&arena);
}

const ReportFormat TABLE_FORMAT = {open_table, .add = add_to_table};

static void open_csv(const ClassSummary *summary, Text *output) {
    text_append(output, "submission,score,total");
    FOR_EACH (each, &summary->facts.cases) {
        text_append(output, ",");
        field_append_csv(each->name, output);
    }
    text_append(output, "\n");
}

static void append_csv_points(double points, Text *output) {
    text_append(output, ",");
    feedback_append_points(points, output);
}

static void add_to_csv(const ClassSummary *summary, const char *name, mlc_Marking *marking,
                       Text *output) {
    mlc_Mark mark = mlc_marking_result(marking);
    field_append_csv(name, output);
    append_csv_points(mark.score, output);
    append_csv_points(summary->facts.total, output);
    FOR_EACH (each, &mark.cases)
        append_csv_points(each->score, output);
    text_append(output, "\n");
}

const ReportFormat CSV_FORMAT = {open_csv, .add = add_to_csv};
