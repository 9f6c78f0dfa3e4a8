#include "tools/grader/expectation.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/diff.h"
#include "base/status.h"
#include "tools/mlc/files.h"

enum { HIGHEST_STATUS = 255 };

// NULL if the case has no such file.
static const char *beside(const char *stem, const char *suffix, Arena *arena) {
    const char *path = arena_format(arena, "%s%s", stem, suffix);
    return host_exists(path) || path_is_link(path) ? path : NULL;
}

static bool read_bytes(const char *path, Text *contents, Text *explanation) {
    if (file_read(path, contents))
        return true;
    text_say(explanation, "  cannot read `%s`: %s\n", path,
             _(explanation->context, host_error_text(errno)));
    return false;
}

// Else the program would get the blame for an input that is a folder or a broken link.
static bool check_input(const char *path, Text *explanation) {
    HostStatus status;
    bool exists = host_status(path, &status);
    if (exists && status.kind != HOST_FOLDER)
        return true;
    text_say(explanation, "  cannot read `%s`: %s\n", path,
             _(explanation->context, host_error_text(exists ? EISDIR : errno)));
    return false;
}

// It is read like a source, since `echo 3 > a.status` writes UTF-16 in some shells.
static bool read_status(const char *path, int *status, Arena *arena, Text *explanation) {
    const char *problem;
    const Source *source = source_read(arena, path, &problem);
    const char *text = source ? source->text : "";
    char *end;
    long value = strtol(text, &end, 10);
    *status = (int)value;
    if (end != text && !end[strspn(end, " \t\n")] && value >= 0 && value <= HIGHEST_STATUS)
        return true;
    text_say(explanation, "  `%s` must hold a number from 0 to 255\n", path);
    return false;
}

bool expectation_read(Expectation *expectation, const char *stem, Arena *arena, Text *explanation) {
    const char *errors = beside(stem, ".err", arena), *status = beside(stem, ".status", arena);
    *expectation = (Expectation){.input = beside(stem, ".in", arena),
                                 .output.context = arena->context,
                                 .errors.context = arena->context,
                                 .has_errors = errors};
    return read_bytes(arena_format(arena, "%s.out", stem), &expectation->output, explanation) &&
           (!expectation->input || check_input(expectation->input, explanation)) &&
           (!errors || read_bytes(errors, &expectation->errors, explanation)) &&
           (!status || read_status(status, &expectation->status, arena, explanation));
}

bool expectation_is_refusal(const Expectation *expectation) {
    return expectation->status == STATUS_ERROR && !expectation->output.length;
}

void expectation_release(Expectation *expectation) {
    text_release(&expectation->output);
    text_release(&expectation->errors);
}

static bool are_equal(const Text *left, const Text *right) {
    return left->length == right->length &&
           memcmp(text_string(left), text_string(right), left->length) == 0;
}

// The checks of a compiled program end in an exit of its own, after a message in English.
static Verdict verdict_of_ending(const Finished *run) {
    switch (run->outcome.kind) {
    case OUTCOME_UNKNOWN: return VERDICT_NOT_RUN;
    case OUTCOME_REFUSED: return VERDICT_COMPILE_ERROR;
    case OUTCOME_FAILED_CHECK: return VERDICT_FAILED_CHECK;
    case OUTCOME_STEP_LIMIT: return VERDICT_STEP_LIMIT;
    case OUTCOME_DATA_LIMIT: return VERDICT_MEMORY_LIMIT;
    case OUTCOME_EXIT:
        return run->code == STATUS_RUNTIME_ERROR &&
                       strstr(text_string(&run->errors), ": runtime error: ")
                   ? VERDICT_RUNTIME_ERROR
                   : VERDICT_WRONG_STATUS;
    default: return VERDICT_RUNTIME_ERROR;
    }
}

static void explain_status(const Expectation *expectation, const Finished *run, Text *explanation) {
    if (run->code != expectation->status)
        text_say(explanation, "  the exit status is %d instead of %d\n", run->code,
                 expectation->status);
    else
        text_say(explanation, "  the exit status is %d, but it is not the program's own\n",
                 run->code);
    if (!expectation->has_errors)
        diff_quote(&run->errors, explanation);
}

// The checks go from the least to the most telling, and the last that fails gives the verdict.
Verdict expectation_compare(const Expectation *expectation, const Finished *run,
                            bool is_status_intended, Text *explanation) {
    Verdict verdict = VERDICT_PASS;
    bool is_status_wrong = run->code != expectation->status || !is_status_intended;
    bool never_ran = is_status_wrong && (run->outcome.kind == OUTCOME_REFUSED ||
                                         run->outcome.kind == OUTCOME_DATA_LIMIT);
    if (expectation->has_errors && !are_equal(&expectation->errors, &run->errors)) {
        text_say(explanation, "  standard error (- expected, + printed):\n");
        diff_render(&expectation->errors, &run->errors, explanation);
        verdict = VERDICT_WRONG_MESSAGES;
    }
    if (!never_ran && !are_equal(&expectation->output, &run->output)) {
        text_say(explanation, "  standard output (- expected, + printed):\n");
        diff_render(&expectation->output, &run->output, explanation);
        verdict = VERDICT_WRONG_OUTPUT;
    }
    if (is_status_wrong) {
        explain_status(expectation, run, explanation);
        verdict = verdict_of_ending(run);
    }
    return verdict;
}
