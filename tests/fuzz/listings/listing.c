#include "tests/fuzz/listings/listing.h"

#include <stdlib.h>

#include "library/mlc.h"

enum { STEP_LIMIT = 2000, MEMORY_SIZE = 64 << 10, MEMORY_LIMIT = 64 << 20 };

static void build_and_run(mlc_Analysis *analysis, uint32_t level) {
    mlc_Program *program;
    mlc_Run *run;
    if (mlc_build(analysis, &(mlc_BuildOptions){.level = level, .verifies = true}, &program) ==
        MLC_REFUSED)
        abort();
    mlc_RunOptions options = {MLC_ENGINE_ABSTRACT, .step_limit = STEP_LIMIT,
                              .heap_size = MEMORY_SIZE, .stack_size = MEMORY_SIZE,
                              .traces = level > 0};
    if (program && mlc_run_create(program, &options, &run) == MLC_OK) {
        mlc_run_end_input(run);
        mlc_run_advance(run, STEP_LIMIT, &(mlc_Stop){0});
        mlc_run_destroy(run);
    }
    mlc_program_destroy(program);
}

int fuzz_listing(const char *name, const uint8_t *bytes, size_t length) {
    mlc_Context *context = mlc_context_create(&(mlc_Config){.memory_limit = MEMORY_LIMIT});
    mlc_Analysis *analysis;
    if (mlc_analyse(context, (mlc_Files){&(mlc_File){name, {(const char *)bytes, length}}, 1}, NULL,
                    &analysis) == MLC_OK) {
        mlc_highlight(analysis, name, &(mlc_Highlights){0});
        mlc_complete(analysis, name, (uint32_t)length / 2, &(mlc_Words){0});
        for (uint32_t level = 0; level <= 2 && !mlc_analysis_diagnostics(analysis).error_count;
             level += 2) {
            build_and_run(analysis, level);
            mlc_phase(analysis, MLC_PHASE_REGISTERS, &(mlc_BuildOptions){.level = level},
                      &(mlc_Phase){0});
        }
    }
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
    return 0;
}
