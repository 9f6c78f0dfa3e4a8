#include "tools/mips-sim/tools.h"

#include "base/messages.h"
#include "tools/common/client.h"

bool tools_are_timed(const ToolOptions *options) {
    const mlc_TimingOptions *timing = &options->timing;
    return timing->pipeline || timing->predictor || timing->dcache || timing->icache ||
           timing->l2 || timing->sweeps.count;
}

bool tools_need_interpreter(const ToolOptions *options) {
    return options->debugs || options->checks || options->traces || options->shows_profile ||
           options->profile_path || options->shows_mix || tools_are_timed(options);
}

static bool has_possible_timing(const ToolOptions *options, Text *problem) {
    mlc_Context *library = client_open(problem->context);
    bool is_possible = client_check(problem->context, mlc_check_timing(library, &options->timing));
    if (!is_possible)
        text_append(problem, mlc_refusal(library));
    mlc_context_destroy(library);
    return is_possible;
}

bool tools_agree(const ToolOptions *options, Text *problem) {
    if (tools_are_timed(options) && !has_possible_timing(options, problem))
        return false;
    if (!options->bitmap_path || options->bitmap.width)
        return true;
    text_say(problem, "`--bitmap-out` needs `--bitmap`, which gives the size");
    return false;
}
