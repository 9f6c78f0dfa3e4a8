#include "compiler/driver/pipeline.h"

#include "compiler/ir/build.h"
#include "compiler/ir/graph.h"
#include "compiler/ir/print.h"
#include "compiler/ir/verify.h"
#include "compiler/mips/mips.h"
#include "compiler/opt/optimiser.h"

void pipeline_run(const CoreProgram *program, const PipelineOptions *options, Text *output) {
    Module module = {.has_checks = !options->omits_checks, .is_optimised = options->level > 0};
    ir_build(program, &module);
    if (options->verifies)
        FOR_EACH (function, &module.functions)
            ir_verify_or_abort(*function, "build");
    if (module.is_optimised)
        optimise(&module,
                 &(OptimiserOptions){options->level, options->disabled, options->printed_after,
                                     options->print_stream, options->verifies});
    switch (options->result) {
    case PIPELINE_ASSEMBLY: mips_generate(&module, program, output); break;
    case PIPELINE_IR: ir_print_module(&module, output); break;
    case PIPELINE_CFG: ir_print_graph(&module, output); break;
    case PIPELINE_CFG_DOT: ir_draw_graph(&module, output); break;
    }
    ir_module_release(&module);
}

const char *pipeline_pass_name(uint32_t index) {
    return optimiser_pass_name(index);
}

const char *pipeline_pass_summary(uint32_t index) {
    return optimiser_pass_summary(index);
}
