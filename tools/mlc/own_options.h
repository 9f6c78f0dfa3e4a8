// The options of `mlc` itself: a row for each, with what it does. options.c reads the command line
// with this table and with the one that `mlc` shares with `mips-sim`.
#pragma once

#include "tools/mlc/options.h"

// Gives false for a wrong argument, with a sentence that says why at the end of `problem`.
typedef bool OptionAction(Options *options, const char *argument, Text *problem);

// What they need, beyond their commands. `mlc test` hands those that need a source on to the runs
// of sources, and those marked FOR_EACH_RUN to all.
enum {
    NEEDS_SOURCE = FIRST_OWN_NEED,      // not assembly, and not a student's compiler
    NEEDS_BACK_END = NEEDS_SOURCE << 1, // it is about how the IR is built and optimised
    FOR_EACH_RUN = NEEDS_SOURCE << 3,
};

typedef struct {
    OptionRow row; // help.c has the help
    uint32_t commands;
    OptionAction *action;
} OwnOption;

extern const OwnOption own_options[];
extern const uint32_t own_option_count;
