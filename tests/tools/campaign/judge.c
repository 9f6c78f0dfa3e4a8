#include "tests/tools/campaign/judge.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/status.h"
#include "compiler/am/am.h"
#include "compiler/driver/languages.h"
#include "mips-sim/asm/assemble.h"
#include "mips-sim/report/report.h"
#include "mips-sim/simulator/simulator.h"

// A step of the abstract machine may copy or print a great deal, so compiled code gets many more.
enum {
    STACK_SIZE = 1 << 20,
    SMALL_SIZE = 64 << 10,
    CPU_SECONDS = 20,
    STEPS_FACTOR = 40,
    EXCERPT = 40
};

const char *way_name(Way way) {
    return (const char *[]){"--machine am", "-O0", "-O1", "-O2", "-O2 --no-checks"}[way];
}

const char *finding_name(Finding finding) {
    return (const char *[]){"agreed",        "invalid program",    "does not end", "crash",
                            "hang",          "wrong assembly",     "wrong output", "wrong status",
                            "wrong message", "wrong list of calls"}[finding];
}

typedef struct {
    Text output, messages;
    SimulatorResult result;
} Run;

PRINTF_LIKE(3) static void find(Verdict *verdict, Finding finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict->detail, sizeof verdict->detail, format, arguments);
    va_end(arguments);
    verdict->finding = finding;
}

static void find_in_diagnostics(Verdict *verdict, Finding finding, Diagnostics *diagnostics) {
    Text text = {.context = diagnostics->arena.context};
    diagnostics_render(diagnostics, &text);
    find(verdict, finding, "%s", text_string(&text));
    text_release(&text);
}

static SimulatorOptions options_for(const Sample *sample, const Trial *trial, Run *run) {
    SimulatorOptions options = simulator_default_options();
    options.engine = trial->engine;
    options.has_delayed_branches = trial->has_delay_slots;
    options.max_steps = trial->max_steps;
    options.stack_size = STACK_SIZE;
    if (trial->is_lenient)
        options.stack_size = options.heap_size = options.max_output_bytes = SMALL_SIZE;
    options.input = text_string(&sample->input);
    options.input_length = sample->input.length;
    options.output = &run->output;
    options.listener = report_event;
    options.messages = &run->messages;
    return options;
}

static bool overflowed(const Run *run) {
    return strstr(text_string(&run->messages), "stack overflow");
}

// How many steps and how much room a program needs differs with the machine and the level.
static bool is_cut_short(const Run *run) {
    return run->result.ending == ENDING_LIMIT || overflowed(run) ||
           strstr(text_string(&run->messages), "out of memory");
}

static void compare_outputs(const Text *expected, const Text *actual, Verdict *verdict) {
    size_t same = 0;
    while (same < MINIMUM(expected->length, actual->length) &&
           expected->bytes[same] == actual->bytes[same])
        same++;
    if (same == MAXIMUM(expected->length, actual->length))
        return;
    size_t start = same - MINIMUM(same, EXCERPT / 2);
    find(verdict, FINDING_OUTPUT, "at byte %zu, \"%.*s\" instead of \"%.*s\"", same, EXCERPT,
         text_string(actual) + start, EXCERPT, text_string(expected) + start);
}

static void compare(const Run *expected, const Run *actual, Verdict *verdict) {
    const char *wanted = text_string(&expected->messages), *got = text_string(&actual->messages);
    Finding finding = FINDING_NONE;
    if (actual->result.ending == ENDING_LIMIT)
        finding = FINDING_ENDLESS;
    else if (expected->result.status != actual->result.status)
        finding = FINDING_STATUS;
    else if (strncmp(wanted, got, strcspn(wanted, "\n") + 1) != 0)
        finding = FINDING_MESSAGE;
    else if (verdict->way == WAY_O0 && !overflowed(expected) && strcmp(wanted, got) != 0)
        finding = FINDING_CALLS;
    if (finding)
        find(verdict, finding, "status %d, \"%.200s\" instead of %d, \"%.200s\"",
             actual->result.status, got, expected->result.status, wanted);
    else
        compare_outputs(&expected->output, &actual->output, verdict);
}

static void release(Run *run) {
    text_release(&run->output);
    text_release(&run->messages);
}

