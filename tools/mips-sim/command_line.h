// The command line of `mips-sim`: its own options, with SPIM's flags and MARS's words among them.
// A CommandLine borrows the words of `argv`. Its lists live in the arena of its RunOptions.
#pragma once

#include "tools/mips-sim/run_options.h"

// The simulator whose banner and exit statuses are imitated, for grading scripts.
typedef enum { COMPAT_NONE, COMPAT_SPIM, COMPAT_SPIM9, COMPAT_MARS } Compatibility;

typedef enum { ACTION_RUN, ACTION_ASSEMBLE, ACTION_LIST, ACTION_HELP, ACTION_VERSION } Action;

enum { STATUS_NOT_CHOSEN = -1 };

// What MARS's words ask for, and no option of ours does.
typedef struct {
    bool hides_banner, uses_standard_error, shows_count, takes_whole_directory, has_step_limit;
    int assembly_error_status, runtime_error_status; // or STATUS_NOT_CHOSEN
    InspectionStyle style;
    VECTOR(Inspection) inspections;
} MarsOptions;

// Likewise for SPIM's flags.
typedef struct {
    bool omits_handler, is_quiet;
} SpimOptions;

typedef struct {
    Action action;
    Compatibility compatibility;
    RunOptions run;
    MarsOptions mars;
    SpimOptions spim;
    mlc_Dialect implied_dialect; // by a flag of SPIM or MARS; `--dialect` overrides it
    WarningPolicy warnings;
    DiagnosticsFormat diagnostics_format;
    const char *exception_file;
    VECTOR(const char *) files;
} CommandLine;

// If it is wrong: false, and a sentence at the end of `problem`. Either way the caller releases
// `line->run`.
bool command_line_parse(CommandLine *line, int argc, char **argv, Text *problem);
void command_line_help(Text *output);

// For the readers of SPIM's flags and MARS's words:

typedef enum { FLAG_UNKNOWN, FLAG_READ, FLAG_WRONG } FlagResult;

// NULL, with the problem written, if there is no word left for `option`.
const char *words_take_argument(Words *words, const char *option);
// All that is left goes to the simulated program.
void words_give_to_program(Words *words, CommandLine *line);
