#include "tools/grader/junit.h"

#include "base/escape.h"
#include "tools/grader/fields.h"
#include "tools/mlc/paths.h"

static void append_totals(const Test *tests, uint32_t count, Text *output) {
    uint32_t failures = 0;
    uint64_t milliseconds = 0;
    for (uint32_t index = 0; index < count; index++) {
        failures += tests[index].verdict != VERDICT_PASS;
        milliseconds += tests[index].milliseconds;
    }
    text_format(output, " tests=\"%u\" failures=\"%u\" errors=\"0\" time=\"%.3f\">\n", count,
                failures, (double)milliseconds / 1000);
}

static void append_case(const Test *test, bool is_grading, Text *output) {
    Arena arena = {.context = output->context};
    const char *program = test->program->path;
    text_append(output, "    <testcase");
    field_append_attribute(
        "classname", field_junit_class(&arena, is_grading ? program : path_folder(&arena, program)),
        output);
    field_append_attribute("name", is_grading ? test_case_name(test) : path_name(program), output);
    text_format(output, " time=\"%.3f\"", (double)test->milliseconds / 1000);
    arena_release(&arena);
    if (test->verdict == VERDICT_PASS) {
        text_append(output, "/>\n");
        return;
    }
    const char *name = verdict_name(test->verdict);
    text_format(output, ">\n      <failure type=\"%s\" message=\"%s\">", name, name);
    escape_xml(output, text_string(&test->explanation));
    text_append(output, "</failure>\n    </testcase>\n");
}

void junit_render(const Suite *suite, Text *output) {
    bool is_grading = suite->case_count;
    uint32_t group_size = is_grading ? suite->case_count : suite->tests.count;
    text_append(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    append_totals(suite->tests.items, suite->tests.count, output);
    for (uint32_t first = 0; first < suite->tests.count; first += group_size) {
        const Test *group = &suite->tests.items[first];
        text_append(output, "  <testsuite");
        field_append_attribute("name", is_grading ? group->program->path : "mlc test", output);
        append_totals(group, group_size, output);
        for (uint32_t index = 0; index < group_size; index++)
            append_case(&group[index], is_grading, output);
        text_append(output, "  </testsuite>\n");
    }
    text_append(output, "</testsuites>\n");
}
