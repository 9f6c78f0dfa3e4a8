// A suite for each submission, with a test for each case and a failed one for each broken rule.
#include <string.h>

#include "base/escape.h"
#include "base/vector.h"
#include "tools/grader/fields.h"
#include "tools/grader/grade/feedback.h"
#include "tools/grader/grade/formats.h"

static void open_junit(const ClassSummary *summary, Text *output) {
    text_append(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    field_append_attribute("name", summary->facts.title, output);
    text_append(output, ">\n");
}

// It empties the explanation.
static void append_test(const char *class, const char *name, const char *verdict, Text *explanation,
                        Text *output) {
    text_append(output, "    <testcase");
    field_append_attribute("classname", class, output);
    field_append_attribute("name", name, output);
    if (strcmp(verdict, "pass") == 0) {
        text_append(output, "/>\n");
    } else {
        text_format(output, ">\n      <failure type=\"%s\" message=\"%s\">", verdict, verdict);
        escape_xml(output, text_string(explanation));
        text_append(output, "</failure>\n    </testcase>\n");
    }
    text_truncate(explanation, 0);
}

static void open_suite(const char *name, const mlc_Mark *mark, Text *output) {
    size_t failures = mark->deductions.count;
    FOR_EACH (each, &mark->cases)
        failures += strcmp(each->verdict, "pass") != 0;
    text_append(output, "  <testsuite");
    field_append_attribute("name", name, output);
    text_format(output, " tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
                mark->cases.count + mark->deductions.count, failures);
    text_append(output, "    <properties><property name=\"score\" value=\"");
    feedback_append_points(mark->score, output);
    text_append(output, "\"/></properties>\n");
}

static void add_to_junit(const ClassSummary *summary, const char *name, mlc_Marking *marking,
                         Text *output) {
    mlc_Mark mark = mlc_marking_result(marking);
    (void)summary;
    Arena arena = {.context = output->context};
    Text explanation = {.context = output->context};
    const char *class = field_junit_class(&arena, name);
    open_suite(name, &mark, output);
    FOR_EACH (each, &mark.cases) {
        if (mark.problem)
            feedback_general_as_text(&mark, "", &explanation);
        feedback_case_as_text(each, "", &explanation);
        append_test(class, each->name, each->verdict, &explanation, output);
    }
    FOR_EACH (deduction, &mark.deductions) {
        feedback_general_as_text(&(mlc_Mark){.deductions = {deduction, 1}}, "", &explanation);
        append_test(class, deduction->rule.text, deduction->rule.name, &explanation, output);
    }
    text_append(output, "  </testsuite>\n");
    text_release(&explanation);
    arena_release(&arena);
}

static void close_junit(const ClassSummary *summary, Text *output) {
    (void)summary;
    text_append(output, "</testsuites>\n");
}

const ReportFormat JUNIT_FORMAT = {open_junit, add_to_junit, close_junit};
