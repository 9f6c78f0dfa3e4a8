#include "compiler/opt/pass.h"

#include "compiler/ir/flow.h"

const char *pass_prepare(const Pass *pass, Function *function) {
    if (pass->needs & EFFECTS && !function->module->has_effects)
        return "the pass needs the effects of functions, which are not known yet";
    if (pass->needs & OBJECTS && function->module->is_laid_out)
        return "the pass needs objects, which `layout` has replaced by offsets";
    if (pass->needs & CONTROL_FLOW)
        ir_analyse(function);
    if (pass->needs & USE_COUNTS)
        ir_count_uses(function);
    if (pass->needs & FREQUENCIES)
        ir_estimate_frequencies(function);
    return NULL;
}

const char *pass_check_kept(const Pass *pass, const Function *function) {
    if (pass->needs & pass->keeps & CONTROL_FLOW && !function->is_analysed)
        return "the pass changed the control-flow graph, which it says that it keeps";
    if (pass->keeps & OBJECTS && function->module->is_laid_out)
        return "the pass replaced the objects, which it says that it keeps";
    return NULL;
}
