#include "tools/grader/test_process.h"

#include <errno.h>
#include <string.h>

#include "base/messages.h"
#include "base/status.h"
#include "tools/grader/file_access.h"
#include "tools/mlc/compile.h"
#include "tools/mlc/paths.h"

// The run stops the program at its limit. Our own messages come on top of that.
enum { ROOM_FOR_MESSAGES = 16 << 20 };

// The words that follow TEST_PROCESS_COMMAND, before those of `mlc run`. An empty one stands for
// none.
enum { WORD_CASES = 1, WORD_OWN_FOLDER, WORD_AMONG_CLASSMATES, WORD_RUN };

static void add_file_access(Arena *arena, const TestOptions *options, const Submission *submission,
                            Strings *words) {
    const char *own = "";
    if (submission)
        own =
            path_resolved(arena, submission->student_folder
                                     ?: path_folder(arena, path_resolved(arena, submission->path)));
    vector_push(arena, words,
                options->cases_folder ? path_resolved(arena, options->cases_folder) : "");
    vector_push(arena, words, own);
    vector_push(arena, words, submission && submission->is_among_classmates ? "yes" : "");
}

static void add_run(Arena *arena, const TestOptions *options, const TestRequest *request,
                    Strings *words) {
    const char *program = request->program;
    vector_push(arena, words, "run");
    if (request->is_reference) {
        vector_push(arena, words, "-O0");
    } else {
        if (!path_is_assembly(program))
            FOR_EACH (option, &options->compiler_options)
                vector_push(arena, words, *option);
        FOR_EACH (option, &options->simulator_options)
            vector_push(arena, words, *option);
    }
    vector_push(
        arena, words,
        arena_format(arena, "--max-output=%llu", (unsigned long long)options->output_limit));
    // We stop the process ourselves, but a host without processes leaves that to the run.
    vector_push(
        arena, words,
        arena_format(arena, "--timeout=%.3f", (double)options->timeout_milliseconds / 1000));
    vector_push(arena, words, *program == '-' ? path_join(arena, ".", program) : program);
}

Finished test_process_run_other(Context *context, HostProcessRequest request) {
    request.settings = (const char *const[]){"LC_ALL=C", NULL};
    HostProcessResult result = host_process_run(&request);
    Finished finished = {
        result.ending, result.code, {.context = context}, {.context = context}, {0}};
    text_append_bytes(&finished.output, result.output.bytes ?: "", result.output.length);
    text_append_bytes(&finished.errors, result.errors.bytes ?: "", result.errors.length);
    host_process_release(&result);
    return finished;
}

Finished test_process_run(Context *context, const TestOptions *options,
                          const TestRequest *request) {
    char own_program[HOST_PATH_SIZE];
    if (!host_own_program(own_program))
        return (Finished){.ending = HOST_PROCESS_NOT_STARTED, .code = errno};
    Arena arena = {.context = context};
    Strings words = {0};
    vector_push(&arena, &words, own_program);
    vector_push(&arena, &words, TEST_PROCESS_COMMAND);
    add_file_access(&arena, options, request->submission, &words);
    add_run(&arena, options, request, &words);
    vector_push(&arena, &words, NULL);
    Finished finished = test_process_run_other(
        context, (HostProcessRequest){.words = words.items,
                                      .directory = request->directory,
                                      .input = request->input,
                                      .timeout_milliseconds = options->timeout_milliseconds,
                                      .output_limit = options->output_limit + ROOM_FOR_MESSAGES});
    if (finished.ending == HOST_PROCESS_EXITED)
        finished.outcome = outcome_receive(&finished.errors);
    if (finished.outcome.kind == OUTCOME_OUTPUT_LIMIT)
        finished.ending = HOST_PROCESS_OUTPUT_LIMIT;
    if (finished.outcome.kind == OUTCOME_TIME_LIMIT)
        finished.ending = HOST_PROCESS_TIMED_OUT;
    arena_release(&arena);
    return finished;
}

void finished_release(Finished *finished) {
    text_release(&finished->output);
    text_release(&finished->errors);
}

static OutcomeKind kind_of_code(const char *code) {
    static const struct {
        const char *code;
        OutcomeKind kind;
    } kinds[] = {
        {"trap", OUTCOME_TRAP},
        {"break", OUTCOME_TRAP},
        {"failed-check", OUTCOME_TRAP}, // of the abstract machine
        {"arithmetic-overflow", OUTCOME_OVERFLOW},
        {"stack-overflow", OUTCOME_STACK_FULL},
        {"heap-full", OUTCOME_HEAP_FULL},
        {"not-a-number", OUTCOME_BAD_INPUT},
        {"end-of-input", OUTCOME_BAD_INPUT},
        {"step-limit", OUTCOME_STEP_LIMIT},
        {"output-limit", OUTCOME_OUTPUT_LIMIT},
        {"time-limit", OUTCOME_TIME_LIMIT},
    };
    for (size_t index = 0; index < COUNT_OF(kinds); index++)
        if (strcmp(code, kinds[index].code) == 0)
            return kinds[index].kind;
    return OUTCOME_OTHER_FAULT;
}

static OutcomeKind kind_of_run(const RunRecord *record, int status) {
    switch (record->result.ending) {
    case RUN_NOT_STARTED:
        return status == STATUS_LIMIT   ? OUTCOME_DATA_LIMIT
               : status == STATUS_ERROR ? OUTCOME_REFUSED
                                        : OUTCOME_UNKNOWN;
    case RUN_EXITED: return record->has_failed_check ? OUTCOME_FAILED_CHECK : OUTCOME_EXIT;
    case RUN_FAULTED:
    case RUN_LIMITED: return kind_of_code(record->result.code);
    default: return OUTCOME_UNKNOWN;
    }
}

static int run_guarded(Context *context, Options *options, char **argv) {
    const char *program = options->files.items[0];
    FileAccess *access = NEW(&options->arena, FileAccess);
    *access = (FileAccess){.context = context,
                           .program = path_resolved(&options->arena, program),
                           .cases_folder = *argv[WORD_CASES] ? argv[WORD_CASES] : NULL,
                           .own_folder = *argv[WORD_OWN_FOLDER] ? argv[WORD_OWN_FOLDER] : NULL,
                           .is_among_classmates = *argv[WORD_AMONG_CLASSMATES]};
    RunRecord *record = NEW(&options->arena, RunRecord);
    RunOptions *run = &options->run;
    run->includes.guard = file_access_guard(access);
    run->bounds_static_data = true;
    run->record = record;
    run->tools.has_failed_check = &record->has_failed_check;
    int status = compile_command(options, program);
    outcome_send(&(Outcome){kind_of_run(record, status), record->result.instructions,
                            record->result.cycles});
    return status;
}

int test_process_main(Context *context, int argc, char **argv) {
    if (argc <= WORD_RUN)
        return STATUS_USAGE;
    Options options;
    Text problem = {.context = context};
    int status = STATUS_USAGE;
    if (!options_parse(&options, argc - WORD_RUN + 1, argv + WORD_RUN - 1, &problem))
        fprintf(stderr, "mlc: %s: %s\n", _(context, "error"), text_string(&problem));
    else if (options.files.count)
        status = run_guarded(context, &options, argv);
    text_release(&problem);
    options_release(&options);
    return status;
}
