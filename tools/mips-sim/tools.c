#include "tools/mips-sim/tools.h"

#include "base/messages.h"

bool tools_need_interpreter(const ToolOptions *options) {
    return options->debugs || options->checks || options->traces || options->shows_profile ||
           options->profile_path || options->shows_mix || mlc_has_timing(&options->timing.models);
}

bool tools_agree(const ToolOptions *options, Text *problem) {
    if (!timing_options_check(&options->timing, problem))
        return false;
    if (!options->bitmap_path || options->bitmap.width)
        return true;
    text_say(problem, "`--bitmap-out` needs `--bitmap`, which gives the size");
    return false;
}
