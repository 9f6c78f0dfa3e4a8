#include "tools/grader/judge.h"

#include <errno.h>

#include "base/diff.h"
#include "tools/grader/own_compiler.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

Verdict judge_setup_failure(Attempt *attempt, int error) {
    text_say(&attempt->test->explanation, "  cannot set up the run: %s\n",
             _(&attempt->test->context, host_error_text(error)));
    return VERDICT_NOT_RUN;
}

Verdict judge_stopped_process(Attempt *attempt, const Finished *run) {
    const TestOptions *options = attempt->judge->options;
    Text *explanation = &attempt->test->explanation;
    switch (run->ending) {
    case HOST_PROCESS_TIMED_OUT:
        text_say(explanation, "  stopped after %g s; `--timeout` sets this limit\n",
                 (double)options->timeout_milliseconds / 1000);
        return VERDICT_TIME_LIMIT;
    case HOST_PROCESS_OUTPUT_LIMIT:
        text_say(explanation, "  stopped after %llu bytes; `--max-output` sets this limit\n",
                 (unsigned long long)options->output_limit);
        return VERDICT_OUTPUT_LIMIT;
    case HOST_PROCESS_SIGNALLED:
        text_say(explanation, "  ended by signal %d\n", run->code);
        diff_quote(&run->errors, explanation);
        return VERDICT_CRASH;
    default: return judge_setup_failure(attempt, run->code);
    }
}

static void add_remarks(Attempt *attempt, const Finished *run, bool are_messages_shown) {
    const TestOptions *options = attempt->judge->options;
    Text *explanation = &attempt->test->explanation;
    if (options->shows_messages && !are_messages_shown)
        diff_quote(&run->errors, explanation);
    if (options->shows_statistics && !options->cases_folder && run->outcome.kind > OUTCOME_REFUSED)
        text_format(explanation, "  instructions: %llu\n  cycles: %llu\n",
                    (unsigned long long)run->outcome.instructions,
                    (unsigned long long)run->outcome.cycles);
}

Verdict judge_run(Attempt *attempt, Finished *run, bool is_fault_allowed) {
    const TestOptions *options = attempt->judge->options;
    Expectation *expectation = &attempt->expectation;
    if (options->ignores_trailing_space) {
        diff_trim(&expectation->output);
        diff_trim(&run->output);
    }
    // A test suite may expect an error of its own program. A student's program must give the status
    // itself.
    bool is_suite = !options->cases_folder && !options->compiler;
    bool is_status_intended = run->outcome.kind == OUTCOME_EXIT ||
                              (outcome_is_fault(run->outcome.kind) ? is_fault_allowed : is_suite);
    Verdict verdict =
        run->ending == HOST_PROCESS_EXITED
            ? expectation_compare(expectation, run, is_status_intended, &attempt->test->explanation)
            : judge_stopped_process(attempt, run);
    add_remarks(attempt, run, verdict != VERDICT_PASS && verdict != VERDICT_WRONG_OUTPUT);
    attempt->test->outcome = run->outcome;
    finished_release(run);
    return verdict;
}

static bool prepare_scratch(Attempt *attempt) {
    attempt->scratch = scratch_create(&attempt->arena);
    if (!attempt->scratch)
        return false;
    FOR_EACH (file, &attempt->judge->suite->data_files)
        if (!file_copy(attempt->arena.context, *file,
                       path_join(&attempt->arena, attempt->scratch, path_name(*file))))
            return false;
    return true;
}

static Verdict run_in_own_folder(Attempt *attempt) {
    const char *program = attempt->test->program->path;
    Finished run =
        test_process_run(attempt->arena.context, attempt->judge->options,
                         &(TestRequest){.program = path_name(program),
                                        .directory = path_folder(&attempt->arena, program),
                                        .input = attempt->expectation.input});
    return judge_run(attempt, &run, true);
}

// A program may open the files under its directory. A scratch folder keeps the expected outputs
// and the other submissions out of its reach.
static Verdict run_submission(Attempt *attempt) {
    const Submission *submission = attempt->test->program;
    Finished run =
        test_process_run(attempt->arena.context, attempt->judge->options,
                         &(TestRequest){.program = path_absolute(&attempt->arena, submission->path),
                                        .directory = attempt->scratch,
                                        .input = attempt->expectation.input,
                                        .submission = submission});
    // In a compiled program, every fault is one of the language's run-time errors.
    return judge_run(attempt, &run,
                     run.outcome.kind != OUTCOME_OTHER_FAULT ||
                         !path_is_assembly(submission->path));
}

static Verdict attempt_test(Attempt *attempt) {
    const TestOptions *options = attempt->judge->options;
    Test *test = attempt->test;
    if (test->program->problem) {
        text_format(&test->explanation, "  %s\n", test->program->problem);
        return VERDICT_NOT_RUN;
    }
    if (!expectation_read(&attempt->expectation, test->stem, &attempt->arena, &test->explanation))
        return VERDICT_NOT_RUN;
    if (!options->cases_folder && !options->compiler)
        return run_in_own_folder(attempt);
    attempt->expectation.has_errors = false; // messages name one file, in one compiler's words
    if (!prepare_scratch(attempt))
        return judge_setup_failure(attempt, errno);
    return options->compiler ? own_compiler_judge(attempt) : run_submission(attempt);
}

static void make_attempt(void *argument) {
    Attempt *attempt = argument;
    attempt->test->verdict = attempt_test(attempt);
    expectation_release(&attempt->expectation);
}

void judge_test(const Judge *judge, Test *test) {
    Attempt attempt = {.judge = judge, .test = test, .arena.context = &test->context};
    uint64_t start = host_milliseconds();
    bool had_enough_memory = context_protect(&test->context, make_attempt, &attempt);
    test->milliseconds = host_milliseconds() - start;
    if (attempt.scratch)
        scratch_remove(attempt.scratch);
    if (had_enough_memory) {
        arena_release(&attempt.arena);
    } else {
        context_release(&test->context);
        test->explanation = (Text){.context = &test->context};
        test->verdict = VERDICT_NOT_RUN;
    }
}
