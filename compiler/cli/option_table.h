// The options of `mlc` itself: a row for each, with what it does. options.c reads the command line
// with this table and with the one that `mlc` shares with `mips-sim`.
#pragma once

#include "compiler/cli/options.h"

// Gives false for a wrong argument, with a sentence that says why at the end of `problem`.
typedef bool OptionAction(Options *options, const char *argument, Text *problem);

typedef struct {
    const char *name; // NULL if it has only a letter
    char letter;      // 0 if it has only a name
    int argument;     // no_argument, required_argument or optional_argument, as for getopt_long
    uint32_t commands;
    bool is_for_compiler; // it has no meaning for an assembly file; `mlc test` hands it on
    OptionAction *action;
} OptionRow;

enum { OPTION_ROW_LIMIT = 32 };

extern const OptionRow option_rows[];
extern const uint32_t option_row_count;
