#include "tools/grader/judge.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/status.h"
#include "tools/grader/diff.h"
#include "tools/grader/expectation.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

enum { FIRST_SHELL_STATUS = 126, FIRST_SIGNAL_STATUS = 129 }; // how a shell says what went wrong

// The state of one trial while it runs.
typedef struct {
    const Judge *judge;
    Trial *trial;
    Expectation expectation;
    const char *scratch; // NULL if the trial needs none
    Arena arena;
} Hearing;

Judge judge_create(const TestOptions *options, const Suite *suite, Arena *arena) {
    Judge judge = {.options = options, .suite = suite};
    for (char **setting = environ; *setting; setting++)
        if (strncmp(*setting, "LC_ALL=", strlen("LC_ALL=")) != 0)
            vector_push(arena, &judge.environment, *setting);
    vector_push(arena, &judge.environment, "LC_ALL=C");
    vector_push(arena, &judge.environment, NULL);
    return judge;
}

static Verdict could_not_run(Hearing *hearing, int error) {
    text_say(&hearing->trial->explanation, "  cannot set up the run: %s\n", strerror(error));
    return VERDICT_NOT_RUN;
}

static ProcessRequest limited_request(const Hearing *hearing) {
    const TestOptions *options = hearing->judge->options;
    return (ProcessRequest){.environment = hearing->judge->environment.items,
                            .timeout_milliseconds = options->timeout_milliseconds,
                            .output_limit = options->output_limit};
}

// For a process that did not exit by itself.
static Verdict explain_stop(Hearing *hearing, const ProcessResult *run) {
    const TestOptions *options = hearing->judge->options;
    Text *explanation = &hearing->trial->explanation;
    switch (run->ending) {
    case PROCESS_TIMED_OUT:
        text_say(explanation, "  stopped after %g s; `--timeout` sets this limit\n",
                 (double)options->timeout_milliseconds / 1000);
        return VERDICT_TIME_LIMIT;
    case PROCESS_OUTPUT_LIMIT:
        text_say(explanation, "  stopped after %llu bytes; `--max-output` sets this limit\n",
                 (unsigned long long)options->output_limit);
        return VERDICT_OUTPUT_LIMIT;
    case PROCESS_SIGNALLED:
        text_say(explanation, "  ended by signal %d\n", run->code);
        diff_quote(&run->errors, explanation);
        return VERDICT_CRASH;
    default: return could_not_run(hearing, run->code);
    }
}

static const char *const *run_words(Hearing *hearing, const char *program) {
    const TestOptions *options = hearing->judge->options;
    Arena *arena = &hearing->arena;
    Strings words = {0};
    vector_push(arena, &words, "/proc/self/exe");
    vector_push(arena, &words, "run");
    if (!path_is_assembly(program))
        FOR_EACH (option, &options->compiler_options)
            vector_push(arena, &words, *option);
    FOR_EACH (option, &options->simulator_options)
        vector_push(arena, &words, *option);
    vector_push(arena, &words, *program == '-' ? path_join(arena, ".", program) : program);
    vector_push(arena, &words, NULL);
    return words.items;
}

// `program` is seen from `directory`.
static Verdict run_program(Hearing *hearing, const char *directory, const char *program) {
    ProcessRequest request = limited_request(hearing);
    request.words = run_words(hearing, program);
    request.directory = directory;
    request.input = hearing->expectation.input;
    ProcessResult run = process_run(hearing->arena.context, &request);
    if (hearing->judge->options->ignores_trailing_space) {
        expectation_trim(&hearing->expectation.output);
        expectation_trim(&run.output);
    }
    Verdict verdict =
        run.ending == PROCESS_EXITED
            ? expectation_compare(&hearing->expectation, &run, &hearing->trial->explanation)
            : explain_stop(hearing, &run);
    process_release(&run);
    return verdict;
}

// The paths reach the shell as its parameters, so that no name is ever read as a command.
static const char *compiler_script(Hearing *hearing) {
    const char *command = hearing->judge->options->compiler;
    Text script = {.context = hearing->arena.context};
    for (const char *cursor = command; *cursor;) {
        bool is_source = strncmp(cursor, "{source}", strlen("{source}")) == 0;
        if (is_source || strncmp(cursor, "{output}", strlen("{output}")) == 0) {
            text_append(&script, is_source ? "\"$1\"" : "\"$2\"");
            cursor = strchr(cursor, '}') + 1;
        } else {
            text_append_character(&script, *cursor++);
        }
    }
    text_append(&script, strstr(command, "{source}") ? "" : " \"$1\"");
    const char *copy = arena_string(&hearing->arena, script.bytes, script.length);
    text_release(&script);
    return copy;
}

