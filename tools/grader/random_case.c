#include "tools/grader/random_case.h"

#include <errno.h>
#include <string.h>

#include "tools/common/client.h"
#include "tools/grader/judge.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

enum {
    MOST_STEPS = 50000000,
    SPARE_STEPS = 10000,
    STACK_SIZE = 1 << 20, // which endless recursion soon fills
    // Code that a student's compiler gets wrong often never ends. Waiting for the clock each time
    // would make shrinking slow, so a run may take this many instructions for each of the abstract
    // machine's, and enough more to fill the stack.
    STEP_FACTOR = 200,
    SPARE_INSTRUCTIONS = 5000000,
    INSTRUCTIONS_TO_OVERFLOW = 2000000000,
};

static void run_reference(mlc_Program *program, const mlc_Sample *sample, uint64_t steps,
                          RandomCase *tried) {
    Context *context = tried->output.context;
    mlc_RunOptions options = {MLC_ENGINE_ABSTRACT, .step_limit = steps + SPARE_STEPS,
                              .stack_size = STACK_SIZE};
    mlc_Run *run;
    mlc_Stop stop = {.kind = MLC_STOP_SLICE};
    mlc_Bytes output;
    if (!client_check(context, mlc_run_create(program, &options, &run)))
        return;
    client_check(context, mlc_run_give_input(run, sample->input.bytes, sample->input.size));
    mlc_run_end_input(run);
    while (stop.kind < MLC_STOP_EXIT)
        client_check(context, mlc_run_advance(run, options.step_limit, &stop));
    tried->is_valid = stop.kind != MLC_STOP_LIMIT;
    tried->status = stop.status;
    tried->steps = stop.instructions;
    tried->fills_stack = stop.code && strcmp(stop.code, "stack-overflow") == 0;
    client_check(context, mlc_run_take_output(run, MLC_STREAM_OUTPUT, &output));
    text_append_bytes(&tried->output, output.bytes, output.size);
    mlc_run_destroy(run);
}

RandomCase random_case_expect(Context *context, const mlc_Sample *sample, uint64_t steps) {
    RandomCase tried = {
        .output.context = context, .verdict = VERDICT_NOT_RUN, .explanation.context = context};
    mlc_Context *library = client_open(context);
    mlc_Analysis *analysis = NULL;
    mlc_Program *program = NULL;
    if (client_check(context, mlc_analyse(library, (mlc_Files){&sample->source, 1},
                                          &(mlc_AnalysisOptions){.warnings = MLC_WARNINGS_HIDDEN},
                                          &analysis)) &&
        client_check(
            context,
            mlc_build(analysis, &(mlc_BuildOptions){.is_for_abstract_machine = true}, &program)))
        run_reference(program, sample, steps, &tried);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(library);
    return tried;
}

static bool write_bytes(const char *path, mlc_Bytes bytes) {
    return file_write(path, &(Text){.bytes = (char *)bytes.bytes, .length = bytes.size});
}

bool random_case_write(const RandomCase *tried, const mlc_Sample *sample, const char *path) {
    Arena arena = {.context = tried->output.context};
    const char *status = arena_format(&arena, "%d\n", tried->status);
    bool is_written = write_bytes(path, sample->source.contents) &&
                      file_write(path_with_suffix(&arena, path, ".out"), &tried->output) &&
                      (!sample->input.size ||
                       write_bytes(path_with_suffix(&arena, path, ".in"), sample->input)) &&
                      (!tried->status || write_bytes(path_with_suffix(&arena, path, ".status"),
                                                     (mlc_Bytes){status, strlen(status)}));
    int error = errno;
    arena_release(&arena);
    errno = error;
    return is_written;
}

// The user's own `--max-steps` comes later, so it wins.
static TestOptions with_step_limit(const TestOptions *options, const RandomCase *tried,
                                   Arena *arena) {
    TestOptions limited = *options;
    uint64_t limit = tried->fills_stack ? INSTRUCTIONS_TO_OVERFLOW
                                        : tried->steps * STEP_FACTOR + SPARE_INSTRUCTIONS;
    limited.simulator_options = (Strings){0};
    vector_push(arena, &limited.simulator_options,
                arena_format(arena, "--max-steps=%llu", (unsigned long long)limit));
    FOR_EACH (option, &options->simulator_options)
        vector_push(arena, &limited.simulator_options, *option);
    return limited;
}

void random_case_judge(RandomCase *tried, const TestOptions *options, const mlc_Sample *sample) {
    Context *context = tried->output.context;
    Arena arena = {.context = context};
    const char *scratch = scratch_create(&arena);
    Submission program = {.path = scratch ? path_join(&arena, scratch, sample->source.name) : NULL};
    if (scratch && random_case_write(tried, sample, program.path)) {
        TestOptions limited = with_step_limit(options, tried, &arena);
        Test test = {&program, path_with_suffix(&arena, program.path, ""),
                     .context.settings = context->settings};
        test.explanation.context = &test.context;
        judge_test(&(Judge){.options = &limited, .suite = &(Suite){.case_count = 0}}, &test);
        tried->verdict = test.verdict;
        text_append(&tried->explanation, text_string(&test.explanation));
        text_release(&test.explanation);
    } else {
        text_say(&tried->explanation, "  cannot set up the run: %s\n",
                 _(context, host_error_text(errno)));
    }
    if (scratch)
        scratch_remove(scratch);
    arena_release(&arena);
}

RandomCase random_case_try(Context *context, const TestOptions *options, const mlc_Sample *sample) {
    RandomCase tried = random_case_expect(context, sample, MOST_STEPS);
    if (tried.is_valid)
        random_case_judge(&tried, options, sample);
    return tried;
}

void random_case_release(RandomCase *tried) {
    text_release(&tried->output);
    text_release(&tried->explanation);
}
