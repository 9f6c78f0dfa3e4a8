// The options of `mlc` itself: a row for each, with what it does. options.c reads the command line
// with this table and with the one that `mlc` shares with `mips-sim`.
#pragma once

#include "tools/mlc/options.h"

// Gives false for a wrong argument, with a sentence that says why at the end of `problem`.
typedef bool OptionAction(Options *options, const char *argument, Text *problem);

// Whom an option is for. `mlc test` hands the last two kinds on to each `mlc run`.
typedef enum { FOR_COMMAND, FOR_SOURCES, FOR_SOURCES_AND_ASSEMBLY } Audience;

typedef struct {
    const char *name; // NULL if it has only a letter
    char letter;      // 0 if it has only a name
    int argument;     // no_argument, required_argument or optional_argument, as for getopt_long
    uint32_t commands;
    Audience audience;
    OptionAction *action;
} OwnOption;

enum { OWN_OPTION_LIMIT = 32 };

extern const OwnOption own_options[];
extern const uint32_t own_option_count;
