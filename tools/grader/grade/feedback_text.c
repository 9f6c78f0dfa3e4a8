#include <string.h>

#include "base/messages.h"
#include "base/vector.h"
#include "tools/grader/grade/feedback.h"

void feedback_append_points(double points, Text *output) {
    text_format(output, "%.15g", points);
}

static void append_lines(const char *lines, const char *indent, uint32_t number, Text *output) {
    for (const char *line = lines;; line++) {
        int length = (int)strcspn(line, "\n");
        if (number)
            text_format(output, "%s  %4u | %.*s\n", indent, number++, length, line);
        else
            text_format(output, "%s       | %.*s\n", indent, length, line);
        if (!*(line += length))
            return;
    }
}

static void append_remarks(mlc_Remarks remarks, const char *indent, Text *output) {
    FOR_EACH (remark, &remarks) {
        text_append(output, indent);
        if (remark->line)
            text_format(output, "%s:%u: ", remark->file, remark->line);
        else if (remark->file)
            text_format(output, "%s: ", remark->file);
        text_format(output, "%s\n", remark->message);
        if (remark->quotation)
            append_lines(remark->quotation, indent, remark->line, output);
        FOR_EACH (note, &remark->notes)
            text_format(output, "%s  %s\n", indent, *note);
    }
}

static void append_side(const char *heading, const char *text, uint32_t first_line,
                        const char *indent, Text *output) {
    text_format(output, "%s%s\n", indent, heading);
    append_lines(*text ? text : _(output->context, "(nothing)"), indent, *text ? first_line : 0,
                 output);
}

static void append_mismatch(const mlc_Mismatch *mismatch, const char *indent, Text *output) {
    Arena arena = {.context = output->context};
    if (mismatch->first_line) {
        append_side(arena_say(&arena, "%s: expected", mismatch->subject), mismatch->expected,
                    mismatch->first_line, indent, output);
        append_side(_(arena.context, "and got"), mismatch->got, mismatch->first_line, indent,
                    output);
    } else {
        text_format(output, "%s%s\n", indent,
                    arena_say(&arena, "%s: expected %s, got %s", mismatch->subject,
                              mismatch->expected, mismatch->got));
    }
    arena_release(&arena);
}

void feedback_case_as_text(const mlc_CaseMark *mark, const char *indent, Text *output) {
    if (mark->call)
        text_format(output, "%s%s\n", indent, mark->call);
    if (mark->input)
        append_side(_(output->context, "input"), mark->input, 1, indent, output);
    FOR_EACH (mismatch, &mark->mismatches)
        append_mismatch(mismatch, indent, output);
    append_remarks(mark->remarks, indent, output);
}

void feedback_general_as_text(const mlc_Mark *mark, const char *indent, Text *output) {
    Arena arena = {.context = output->context};
    if (mark->problem)
        text_format(output, "%s%s\n", indent, mark->problem);
    append_remarks(mark->remarks, indent, output);
    FOR_EACH (deduction, &mark->deductions) {
        text_format(output, "%s-", indent);
        feedback_append_points(deduction->rule.cost, output);
        text_format(output, "  %s\n", deduction->rule.text);
        append_remarks(deduction->remarks, arena_format(&arena, "%s  ", indent), output);
    }
    arena_release(&arena);
}

void feedback_as_text(const mlc_Mark *mark, const char *indent, Text *output) {
    Arena arena = {.context = output->context};
    FOR_EACH (each, &mark->cases) {
        if (mark->problem || strcmp(each->verdict, "pass") == 0)
            continue;
        text_append(output, indent);
        text_say(output, "case `%s`: %s\n", each->name, each->summary);
        feedback_case_as_text(each, arena_format(&arena, "%s  ", indent), output);
    }
    feedback_general_as_text(mark, indent, output);
    arena_release(&arena);
}
