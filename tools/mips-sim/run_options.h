// The options that say how a program is run and watched, which `mips-sim` and `mlc run` share.
//
// They are rows of a table, so that a caller can add them to its own for `getopt_long`:
//
//     RunOptions options = run_options_default();
//     run_options_describe(&long_options[own_count], FIRST_RUN_OPTION);
//     ... if (code >= FIRST_RUN_OPTION)
//             is_valid = run_options_apply(&options, code - FIRST_RUN_OPTION, optarg, &problem);
//
// A RunOptions borrows the arguments, and owns its lists until `run_options_release`.
#pragma once

#include <getopt.h>

#include "mips-sim/asm/assemble.h"
#include "mips-sim/machine/fault.h"
#include "mips-sim/simulator/simulator.h"
#include "tools/mips-sim/inspect.h"
#include "tools/mips-sim/tools.h"

enum { RUN_OPTION_LIMIT = 32 }; // room enough in a table for `getopt_long`
enum { LEAST_STATIC_DATA_LIMIT = 16 << 20 };

// How a run ended, for the grader. It stays zeroed if the program is not run.
typedef struct {
    SimulatorResult result;
    FaultKind fault;
    bool has_failed_check;
} RunRecord;

typedef struct {
    AssemblyOptions assembly;
    SimulatorOptions simulator;
    ToolOptions tools;
    RunRecord *record; // may be NULL
    bool shows_statistics;
    bool bounds_static_data; // by the size of the heap, or LEAST_STATIC_DATA_LIMIT if that is more
    VECTOR(Inspection) inspections; // what `--print` shows
    VECTOR(const char *) allowed_directories;
    Arena arena;
} RunOptions;

RunOptions run_options_default(Context *context);
void run_options_release(RunOptions *options);

// Fills in at most RUN_OPTION_LIMIT entries, and gives their number. Their codes count up from
// `first_code`.
uint32_t run_options_describe(struct option *entries, int first_code);
// If the argument is wrong: false, and a sentence for a usage error at the end of `problem`.
bool run_options_apply(RunOptions *options, uint32_t index, const char *argument, Text *problem);
// If the program is too large to be run: false, and a line that says so at the end of `problem`.
bool run_options_admit(const RunOptions *options, const Image *image, Text *problem);
// Their lines of `--help`, translated.
void run_options_help(Text *output);
