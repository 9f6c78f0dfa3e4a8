#include "tools/grader/record.h"

#include <errno.h>
#include <string.h>

#include "base/diff.h"
#include "base/output_file.h"
#include "base/status.h"
#include "tools/grader/suite.h"
#include "tools/grader/test_process.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

typedef struct {
    const TestOptions *options;
    const Suite *suite;
    Arena *arena;
    Diagnostics *diagnostics;
    uint32_t recorded, unchanged, failed;
} Recorder;

typedef struct {
    const char *path;
    const char *bytes; // NULL for a file that the case does without
    size_t length;
} Expected;

enum { EXPECTED_COUNT = 3 };

static void say(const char *word, const char *stem, const char *explanation, Context *context) {
    Text line = {.context = context};
    diff_append_visible(stem, strlen(stem), &line);
    printf("%s %s\n%s", word, text_string(&line), explanation);
    fflush(stdout);
    text_release(&line);
}

// As the test will be run: a class's programs get a scratch folder with the cases' data.
static Finished run_program(Recorder *recorder, const Test *test) {
    Arena *arena = recorder->arena;
    const char *program = test->program->path, *input = arena_format(arena, "%s.in", test->stem);
    TestRequest request = {path_name(program), path_folder(arena, program),
                           .input = host_exists(input) ? input : NULL};
    const char *scratch = recorder->options->cases_folder ? scratch_create(arena) : NULL;
    if (recorder->options->cases_folder && !scratch)
        return (Finished){HOST_PROCESS_NOT_STARTED, .code = errno};
    if (scratch) {
        request = (TestRequest){path_absolute(arena, program), scratch, .input = request.input};
        FOR_EACH (file, &recorder->suite->data_files)
            file_copy(arena->context, *file, path_join(arena, scratch, path_name(*file)));
    }
    Finished run = test_process_run(arena->context, recorder->options, &request);
    if (scratch)
        scratch_remove(scratch);
    return run;
}

// Our messages may change, so `.err` is only kept up to date where it is already.
static void list_files(Recorder *recorder, const Test *test, const Finished *run, Expected *files) {
    Arena *arena = recorder->arena;
    const char *status = arena_format(arena, "%d\n", run->code);
    files[0] = (Expected){arena_format(arena, "%s.status", test->stem), status, strlen(status)};
    files[1] = (Expected){arena_format(arena, "%s.err", test->stem), text_string(&run->errors),
                          run->errors.length};
    files[2] = (Expected){arena_format(arena, "%s.out", test->stem), text_string(&run->output),
                          run->output.length};
    if (run->code == STATUS_SUCCESS && !host_exists(files[0].path))
        files[0].bytes = NULL;
    if (recorder->options->cases_folder || !host_exists(files[1].path))
        files[1].bytes = NULL;
}

// Appends what the case expects of that file today. Without a `.status`, it expects 0.
static bool is_same(const Expected *file, bool is_status, Text *old) {
    bool is_read = file_read(file->path, old);
    if (is_status) {
        text_append(old, is_read ? "" : "0");
        diff_trim(old);
    }
    return is_read && old->length == file->length &&
           memcmp(text_string(old), file->bytes, file->length) == 0;
}

// Leaves out the files that are right already. False if one says something else, and must stay.
static bool compare_files(const Recorder *recorder, Expected *files, Text *explanation) {
    bool is_case = host_exists(files[EXPECTED_COUNT - 1].path), agrees = true;
    for (Expected *file = files; file < files + EXPECTED_COUNT; file++) {
        Text old = {.context = explanation->context};
        bool is_expected = file->bytes && (host_exists(file->path) || is_case);
        if (is_expected && is_same(file, file == files, &old)) {
            file->bytes = NULL;
        } else if (is_expected && !recorder->options->overwrites) {
            text_say(explanation, "  `%s` expects something else (-) than the program gives (+):\n",
                     file->path);
            diff_render(&old,
                        &(Text){old.context, .bytes = (char *)file->bytes, .length = file->length},
                        explanation);
            agrees = false;
        }
        text_release(&old);
    }
    if (!agrees)
        text_say(explanation, "  nothing was changed; `--overwrite` replaces such files\n");
    return agrees;
}

static void write_files(Recorder *recorder, const Test *test, const Expected *files,
                        Text *explanation) {
    uint32_t earlier_errors = recorder->diagnostics->error_count, written = 0;
    for (const Expected *file = files; file < files + EXPECTED_COUNT; file++) {
        if (!file->bytes || recorder->diagnostics->error_count > earlier_errors)
            continue;
        if (host_exists(file->path))
            text_say(explanation, "  `%s` is replaced\n", file->path);
        written +=
            output_file_is_not_source(file->path, test->program->path, recorder->diagnostics) &&
            output_file_write(file->path, file->bytes, file->length, recorder->diagnostics);
    }
    if (recorder->diagnostics->error_count > earlier_errors) {
        recorder->failed++;
    } else if (written > 0) {
        recorder->recorded++;
        say("RECORDED", test->stem, text_string(explanation), explanation->context);
    } else {
        recorder->unchanged++;
    }
}

// False if the run was cut short, so that it shows nothing worth expecting.
static bool describe_ending(const Finished *run, Text *explanation) {
    bool has_ended = run->ending == HOST_PROCESS_EXITED && run->outcome.kind != OUTCOME_UNKNOWN &&
                     run->outcome.kind < OUTCOME_STEP_LIMIT;
    if (!has_ended)
        text_say(explanation, "  the program did not run to its end, so nothing was recorded\n");
    else if (run->code != STATUS_SUCCESS)
        text_say(explanation, "  the program ends with status %d\n", run->code);
    if (run->code != STATUS_SUCCESS)
        diff_quote(&run->errors, explanation);
    return has_ended;
}

static void record_test(Recorder *recorder, const Test *test) {
    Text explanation = {.context = recorder->arena->context};
    Finished run = run_program(recorder, test);
    Expected files[EXPECTED_COUNT];
    list_files(recorder, test, &run, files);
    if (describe_ending(&run, &explanation) && compare_files(recorder, files, &explanation)) {
        write_files(recorder, test, files, &explanation);
    } else if (!host_is_interrupted()) {
        recorder->failed++;
        say("FAIL", test->stem, text_string(&explanation), explanation.context);
    }
    finished_release(&run);
    text_release(&explanation);
}

// One at a time, so that of two programs with one name the second is compared with the first.
int record_command(Context *context, const TestOptions *options) {
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Suite suite = {0};
    Recorder recorder = {options, &suite, &arena, .diagnostics = &diagnostics};
    if (suite_find(&suite, &(CaseSearch){options, &arena, &diagnostics})) {
        host_catch_interrupts(HOST_CATCH_ALL);
        FOR_EACH (test, &suite.tests)
            if (!host_is_interrupted())
                record_test(&recorder, test);
        if (host_is_interrupted())
            host_die_of_interrupt();
        host_catch_interrupts(HOST_CATCH_NONE);
        // Scripts read this line, so it is never translated.
        printf("%u recorded, %u unchanged, %u failed\n", recorder.recorded, recorder.unchanged,
               recorder.failed);
    }
    Status status = recorder.failed || diagnostics.error_count ? STATUS_ERROR : STATUS_SUCCESS;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    suite_release(&suite);
    arena_release(&arena);
    return status;
}
