// `--json`, and Gradescope's `results.json`.
#include <string.h>

#include "base/json.h"
#include "base/vector.h"
#include "tools/common/client.h"
#include "tools/grader/grade/feedback.h"
#include "tools/grader/grade/formats.h"

static void open_json(const ClassSummary *summary, Text *output) {
    Json json = {.output = output};
    json_open_object(&json, NULL);
    json_put_string(&json, "title", summary->facts.title);
    json_put_real(&json, "total", summary->facts.total);
    json_open_array(&json, "submissions");
}

static void add_to_json(const ClassSummary *summary, const char *name, mlc_Marking *marking,
                        Text *output) {
    mlc_Bytes text;
    client_check(output->context, mlc_marking_json(marking, name, &text));
    text_format(output, "%s\n%s", summary->marked ? "," : "", text.bytes);
}

static void close_json(const ClassSummary *summary, Text *output) {
    Json json = {.output = output};
    text_append(output, "\n");
    json_close_array(&json);
    json_put_boolean(&json, "complete", summary->marked == summary->expected);
    json_close_object(&json);
    text_append(output, "\n");
}

const ReportFormat JSON_FORMAT = {open_json, add_to_json, close_json};

static void put_test(Json *json, const mlc_CaseMark *mark) {
    Text words = {.context = json->output->context};
    if (strcmp(mark->verdict, "fail") != 0 && strcmp(mark->verdict, "pass") != 0)
        text_format(&words, "%s\n", mark->summary);
    feedback_case_as_text(mark, "", &words);
    json_open_object(json, NULL);
    json_put_string(json, "name", mark->name);
    json_put_real(json, "score", mark->score);
    json_put_real(json, "max_score", mark->total);
    json_put_string(json, "status", strcmp(mark->verdict, "pass") == 0 ? "passed" : "failed");
    json_put_string(json, "output", text_string(&words));
    json_put_string(json, "visibility", mark->is_hidden ? "hidden" : "visible");
    json_close_object(json);
    text_release(&words);
}

// Gradescope takes `score` in place of the sum of the tests, so the deductions count. Unless it is
// told that they are text, it may show outputs as HTML.
static void add_to_gradescope(const ClassSummary *summary, const char *name, mlc_Marking *marking,
                              Text *output) {
    (void)summary, (void)name;
    mlc_Mark mark = mlc_marking_result(marking);
    Text general = {.context = output->context};
    feedback_general_as_text(&mark, "", &general);
    Json json = {.output = output};
    json_open_object(&json, NULL);
    json_put_real(&json, "score", mark.score);
    json_put_string(&json, "output", text_string(&general));
    json_put_string(&json, "output_format", "text");
    json_put_string(&json, "test_output_format", "text");
    json_put_string(&json, "test_name_format", "text");
    json_open_array(&json, "tests");
    FOR_EACH (each, &mark.cases)
        put_test(&json, each);
    json_close_array(&json);
    json_close_object(&json);
    text_append(output, "\n");
    text_release(&general);
}

const ReportFormat GRADESCOPE_FORMAT = {.add = add_to_gradescope};
