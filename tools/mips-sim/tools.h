// The tools that look inside a run: the debugger, the checker, the trace, the profile and the
// bitmap display. A ToolOptions borrows all that it points to; a zeroed one asks for none of them.
#pragma once

#include "tools/bitmap/bitmap.h"
#include "tools/mips-sim/timing_options.h"

typedef struct {
    bool debugs, checks, traces, shows_profile;
    bool fails_on_warning;  // a finding of the checker is an error, and an exit gives STATUS_ERROR
    bool *has_failed_check; // if not NULL, it is set when that happens
    const char *commands_path, *input_path, *profile_path, *bitmap_path;
    Bitmap bitmap;
    TimingOptions timing;
    const char *trace_path;
    bool shows_mix, lists_digits;
    const char *compiled_name; // of the file that the program has just been compiled from, if any
} ToolOptions;

// If the options do not go together: false, and a sentence at the end of `problem`.
bool tools_agree(const ToolOptions *options, Text *problem);
// Whether they keep the native engine from running.
bool tools_need_interpreter(const ToolOptions *options);
