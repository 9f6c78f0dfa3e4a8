#include "mips-sim/cli/run.h"

#include <inttypes.h>

#include "mips-sim/base/status.h"

void run_append_statistics(const SimulatorResult *result, Text *output) {
    text_format(output, "instructions: %" PRIu64 "\ncycles: %" PRIu64 "\n", result->instructions,
                result->cycles);
}

// Standard output carries the program's bytes and nothing else.
static void report(const Simulator *simulator, const SimulatorResult *result,
                   const RunOptions *options) {
    Text text = {0};
    FOR_EACH (inspection, &options->inspections)
        inspection_render(inspection, (InspectionStyle){0}, simulator, &text);
    if (options->shows_statistics)
        run_append_statistics(result, &text);
    fputs(text_string(&text), stderr);
    text_release(&text);
}

SimulatorResult run_image(const Image *image, const RunOptions *options,
                          const RunEpilogue *epilogue) {
    Simulator *simulator = simulator_create(image, &options->simulator);
    SimulatorResult result = simulator_run(simulator);
    report(simulator, &result, options);
    if (epilogue)
        epilogue->function(epilogue->context, simulator, &result);
    simulator_destroy(simulator);
    return result;
}

int run_source(const Source *source, const RunOptions *options) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const Image *image = assemble(&arena, &source, 1, &options->assembly, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    int status = image ? run_image(image, options, NULL).status : STATUS_ERROR;
    diagnostics_release(&diagnostics);
    arena_release(&arena);
    return status;
}
