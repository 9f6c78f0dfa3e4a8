// Times the debugger's calls deep into a run, for `make bench`.
//
//     debugger-latency PROGRAM INPUT
//
// It prints three times in microseconds of CPU: the first step back, the slowest of the next ones,
// and the slowest single call of the whole session.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/context.h"
#include "tools/common/client.h"

enum { MOMENT = 100000000, STEPS_BACK = 100 };

typedef struct {
    mlc_Context *library;
    mlc_Run *run;
    clock_t slowest_call;
} Stopwatch;

static void need(const Stopwatch *watch, bool holds) {
    if (holds)
        return;
    fprintf(stderr, "debugger-latency: failed: %s\n", mlc_refusal(watch->library));
    exit(EXIT_FAILURE);
}

static mlc_Stop advance(Stopwatch *watch) {
    mlc_Stop stop;
    clock_t start = clock();
    need(watch, mlc_run_advance(watch->run, UINT64_MAX, &stop) == MLC_OK);
    clock_t spent = clock() - start;
    watch->slowest_call = MAXIMUM(watch->slowest_call, spent);
    return stop;
}

static void arrive(Stopwatch *watch, mlc_Status aimed, mlc_StopKind expected) {
    need(watch, aimed == MLC_OK);
    mlc_StopKind kind;
    while ((kind = advance(watch).kind) == MLC_STOP_SLICE)
        continue;
    need(watch, kind == expected);
}

static clock_t step_back(Stopwatch *watch) {
    clock_t start = clock();
    arrive(watch, mlc_run_aim(watch->run, &(mlc_Goal){MLC_MOVE_STEP, .is_backwards = true}),
           MLC_STOP_GOAL);
    return clock() - start;
}

static double microseconds(clock_t time) {
    return 1e6 * (double)time / CLOCKS_PER_SEC;
}

// The first 100 million instructions run under `continue`, which does not know where it will stop.
static void measure(Stopwatch *watch) {
    while (mlc_run_history(watch->run).now < MOMENT)
        need(watch, advance(watch).kind == MLC_STOP_SLICE);
    clock_t first = step_back(watch), later = 0;
    for (int step = 0; step < STEPS_BACK; step++) {
        clock_t spent = step_back(watch);
        later = MAXIMUM(later, spent);
    }
    arrive(watch, mlc_run_aim_at_moment(watch->run, MOMENT / 3), MLC_STOP_GOAL);
    arrive(watch, mlc_run_aim(watch->run, &(mlc_Goal){MLC_MOVE_CONTINUE, .is_backwards = true}),
           MLC_STOP_START);
    printf("%.0f %.0f %.0f\n", microseconds(first), microseconds(later),
           microseconds(watch->slowest_call));
}

int main(int count, char **arguments) {
    Context context = {0};
    Arena arena = {.context = &context};
    Diagnostics ignored = {.arena.context = &context};
    Stopwatch watch = {.library = mlc_context_create(NULL)};
    mlc_File source, input;
    mlc_Analysis *analysis;
    mlc_Program *program;
    need(&watch, count == 3 && client_read_file(&arena, arguments[1], &source, &ignored) &&
                     client_read_file(&arena, arguments[2], &input, &ignored));
    need(&watch, mlc_analyse(watch.library, (mlc_Files){&source, 1}, NULL, &analysis) == MLC_OK);
    need(&watch, mlc_build(analysis, NULL, &program) == MLC_OK);
    need(&watch,
         mlc_run_create(program, &(mlc_RunOptions){.is_debugged = true}, &watch.run) == MLC_OK);
    need(&watch,
         mlc_run_give_input(watch.run, input.contents.bytes, input.contents.size) == MLC_OK);
    mlc_run_end_input(watch.run);
    measure(&watch);
    mlc_run_destroy(watch.run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(watch.library);
    context_release(&context);
    return EXIT_SUCCESS;
}
