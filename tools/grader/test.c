#include "tools/grader/test.h"

#include <string.h>

#include "base/status.h"
#include "tools/grader/diff.h"
#include "tools/grader/own_compiler.h"
#include "tools/grader/reports.h"
#include "tools/grader/table.h"

enum { WORKER_STACK_SIZE = 1 << 20 };

// The tests, as the workers share them out. Results are shown in the tests' order, each as soon
// as all before it are known, so that the report does not depend on which process was faster.
typedef struct {
    Judge judge;
    Suite *suite;
    FILE *report;
    // The workers' lock guards these.
    bool *is_done;
    uint32_t started, shown, passed;
} Pool;

// The table says which tests of a class failed, so there it takes an option to say why.
static bool is_shown(const TestOptions *options, const Test *test) {
    bool has_passed = test->verdict == VERDICT_PASS;
    if (has_passed && test->explanation.length)
        return true;
    if (options->cases_folder)
        return !has_passed && (options->is_verbose || options->shows_messages);
    return !has_passed || options->is_verbose;
}

static void show_test(const Pool *pool, Test *test) {
    if (!is_shown(pool->judge.options, test))
        return;
    bool has_passed = test->verdict == VERDICT_PASS;
    Text line = {.context = &test->context};
    text_append(&line, has_passed ? "PASS " : "FAIL ");
    diff_append_visible(test->program->path, strlen(test->program->path), &line);
    if (pool->judge.options->cases_folder) {
        text_append(&line, " [");
        diff_append_visible(test_case_name(test), strlen(test_case_name(test)), &line);
        text_append(&line, "]");
    }
    if (!has_passed)
        text_format(&line, ": %s", verdict_description(line.context, test->verdict));
    fprintf(pool->report, "%s\n%s", text_string(&line), text_string(&test->explanation));
    fflush(pool->report);
    text_release(&line);
}

static void work(void *argument, HostLock *lock) {
    Pool *pool = argument;
    Test *tests = pool->suite->tests.items;
    uint32_t count = pool->suite->tests.count;
    host_lock(lock);
    while (pool->started < count && !host_is_interrupted()) {
        uint32_t index = pool->started++;
        host_unlock(lock);
        judge_test(&pool->judge, &tests[index]);
        host_lock(lock);
        pool->is_done[index] = !host_is_interrupted();
        pool->passed += tests[index].verdict == VERDICT_PASS;
        while (pool->shown < count && pool->is_done[pool->shown])
            show_test(pool, &tests[pool->shown++]);
    }
    host_unlock(lock);
}

// On Ctrl-C each worker first stops its process and removes its scratch folder.
static void run_tests(Pool *pool, Arena *arena) {
    const TestOptions *options = pool->judge.options;
    host_catch_interrupts(HOST_CATCH_ALL);
    if (options->compiler)
        pool->judge.rejected_suffixes = own_compiler_find_rejected_suffixes(&pool->judge, arena);
    uint32_t jobs = options->jobs ? options->jobs : host_processor_count();
    jobs = MINIMUM(MINIMUM(jobs, TEST_JOBS_LIMIT), pool->suite->tests.count);
    host_run_workers(jobs, WORKER_STACK_SIZE, work, pool);
    if (host_is_interrupted())
        host_die_of_interrupt();
    host_catch_interrupts(HOST_CATCH_NONE);
}

// Gives the number of failures. A report for machines has standard output to itself.
static uint32_t run_suite(Suite *suite, const TestOptions *options, Arena *arena) {
    bool is_output_taken = reports_take_standard_output(options);
    Pool pool = {.judge = {.options = options, .suite = suite},
                 .suite = suite,
                 .report = is_output_taken ? stderr : stdout,
                 .is_done = NEW_ARRAY(arena, bool, suite->tests.count)};
    run_tests(&pool, arena);
    Text summary = {.context = arena->context};
    if (options->cases_folder && !is_output_taken)
        grades_as_table(suite, &summary);
    uint32_t failed = suite->tests.count - pool.passed;
    // Scripts read this line, so it is never translated.
    fprintf(pool.report, "%s%u passed, %u failed\n", text_string(&summary), pool.passed, failed);
    text_release(&summary);
    return failed;
}

int test_command(Context *context, const TestOptions *options) {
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
