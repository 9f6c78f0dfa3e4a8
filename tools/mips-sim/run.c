#include "tools/mips-sim/run.h"

#include <errno.h>
#include <inttypes.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/status.h"
#include "mips-sim/simulator/control.h"

void run_append_statistics(const SimulatorResult *result, Text *output) {
    text_format(output, "instructions: %" PRIu64 "\ncycles: %" PRIu64 "\n", result->instructions,
                result->cycles);
}

// Standard output carries the program's bytes and nothing else.
static void report(const Simulator *simulator, const SimulatorResult *result,
                   const RunOptions *options) {
    Text text = {.context = options->arena.context};
    FOR_EACH (inspection, &options->inspections)
        inspection_render(inspection, (InspectionStyle){0}, simulator, &text);
    if (options->shows_statistics)
        run_append_statistics(result, &text);
    fputs(text_string(&text), stderr);
    text_release(&text);
}

bool run_open_input(const RunOptions *options, SimulatorOptions *simulator) {
    const char *path = options->tools.input_path;
    *simulator = options->simulator;
    if (!path)
        return true;
    HostFile file = strcmp(path, "-") == 0 ? HOST_INPUT : host_open(path, HOST_OPEN_READ, 0);
    HostStatus status;
    bool is_open = file != HOST_NO_FILE && host_file_status(file, &status);
    if (is_open && status.kind != HOST_FOLDER) {
        simulator->input_descriptor = file;
        return true;
    }
    fprintf(stderr, "%s: %s: %s\n", path, _(options->arena.context, "error"),
            _(options->arena.context, host_error_text(is_open ? EISDIR : errno)));
    if (file > HOST_ERRORS)
        host_close(file);
    return false;
}

void run_close_input(const SimulatorOptions *simulator) {
    if (simulator->input_descriptor > HOST_ERRORS)
        host_close(simulator->input_descriptor);
}

static bool is_admitted(const Image *image, const RunOptions *options) {
    Text problem = {.context = options->arena.context};
    bool is_small_enough = run_options_admit(options, image, &problem);
    fputs(text_string(&problem), stderr);
    text_release(&problem);
    return is_small_enough;
}

void run_start_engine(Simulator *simulator, const RunOptions *options) {
    if (options->simulator.engine != ENGINE_NATIVE)
        return;
    const char *obstacle =
        tools_need_interpreter(&options->tools)
            ? _(options->arena.context,
                "the debugger, `--check`, `--trace` and `--profile` cannot use it")
            : simulator_start_native(simulator);
    if (obstacle && !options->simulator.hides_warnings)
        fprintf(stderr,
                _(options->arena.context,
                  "warning: the interpreter runs in place of the native engine: %s\n"),
                obstacle);
}

SimulatorResult run_image(const Image *image, const RunOptions *options,
                          const RunEpilogue *epilogue) {
    if (!is_admitted(image, options))
        return (SimulatorResult){.ending = ENDING_LIMIT, .status = STATUS_LIMIT};
    SimulatorOptions settings;
    if (!run_open_input(options, &settings))
        return (SimulatorResult){.ending = ENDING_HOST_ERROR, .status = STATUS_ERROR};
    if (tools_need_interpreter(&options->tools))
        settings.engine = ENGINE_INTERPRETER;
    Simulator *simulator = simulator_create(options->arena.context, image, &settings);
    run_start_engine(simulator, options);
    SimulatorResult result = tools_run(options->arena.context, simulator, &options->tools);
    if (options->record) {
        options->record->result = result;
        options->record->fault = simulator_machine(simulator)->state.fault.kind;
    }
    report(simulator, &result, options);
    if (epilogue)
        epilogue->function(epilogue->context, simulator, &result);
    simulator_destroy(simulator);
    run_close_input(&settings);
    return result;
}

int run_source(const Source *source, const RunOptions *options) {
    Arena arena = {.context = options->arena.context};
    Diagnostics diagnostics = {.arena.context = options->arena.context};
    const Image *image = assemble(&arena, &source, 1, &options->assembly, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    int status = image ? run_image(image, options, NULL).status : STATUS_ERROR;
    diagnostics_release(&diagnostics);
    arena_release(&arena);
    return status;
}
