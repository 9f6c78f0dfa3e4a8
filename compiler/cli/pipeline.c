#include "compiler/cli/pipeline.h"

#include "compiler/ir/build.h"
#include "compiler/mips/mips.h"

void pipeline_run(const CoreProgram *program, const PipelineOptions *options, Text *output) {
    Module module = {.has_checks = !options->omits_checks, .is_optimised = options->level > 0};
    ir_build(program, &module);
    mips_generate(&module, program, output);
    ir_module_release(&module);
}
const char *pipeline_pass_name(uint32_t index) {
    (void)index;
    return NULL;
}
const char *pipeline_pass_summary(uint32_t index) {
    (void)index;
    return NULL;
}
