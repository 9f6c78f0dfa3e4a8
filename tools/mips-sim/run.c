#include "tools/mips-sim/run.h"

#include <inttypes.h>
#include <string.h>

#include "base/messages.h"
#include "base/status.h"
#include "tools/common/client.h"
#include "tools/mips-sim/mix_report.h"
#include "tools/mips-sim/terminal.h"
#include "tools/mips-sim/tool_run.h"

static void append_statistics(mlc_Run *run, Text *text) {
    mlc_Counts counts = {0};
    client_check(text->context, mlc_run_counts(run, &counts));
    for (size_t i = 0; i < counts.count; i++)
        text_format(text, "%s: %" PRIu64 "\n", counts.items[i].name, counts.items[i].value);
}

// Standard output carries the program's bytes and nothing else.
static void report(mlc_Run *run, const RunOptions *options) {
    Text text = {.context = options->arena.context};
    FOR_EACH (inspection, &options->inspections)
        inspection_render(inspection, (InspectionStyle){0}, run, &text);
    if (options->shows_statistics)
        append_statistics(run, &text);
    if (options->tools.shows_mix)
        mix_report(mlc_run_mix(run), options->shows_statistics, &text);
    fputs(text_string(&text), stderr);
    text_release(&text);
}

static bool is_admitted(const mlc_Program *program, const RunOptions *options) {
    Text problem = {.context = options->arena.context};
    bool is_small_enough = run_options_admit(options, program, &problem);
    fputs(text_string(&problem), stderr);
    text_release(&problem);
    return is_small_enough;
}

// Under `--engine native`, starts that engine, or warns that it cannot.
static void start_engine(mlc_Context *library, mlc_Run *run, const RunOptions *options) {
    Context *context = options->arena.context;
    if (!options->requires_native || options->uses_abstract_machine)
        return;
    const char *reason = tools_need_interpreter(&options->tools)
                             ? _(context, "the debugger, `--check`, `--trace`, `--profile` and the "
                                          "timing models cannot use it")
                         : client_check(options->arena.context, mlc_run_start_native(run))
                             ? NULL
                             : mlc_refusal(library);
    if (reason && !options->simulator.hides_warnings)
        fprintf(stderr,
                _(context, "warning: the interpreter runs in place of the native engine: %s\n"),
                reason);
}

// A compiled program that reports its own error has exited, as it would on SPIM or MARS.
static RunEnding ending_of(const mlc_Stop *stop, const RunOptions *options) {
    if (stop->kind == MLC_STOP_LIMIT)
        return stop->status == STATUS_LIMIT ? RUN_LIMITED : RUN_FAILED;
    bool is_fault = stop->kind == MLC_STOP_FAULT &&
                    (options->uses_abstract_machine || strcmp(stop->code, "failed-check") != 0);
    return is_fault ? RUN_FAULTED : RUN_EXITED;
}

static RunResult result_of(mlc_Stop stop, const RunOptions *options) {
    return (RunResult){ending_of(&stop, options), stop.status, stop.code ?: "", stop.instructions,
                       stop.cycles};
}

// The terminal's `read` waits, so a stop for input only comes just before the time limit.
static mlc_Stop run_to_end(mlc_Run *run, Terminal *terminal) {
    const RunOptions *options = terminal->options;
    mlc_Stop stop;
    while (client_check(options->arena.context, mlc_run_advance(run, UINT64_MAX, &stop)) &&
           stop.kind < MLC_STOP_EXIT)
        if (stop.kind == MLC_STOP_SLEEP)
            terminal_sleep(stop.milliseconds);
    terminal_leave_raw_mode(terminal);
    mlc_Bytes text;
    if (client_check(options->arena.context, mlc_run_report(run, &text)))
        terminal_tell(terminal, text);
    return stop;
}

static RunResult run_on_terminal(mlc_Context *library, mlc_Program *program, Terminal *terminal,
                                 const RunEpilogue *epilogue) {
    const RunOptions *options = terminal->options;
    mlc_RunOptions settings = terminal_run_options(terminal);
    bool has_tools = !options->uses_abstract_machine &&
                     (tools_need_interpreter(&options->tools) || options->tools.bitmap.width);
    ToolRun tools;
    if (has_tools)
        tool_run_start(&tools, library, program, terminal, &settings);
    mlc_Run *run;
    if (!client_check(options->arena.context, mlc_run_create(program, &settings, &run)))
        return (RunResult){RUN_FAILED, STATUS_ERROR, .code = ""};
    terminal_start_clock(terminal);
    start_engine(library, run, options);
    RunResult result =
        result_of(has_tools ? tool_run_finish(&tools, run) : run_to_end(run, terminal), options);
    if (options->record)
        options->record->result = result;
    report(run, options);
    if (epilogue)
        epilogue->function(epilogue->context, run, &result);
    mlc_run_destroy(run);
    return result;
}

RunResult run_program(mlc_Context *library, mlc_Program *program, const RunOptions *options,
                      const RunEpilogue *epilogue) {
    if (!options->uses_abstract_machine && !is_admitted(program, options))
        return (RunResult){RUN_LIMITED, STATUS_LIMIT, .code = ""};
    Terminal terminal;
    if (!terminal_open(&terminal, options))
        return (RunResult){RUN_FAILED, STATUS_ERROR, .code = ""};
    RunResult result = run_on_terminal(library, program, &terminal, epilogue);
    terminal_close(&terminal);
    return result;
}
