#include "tools/grader/own_compiler.h"

#include <errno.h>
#include <string.h>

#include "base/code_suffix.h"
#include "base/diff.h"
#include "base/status.h"
#include "base/strings.h"
#include "tools/grader/compiler_command.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

enum { TIMEOUTS_TOLERATED = 3 }; // while looking for a program that the compiler accepts

// `source` is a copy in a scratch folder, since many compilers write their output beside it.
static Finished compile(const TestOptions *options, Arena *arena, const char *source) {
    const char *words[] = {source, path_with_suffix(arena, source, ".s"), NULL};
    return test_process_run_other(
        arena->context,
        (HostProcessRequest){.words = words,
                             .shell_command = compiler_script(arena, options->compiler),
                             .input = source,
                             .timeout_milliseconds = options->timeout_milliseconds,
                             .output_limit = SOURCE_SIZE_LIMIT});
}

// ---- Whether the compiler accepts anything ----

static bool is_among(const Strings *suffixes, const char *suffix) {
    FOR_EACH (each, suffixes)
        if (string_equals_ignoring_case(*each, suffix))
            return true;
    return false;
}

static bool is_refusal_expected(Arena *arena, const Test *test) {
    Expectation expectation;
    Text ignored = {.context = arena->context};
    bool is_expected = expectation_read(&expectation, test->stem, arena, &ignored) &&
                       expectation_is_refusal(&expectation);
    expectation_release(&expectation);
    text_release(&ignored);
    return is_expected;
}

typedef struct {
    const TestOptions *options;
    Arena *arena;
    uint32_t tries, timeouts;
} Probe;

static bool accepts(Probe *probe, const char *name, const Text *program) {
    const char *scratch = scratch_create(probe->arena);
    if (!scratch)
        return false;
    const char *source = path_join(probe->arena, scratch, name);
    bool is_accepted = false;
    if (file_write(source, program)) {
        Finished compiler = compile(probe->options, probe->arena, source);
        is_accepted = compiler_has_succeeded(&compiler);
        probe->timeouts += compiler.ending == HOST_PROCESS_TIMED_OUT;
        finished_release(&compiler);
    }
    probe->tries++;
    scratch_remove(scratch);
    return is_accepted;
}

// If the suite has only wrong programs in this language, a right one is made up.
static bool accepts_some_program(const Judge *judge, Arena *arena, const char *suffix) {
    Probe probe = {.options = judge->options, .arena = arena};
    Text program = {.context = arena->context};
    bool is_accepted = false;
    const char *last = NULL;
    FOR_EACH (test, &judge->suite->tests) {
        const char *path = test->program->path;
        if (is_accepted || probe.timeouts == TIMEOUTS_TOLERATED || host_is_interrupted())
            break;
        if (path == last || !string_equals_ignoring_case(path_suffix(path), suffix) ||
            is_refusal_expected(arena, test))
            continue;
        last = path;
        text_truncate(&program, 0);
        is_accepted = file_read(path, &program) && accepts(&probe, path_name(path), &program);
    }
    if (!probe.tries) {
        text_truncate(&program, 0);
        text_append(&program, string_equals_ignoring_case(suffix, ".tg")    ? "printint(1)\n"
                              : string_equals_ignoring_case(suffix, ".tig") ? "print(\"1\")\n"
                                                                            : "ECRIRE 1.\n");
        is_accepted = accepts(&probe, arena_format(arena, "one%s", suffix), &program);
    }
    text_release(&program);
    return is_accepted;
}

Strings own_compiler_find_rejected_suffixes(const Judge *judge, Arena *arena) {
    Strings tried = {0}, rejected = {0};
    FOR_EACH (test, &judge->suite->tests) {
        const char *suffix = path_suffix(test->program->path);
        if (is_among(&tried, suffix) || !is_refusal_expected(arena, test))
            continue;
        vector_push(arena, &tried, suffix);
        if (!accepts_some_program(judge, arena, suffix))
            vector_push(arena, &rejected, suffix);
    }
    return rejected;
}

// ---- One test ----

// Our own compiler shows what the case is about, which its files do not say.
static Finished run_reference(Attempt *attempt) {
    return test_process_run(
        attempt->arena.context, attempt->judge->options,
        &(TestRequest){.program = path_absolute(&attempt->arena, attempt->test->program->path),
                       .directory = attempt->scratch,
                       .input = attempt->expectation.input,
                       .is_reference = true});
}

