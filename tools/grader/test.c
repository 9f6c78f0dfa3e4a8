#include "tools/grader/test.h"

#include <pthread.h>
#include <sched.h>
#include <string.h>

#include "base/output_file.h"
#include "base/status.h"
#include "tools/grader/diff.h"
#include "tools/grader/judge.h"
#include "tools/grader/junit.h"
#include "tools/grader/table.h"
#include "tools/mlc/paths.h"

enum { WORKER_STACK_SIZE = 1 << 20 };

// The trials, as the workers share them out. Results are shown in the trials' order, each as soon
// as all before it are known, so that the report does not depend on which process was faster.
typedef struct {
    Judge judge;
    Suite *suite;
    FILE *report;
    pthread_mutex_t lock; // guards the fields below
    bool *is_done;
    uint32_t started, shown, passed;
    bool is_out_of_memory;
} Pool;

typedef struct {
    const Pool *pool;
    Trial *trial;
} Task;

static void show_trial(void *argument) {
    const Pool *pool = ((Task *)argument)->pool;
    const Trial *trial = ((Task *)argument)->trial;
    const TestOptions *options = pool->judge.options;
    bool has_passed = trial->verdict == VERDICT_PASS;
    // The table says which trials of a class failed; --verbose adds why.
    if (options->cases_folder ? has_passed || !options->is_verbose
                              : has_passed && !options->is_verbose)
        return;
    Text name = {.context = trial->explanation.context};
    diff_append_visible(trial->program, strlen(trial->program), &name);
    if (options->cases_folder)
        text_format(&name, " [%s]", trial_case_name(trial));
    fprintf(pool->report, "%s %s", has_passed ? "PASS" : "FAIL", text_string(&name));
    if (!has_passed)
        fprintf(pool->report, ": %s", verdict_description(name.context, trial->verdict));
    fprintf(pool->report, "\n%s", text_string(&trial->explanation));
    fflush(pool->report);
    text_release(&name);
}

static void run_trial(void *argument) {
    Task *task = argument;
    judge_trial(&task->pool->judge, task->trial);
}

// False if memory ran out.
static bool perform(void (*job)(void *), const Pool *pool, Trial *trial) {
    return context_protect(&trial->context, job, &(Task){pool, trial});
}

static void *work(void *argument) {
    Pool *pool = argument;
    Trial *trials = pool->suite->trials.items;
    uint32_t count = pool->suite->trials.count;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < count && !pool->is_out_of_memory) {
        uint32_t index = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        bool is_done = perform(run_trial, pool, &trials[index]);
        pthread_mutex_lock(&pool->lock);
        pool->is_done[index] = is_done;
        pool->is_out_of_memory |= !is_done;
        pool->passed += trials[index].verdict == VERDICT_PASS;
        while (pool->shown < count && pool->is_done[pool->shown])
            pool->is_out_of_memory |= !perform(show_trial, pool, &trials[pool->shown++]);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static uint32_t count_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (uint32_t)CPU_COUNT(&allowed) : 1;
}

// This thread is a worker too, so the trials run even if the system gives us no other.
static void run_workers(Pool *pool) {
    uint32_t jobs = pool->judge.options->jobs ? pool->judge.options->jobs : count_processors();
    jobs = MINIMUM(MINIMUM(jobs, TEST_JOBS_LIMIT), pool->suite->trials.count);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_SIZE);
    pthread_t threads[TEST_JOBS_LIMIT];
    uint32_t count = 0;
    while (count + 1 < jobs && pthread_create(&threads[count], &attributes, work, pool) == 0)
        count++;
    work(pool);
    while (count > 0)
        pthread_join(threads[--count], NULL);
    pthread_attr_destroy(&attributes);
}

// A report's name is easily left out, as in `--csv *.ml`, and the first program then stands for it.
static bool may_hold_report(const char *path, Diagnostics *diagnostics) {
    if (!path || !(path_is_program(path) || path_is_expectation(path)))
        return true;
    report_file_error(diagnostics, path, "a report cannot be named like a program or a case");
    return false;
}

static bool is_standard_output(const char *path) {
    return path && output_file_is_standard(path);
}

static bool are_reports_apart(const TestOptions *options, Arena *arena, Diagnostics *diagnostics) {
    const char *path = options->csv_path, *other = options->junit_path;
    if (!path || !other)
        return true;
    if (!(is_standard_output(path) && is_standard_output(other)) &&
        strcmp(path_resolved(arena, path), path_resolved(arena, other)) != 0)
        return true;
    report_file_error(diagnostics, path, "the CSV and the JUnit report need a file each");
    return false;
}

static void write_report(const char *path, void (*render)(const Suite *, Text *),
                         const Suite *suite, Diagnostics *diagnostics) {
    if (!path)
        return;
    Text text = {.context = diagnostics->arena.context};
    render(suite, &text);
    output_file_write(path, text.bytes, text.length, diagnostics);
    text_release(&text);
}

// Gives the number of failures. A report for machines has standard output to itself.
static uint32_t run_suite(Suite *suite, const TestOptions *options, Arena *arena) {
    bool is_output_taken =
        is_standard_output(options->csv_path) || is_standard_output(options->junit_path);
    Pool pool = {.judge = judge_create(options, suite, arena),
                 .suite = suite,
                 .report = is_output_taken ? stderr : stdout,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .is_done = NEW_ARRAY(arena, bool, suite->trials.count)};
    run_workers(&pool);
    if (pool.is_out_of_memory)
        context_out_of_memory(arena->context);
    Text summary = {.context = arena->context};
    if (options->cases_folder && !is_output_taken)
        grades_as_table(suite, &summary);
    uint32_t failed = suite->trials.count - pool.passed;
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
    if (may_hold_report(options->csv_path, &diagnostics) &&
        may_hold_report(options->junit_path, &diagnostics) &&
        are_reports_apart(options, &arena, &diagnostics) &&
        suite_find(&suite, options, &arena, &diagnostics)) {
        failed = run_suite(&suite, options, &arena);
        write_report(options->csv_path, grades_as_csv, &suite, &diagnostics);
        write_report(options->junit_path, junit_render, &suite, &diagnostics);
    }
    Status status = failed || diagnostics.error_count ? STATUS_ERROR : STATUS_SUCCESS;
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    suite_release(&suite);
    arena_release(&arena);
    return status;
}