// A case whose status is 1 is a wrong program, which the compiler has to refuse.
static Verdict judge_refusal(Hearing *hearing, const ProcessResult *compiler) {
    if (compiler->ending != PROCESS_EXITED) {
        text_say(&hearing->trial->explanation, "  the compiler did not finish\n");
        return explain_stop(hearing, compiler);
    }
    bool is_refusal = compiler->code < FIRST_SHELL_STATUS || compiler->code == UINT8_MAX;
    if (is_refusal && hearing->expectation.status == STATUS_ERROR &&
        !hearing->expectation.output.length)
        return VERDICT_PASS;
    text_say(&hearing->trial->explanation, "  the compiler exited with status %d\n",
             compiler->code);
    diff_quote(&compiler->errors, &hearing->trial->explanation);
    if (is_refusal)
        return VERDICT_COMPILE_ERROR;
    return compiler->code >= FIRST_SIGNAL_STATUS ? VERDICT_CRASH : VERDICT_NOT_RUN;
}

static Verdict run_assembly(Hearing *hearing, const char *directory, const char *assembly,
                            const ProcessResult *compiler) {
    if (access(assembly, F_OK) != 0 && !compiler->output.length) {
        text_say(&hearing->trial->explanation, "  the compiler wrote no assembly\n");
        return VERDICT_COMPILE_ERROR;
    }
    if (access(assembly, F_OK) != 0 && !file_write(assembly, &compiler->output))
        return could_not_run(hearing, errno);
    // Else assembly that we reject, with status 1, would pass for the refusal that was expected.
    if (hearing->expectation.status == STATUS_ERROR && !hearing->expectation.output.length) {
        text_say(&hearing->trial->explanation, "  the compiler accepted a wrong program\n");
        return VERDICT_WRONG_STATUS;
    }
    return run_program(hearing, directory, assembly);
}

// The compiler gets a copy of the source, since many write their output beside it.
static Verdict compile_and_run(Hearing *hearing, const char *directory) {
    Arena *arena = &hearing->arena;
    const char *source = path_join(arena, hearing->scratch, path_name(hearing->trial->program));
    const char *assembly = path_with_suffix(arena, source, ".s");
    if (!file_copy(arena->context, hearing->trial->program, source))
        return could_not_run(hearing, errno);
    const char *words[] = {"/bin/sh", "-c", compiler_script(hearing), "sh", source, assembly, NULL};
    ProcessRequest request = limited_request(hearing);
    request.words = words;
    request.input = source;
    request.output_limit = SOURCE_SIZE_LIMIT;
    ProcessResult compiler = process_run(arena->context, &request);
    Verdict verdict = compiler.ending == PROCESS_EXITED && compiler.code == 0
                          ? run_assembly(hearing, directory, assembly, &compiler)
                          : judge_refusal(hearing, &compiler);
    process_release(&compiler);
    return verdict;
}

static bool prepare_scratch(Hearing *hearing) {
    hearing->scratch = scratch_create(&hearing->arena);
    if (!hearing->scratch)
        return false;
    FOR_EACH (file, &hearing->judge->suite->data_files)
        if (!file_copy(hearing->arena.context, *file,
                       path_join(&hearing->arena, hearing->scratch, path_name(*file))))
            return false;
    return true;
}

// A program may open the files under its directory. When grading that is a scratch folder, which
// keeps the expected outputs and the other submissions out of its reach.
static Verdict hear(Hearing *hearing) {
    const TestOptions *options = hearing->judge->options;
    const char *program = hearing->trial->program;
    if (!options->compiler && !path_is_program(program)) {
        text_format(&hearing->trial->explanation, "  %s\n",
                    _(hearing->arena.context, "this is not a program that can be tested"));
        return VERDICT_NOT_RUN;
    }
    if (!expectation_read(&hearing->expectation, hearing->trial, &hearing->arena))
        return VERDICT_NOT_RUN;
    const char *own_folder = path_folder(&hearing->arena, program);
    if (!options->cases_folder && !options->compiler)
        return run_program(hearing, own_folder, path_name(program));
    hearing->expectation.has_errors = false; // messages name one file, in one compiler's words
    if (!prepare_scratch(hearing))
        return could_not_run(hearing, errno);
    if (options->compiler)
        return compile_and_run(hearing, options->cases_folder ? hearing->scratch : own_folder);
    return run_program(hearing, hearing->scratch, path_absolute(&hearing->arena, program));
}

void judge_trial(const Judge *judge, Trial *trial) {
    Hearing hearing = {.judge = judge,
                       .trial = trial,
                       .expectation.output.context = trial->explanation.context,
                       .expectation.errors.context = trial->explanation.context,
                       .arena.context = trial->explanation.context};
    uint64_t start = process_clock_milliseconds();
    trial->verdict = hear(&hearing);
    trial->milliseconds = process_clock_milliseconds() - start;
    if (hearing.scratch)
        scratch_remove(hearing.scratch);
    expectation_release(&hearing.expectation);
    arena_release(&hearing.arena);
}
