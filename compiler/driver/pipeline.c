#include "compiler/driver/pipeline.h"

#include <string.h>

#include "compiler/ir/build.h"
#include "compiler/ir/print.h"
#include "compiler/ir/verify.h"
#include "compiler/mips/mips.h"
#include "compiler/opt/optimiser.h"

void pipeline_start(const PipelineOptions *options, Module *module) {
    module->has_checks = !options->omits_checks;
    module->has_delay_slots = options->has_delay_slots;
    module->collection = COLLECTS_NEVER;
    module->is_optimised = options->level > 0;
}

void pipeline_optimise(const PipelineOptions *options, Module *module) {
    if (options->verifies)
        FOR_EACH (function, &module->functions)
            ir_abort_on_problem(*function, "build", ir_verify(*function));
    if (module->is_optimised)
        optimise(module, &(OptimiserOptions){options->level, options->disabled, options->verifies,
                                             options->observer});
}

void pipeline_build(const CoreProgram *program, const PipelineOptions *options, Module *module) {
    pipeline_start(options, module);
    module->collection = options->collection;
    ir_build(program, module);
    pipeline_optimise(options, module);
}

void pipeline_run(const CoreProgram *program, const PipelineOptions *options, Text *output) {
    Module module = {.arena.context = output->context, .scratch.context = output->context};
    pipeline_build(program, options, &module);
    if (options->result == PIPELINE_ASSEMBLY)
        mips_generate(&module, program, output);
    else
        ir_print_module(&module, NULL, output);
    ir_module_release(&module);
}

PassSet pipeline_passes_named(const char *name) {
    PassSet passes = 0;
    for (PassName pass = 0; pass < PASS_COUNT; pass++)
        if (strcmp(name, "all") == 0 || strcmp(name, PASS_TABLE[pass].name) == 0)
            passes |= (PassSet)1 << pass;
    return passes;
}

const char *pipeline_pass_name(uint32_t index) {
    return index < PASS_COUNT ? PASS_TABLE[index].name : NULL;
}
