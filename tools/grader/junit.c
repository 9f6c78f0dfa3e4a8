#include "tools/grader/junit.h"

#include <string.h>

#include "base/escape.h"
#include "tools/grader/diff.h"
#include "tools/mlc/paths.h"

// A file's name may hold any bytes, and XML may not.
static void append_attribute(const char *name, const char *value, Text *output) {
    Text visible = {.context = output->context};
    diff_append_visible(value, strlen(value), &visible);
    text_format(output, " %s=\"", name);
    escape_xml(output, text_string(&visible));
    text_append(output, "\"");
    text_release(&visible);
}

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

// Readers of JUnit take what follows the last dot of a class for its name.
static const char *class_name(Arena *arena, const char *path) {
    char *name = arena_string(arena, path, strlen(path));
    char *last = name + (path_name(name) - name);
    for (char *dot = last + strspn(last, "."); (dot = strchr(dot, '.'));)
        *dot = '_';
    return name;
}

static void append_case(const Test *test, bool is_grading, Text *output) {
    Arena arena = {.context = output->context};
    const char *program = test->program->path;
    text_append(output, "    <testcase");
    append_attribute("classname",
                     class_name(&arena, is_grading ? program : path_folder(&arena, program)),
                     output);
    append_attribute("name", is_grading ? test_case_name(test) : path_name(program), output);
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
        append_attribute("name", is_grading ? group->program->path : "mlc test", output);
        append_totals(group, group_size, output);
        for (uint32_t index = 0; index < group_size; index++)
            append_case(&group[index], is_grading, output);
        text_append(output, "  </testsuite>\n");
    }
    text_append(output, "</testsuites>\n");
}