static void try_image(const Sample *sample, const Trial *trial, const Image *image,
                      const Run *expected, Verdict *verdict) {
    Run actual = {.output.context = sample->input.context,
                  .messages.context = sample->input.context};
    SimulatorOptions options = options_for(sample, trial, &actual);
    options.max_steps = overflowed(expected) ? INT32_MAX : trial->max_steps * STEPS_FACTOR;
    Simulator *simulator = simulator_create(sample->input.context, image, &options);
    actual.result = simulator_run(simulator);
    simulator_destroy(simulator);
    if (!trial->is_lenient || !is_cut_short(&actual))
        compare(expected, &actual, verdict);
    release(&actual);
}

static void try_way(const Sample *sample, const Trial *trial, const CoreProgram *program,
                    const Run *expected, Verdict *verdict) {
    PipelineOptions pipeline = {.level = MINIMUM(verdict->way, WAY_O2) - WAY_O0,
                                .omits_checks = verdict->way == WAY_O2_NO_CHECKS,
                                .has_delay_slots = trial->has_delay_slots,
                                .collection = trial->collection,
                                .verifies = true,
                                .disabled = trial->disabled};
    Text assembly = {.context = sample->input.context};
    pipeline_run(program, &pipeline, &assembly);
    Arena arena = {.context = sample->input.context};
    Diagnostics diagnostics = {.warnings = WARNINGS_ARE_ERRORS,
                               .arena.context = sample->input.context};
    const Source *source = source_from_text(&arena, "program.s", text_string(&assembly));
    const Image *image =
        assemble(&arena, &source, 1, &(AssemblyOptions){.delayed_branches = trial->has_delay_slots},
                 &diagnostics);
    if (!image || diagnostics.error_count)
        find_in_diagnostics(verdict, FINDING_BAD_ASSEMBLY, &diagnostics);
    else if (expected)
        try_image(sample, trial, image, expected, verdict);
    diagnostics_release(&diagnostics);
    text_release(&assembly);
    arena_release(&arena);
}

void judge_program(const Sample *sample, const CoreProgram *program, const Trial *trial,
                   Verdict *verdict) {
    Run expected = {.output.context = sample->input.context,
                    .messages.context = sample->input.context};
    SimulatorOptions options = options_for(sample, trial, &expected);
    expected.result = am_run(program, &options, false);
    verdict->status = expected.result.status;
    verdict->steps = expected.result.instructions;
    bool only_compiles = trial->is_lenient && is_cut_short(&expected);
    if (expected.result.ending == ENDING_LIMIT && !only_compiles)
        find(verdict, FINDING_ENDLESS, "%s", text_string(&expected.messages));
    Way last = MINIMUM(trial->last_way, expected.messages.length ? WAY_O2 : WAY_O2_NO_CHECKS);
    for (Way way = trial->first_way; way <= last && !verdict->finding; way++) {
        verdict->way = way;
        try_way(sample, trial, program, only_compiles ? NULL : &expected, verdict);
    }
    release(&expected);
}

static void judge_source(const Sample *sample, const Trial *trial, Verdict *verdict) {
    Arena arena = {.context = sample->input.context};
    Diagnostics diagnostics = {.warnings = WARNINGS_HIDDEN, .arena.context = sample->input.context};
    const char *name = arena_format(&arena, "program%s", sample->suffix);
    const Source *source = source_from_text(&arena, name, text_string(&sample->source));
    const CoreProgram *program =
        language_translate(language_of_path(name), source, &arena, &diagnostics);
    if (program)
        judge_program(sample, program, trial, verdict);
    else
        find_in_diagnostics(verdict, FINDING_INVALID, &diagnostics);
    diagnostics_release(&diagnostics);
    arena_release(&arena);
}

_Noreturn static void fail(const char *what) {
    perror(what);
    exit(STATUS_ERROR);
}

Verdict judge(const Sample *sample, const Trial *trial) {
    Verdict *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        fail("mmap");
    pid_t child = fork();
    if (child == 0) {
        // Processor time, so that a busy host does not pass for a hang.
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = CPU_SECONDS}, NULL);
        if (trial->is_quiet && !freopen("/dev/null", "w", stderr))
            _exit(STATUS_ERROR);
        judge_source(sample, trial, shared);
        _exit(STATUS_SUCCESS);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0)
        fail("fork");
    Verdict verdict = *shared;
    munmap(shared, sizeof *shared);
    if (WIFSIGNALED(status))
        find(&verdict, WTERMSIG(status) == SIGPROF ? FINDING_HANG : FINDING_CRASH, "%s",
             strsignal(WTERMSIG(status)));
    else if (status != 0)
        find(&verdict, FINDING_CRASH, "status %d", WEXITSTATUS(status));
    return verdict;
}