// A right program that prints nothing and calls `exit(1)` has the same files as a wrong one.
static bool is_wrong_program(Attempt *attempt) {
    if (!expectation_is_refusal(&attempt->expectation))
        return false;
    Finished reference = run_reference(attempt);
    bool exits_with_one = reference.outcome.kind == OUTCOME_EXIT && reference.code == STATUS_ERROR;
    finished_release(&reference);
    return !exits_with_one;
}

// The machine may be left to find a full stack, a full heap or bad input, if that is the case's
// error. Any other check is the compiled code's work.
static bool is_fault_allowed(Attempt *attempt, OutcomeKind fault) {
    if (fault == OUTCOME_TRAP)
        return true;
    const char *words = fault == OUTCOME_STACK_FULL  ? "runtime error: stack overflow"
                        : fault == OUTCOME_HEAP_FULL ? "runtime error: out of memory"
                        : fault == OUTCOME_BAD_INPUT ? " the input "
                                                     : NULL;
    if (!words || attempt->expectation.status != STATUS_RUNTIME_ERROR)
        return false;
    Finished reference = run_reference(attempt);
    bool is_same_error = strstr(text_string(&reference.errors), words);
    finished_release(&reference);
    return is_same_error;
}

static Verdict judge_refusal(Attempt *attempt, const Finished *compiler) {
    Text *explanation = &attempt->test->explanation;
    if (compiler->ending != HOST_PROCESS_EXITED) {
        text_say(explanation, "  the compiler did not finish\n");
        return judge_stopped_process(attempt, compiler);
    }
    Verdict verdict = compiler_has_crashed(compiler)   ? VERDICT_CRASH
                      : compiler_has_started(compiler) ? VERDICT_COMPILE_ERROR
                                                       : VERDICT_NOT_RUN;
    if (verdict == VERDICT_COMPILE_ERROR && is_wrong_program(attempt)) {
        if (!is_among(&attempt->judge->rejected_suffixes,
                      path_suffix(attempt->test->program->path)))
            return VERDICT_PASS;
        text_say(explanation, "  the compiler accepts no right program, so its refusal of this "
                              "one does not count\n");
    }
    text_say(explanation, "  the compiler exited with status %d\n", compiler->code);
    diff_quote(&compiler->errors, explanation);
    return verdict;
}

// It is in `{output}`, or else on standard output, or else beside the source. False if there is
// none.
static bool read_result(Arena *arena, const char *source, const Finished *compiler, Text *result) {
    static const char *const SUFFIXES[] = {".ir", ".am"};
    if (file_read(path_with_suffix(arena, source, ".s"), result))
        return true;
    text_append_bytes(result, text_string(&compiler->output), compiler->output.length);
    for (size_t index = 0; index < COUNT_OF(SUFFIXES) && !result->length; index++)
        if (!path_has_suffix(source, SUFFIXES[index]))
            file_read(path_with_suffix(arena, source, SUFFIXES[index]), result);
    return result->length > 0;
}

static Verdict run_result(Attempt *attempt, const char *source, const Finished *compiler) {
    const TestOptions *options = attempt->judge->options;
    Text result = {.context = attempt->arena.context};
    bool has_result = read_result(&attempt->arena, source, compiler, &result);
    const char *code =
        path_with_suffix(&attempt->arena, source, code_suffix_guess(text_string(&result)));
    int error = has_result && !file_write(code, &result) ? errno : 0;
    text_release(&result);
    if (!has_result) {
        text_say(&attempt->test->explanation, "  the compiler wrote no assembly\n");
        return VERDICT_COMPILE_ERROR;
    }
    if (error)
        return judge_setup_failure(attempt, error);
    if (is_wrong_program(attempt)) {
        text_say(&attempt->test->explanation, "  the compiler accepted a wrong program\n");
        return VERDICT_WRONG_STATUS;
    }
    const char *directory = options->cases_folder
                                ? attempt->scratch
                                : path_folder(&attempt->arena, attempt->test->program->path);
    Finished run = test_process_run(attempt->arena.context, options,
                                    &(TestRequest){.program = code,
                                                   .directory = directory,
                                                   .input = attempt->expectation.input});
    return judge_run(attempt, &run, is_fault_allowed(attempt, run.outcome.kind));
}

Verdict own_compiler_judge(Attempt *attempt) {
    Arena *arena = &attempt->arena;
    const char *program = attempt->test->program->path;
    const char *source = path_join(arena, attempt->scratch, path_name(program));
    if (!file_copy(arena->context, program, source))
        return judge_setup_failure(attempt, errno);
    Finished compiler = compile(attempt->judge->options, arena, source);
    Verdict verdict = compiler_has_succeeded(&compiler) ? run_result(attempt, source, &compiler)
                                                        : judge_refusal(attempt, &compiler);
    finished_release(&compiler);
    return verdict;
}
