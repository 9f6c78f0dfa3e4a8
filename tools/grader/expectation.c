#include "tools/grader/expectation.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/status.h"
#include "tools/grader/diff.h"
#include "tools/mlc/files.h"

enum { HIGHEST_STATUS = 255 };

// NULL if the case has no such file.
static const char *beside(const Trial *trial, const char *suffix, Arena *arena) {
    const char *path = arena_format(arena, "%s%s", trial->stem, suffix);
    return access(path, F_OK) == 0 ? path : NULL;
}

static bool read_bytes(const char *path, Text *contents, Trial *trial) {
    if (file_read(path, contents))
        return true;
    text_say(&trial->explanation, "  cannot read `%s`: %s\n", path, strerror(errno));
    return false;
}

// It is read like a source, since `echo 3 > a.status` writes UTF-16 in some shells.
static bool read_status(const char *path, int *status, Trial *trial, Arena *arena) {
    const char *problem;
    const Source *source = source_read(arena, path, &problem);
    const char *text = source ? source->text : "";
    char *end;
    long value = strtol(text, &end, 10);
    *status = (int)value;
    if (end != text && !end[strspn(end, " \t\n")] && value >= 0 && value <= HIGHEST_STATUS)
        return true;
    text_say(&trial->explanation, "  `%s` must hold a number from 0 to 255\n", path);
    return false;
}

bool expectation_read(Expectation *expectation, Trial *trial, Arena *arena) {
    const char *errors = beside(trial, ".err", arena), *status = beside(trial, ".status", arena);
    *expectation = (Expectation){.input = beside(trial, ".in", arena),
                                 .has_errors = errors,
                                 .output.context = arena->context,
                                 .errors.context = arena->context};
    return read_bytes(arena_format(arena, "%s.out", trial->stem), &expectation->output, trial) &&
           (!errors || read_bytes(errors, &expectation->errors, trial)) &&
           (!status || read_status(status, &expectation->status, trial, arena));
}

void expectation_release(Expectation *expectation) {
    text_release(&expectation->output);
    text_release(&expectation->errors);
}

void expectation_trim(Text *text) {
    if (!text->length)
        return;
    static const char mark[] = "\xef\xbb\xbf";
    size_t index = strncmp(text->bytes, mark, strlen(mark)) == 0 ? strlen(mark) : 0;
    size_t kept = 0;
    for (; index < text->length; index++) {
        while (text->bytes[index] == '\n' && kept > 0 && text->bytes[kept - 1] != '\n' &&
               isspace((uint8_t)text->bytes[kept - 1]))
            kept--;
        text->bytes[kept++] = text->bytes[index];
    }
    while (kept > 0 && isspace((uint8_t)text->bytes[kept - 1]))
        kept--;
    text_truncate(text, kept);
    text_append(text, kept ? "\n" : "");
}

static bool are_equal(const Text *left, const Text *right) {
    return left->length == right->length &&
           memcmp(text_string(left), text_string(right), left->length) == 0;
}

// A program may choose any status for itself. Ours come with a message, which is in English.
static Verdict verdict_of_status(const ProcessResult *run) {
    const char *messages = text_string(&run->errors);
    if (run->code == STATUS_ERROR && strstr(messages, ": error: "))
        return VERDICT_COMPILE_ERROR;
    if (run->code == STATUS_USAGE && strstr(messages, ": error: "))
        return VERDICT_NOT_RUN;
    if (run->code == STATUS_RUNTIME_ERROR && strstr(messages, ": runtime error: "))
        return VERDICT_RUNTIME_ERROR;
    if (run->code == STATUS_LIMIT && strstr(messages, ": stopped: "))
        return VERDICT_STEP_LIMIT;
    return VERDICT_WRONG_STATUS;
}

// The checks go from the least to the most telling, and the last that fails gives the verdict.
Verdict expectation_compare(const Expectation *expectation, const ProcessResult *run,
                            Text *explanation) {
    Verdict verdict = VERDICT_PASS;
    bool is_status_wrong = run->code != expectation->status;
    bool never_ran = is_status_wrong && verdict_of_status(run) == VERDICT_COMPILE_ERROR;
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
        text_say(explanation, "  the exit status is %d instead of %d\n", run->code,
                 expectation->status);
        if (!expectation->has_errors)
            diff_quote(&run->errors, explanation);
        verdict = verdict_of_status(run);
    }
    return verdict;
}
