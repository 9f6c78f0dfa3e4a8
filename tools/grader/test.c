#include "tools/grader/test.h"

#include <string.h>

#include "base/diff.h"
#include "base/status.h"
#include "tools/grader/own_compiler.h"
#include "tools/grader/pool.h"
#include "tools/grader/random.h"
#include "tools/grader/record.h"
#include "tools/grader/reports.h"
#include "tools/grader/table.h"

typedef struct {
    Judge judge;
    Suite *suite;
    FILE *report;
    uint32_t passed;
} Testing;

// The table says which tests of a class failed, so there it takes an option to say why.
static bool is_shown(const TestOptions *options, const Test *test) {
    bool has_passed = test->verdict == VERDICT_PASS;
    if (has_passed && test->explanation.length)
        return true;
    if (options->cases_folder)
        return !has_passed && (options->is_verbose || options->shows_messages);
    return !has_passed || options->is_verbose;
}

static void show_test(const Testing *testing, Test *test) {
    if (!is_shown(testing->judge.options, test))
        return;
    bool has_passed = test->verdict == VERDICT_PASS;
    Text line = {.context = &test->context};
    text_append(&line, has_passed ? "PASS " : "FAIL ");
    diff_append_visible(test->program->path, strlen(test->program->path), &line);
    if (testing->judge.options->cases_folder) {
        text_append(&line, " [");
        diff_append_visible(test_case_name(test), strlen(test_case_name(test)), &line);
        text_append(&line, "]");
    }
    if (!has_passed)
        text_format(&line, ": %s", verdict_description(line.context, test->verdict));
    fprintf(testing->report, "%s\n%s", text_string(&line), text_string(&test->explanation));
    fflush(testing->report);
    text_release(&line);
}

static void perform_test(void *user, uint32_t index, HostLock *lock) {
    const Testing *testing = user;
    (void)lock;
    judge_test(&testing->judge, &testing->suite->tests.items[index]);
}

static void report_test(void *user, uint32_t index) {
    Testing *testing = user;
    Test *test = &testing->suite->tests.items[index];
    testing->passed += test->verdict == VERDICT_PASS;
    show_test(testing, test);
}

// On Ctrl-C each worker first stops its process and removes its scratch folder.
static void run_tests(Testing *testing, Arena *arena) {
    const TestOptions *options = testing->judge.options;
    host_catch_interrupts(HOST_CATCH_ALL);
    if (options->compiler)
        testing->judge.rejected_suffixes =
            own_compiler_find_rejected_suffixes(&testing->judge, arena);
    pool_run(arena->context, &(Pool){testing->suite->tests.count, options->jobs, testing,
                                     perform_test, .report = report_test});
    if (host_is_interrupted())
        host_die_of_interrupt();
    host_catch_interrupts(HOST_CATCH_NONE);
}

// Gives the number of failures. A report for machines has standard output to itself.
static uint32_t run_suite(Suite *suite, const TestOptions *options, Arena *arena) {
    bool is_output_taken = reports_take_standard_output(options);
    Testing testing = {.judge = {.options = options, .suite = suite},
                       .suite = suite,
                       .report = is_output_taken ? stderr : stdout};
    run_tests(&testing, arena);
    Text summary = {.context = arena->context};
    if (options->cases_folder && !is_output_taken)
        grades_as_table(suite, &summary);
    uint32_t failed = suite->tests.count - testing.passed;
    // Scripts read this line, so it is never translated.
    fprintf(testing.report, "%s%u passed, %u failed\n", text_string(&summary), testing.passed,
            failed);
    text_release(&summary);
    return failed;
}

int test_command(Context *context, const TestOptions *options) {
    if (options->random.count)
        return random_test_command(context, options);
    if (options->records)
        return record_command(context, options);
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Suite suite = {0};
    uint32_t failed = 0;
    if (reports_can_be_written(options, &arena, &diagnostics) &&
        suite_find(&suite, &(CaseSearch){options, &arena, &diagnostics})) {
        failed = run_suite(&suite, options, &arena);
        reports_write(context, options, &suite, &diagnostics);
    }
    Status status = failed || diagnostics.error_count ? STATUS_ERROR : STATUS_SUCCESS;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    suite_release(&suite);
    arena_release(&arena);
    return status;
}
