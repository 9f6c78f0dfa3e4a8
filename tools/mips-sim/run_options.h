// The options that say how a program is run and watched, which `mips-sim` and `mlc run` share.
// A RunOptions borrows the arguments, and owns its lists until `run_options_release`.
#pragma once

#include "library/mlc.h"
#include "tools/common/option_reader.h"
#include "tools/mips-sim/dump.h"
#include "tools/mips-sim/includes.h"
#include "tools/mips-sim/inspect.h"
#include "tools/mips-sim/tools.h"

// What they need of a command. A limit needs no run: it holds all the more if there is none.
enum {
    NEEDS_RUN = OPTION_FIRST_NEED,   // not `--assemble-only` or `--listing`
    NEEDS_MIPS = NEEDS_RUN << 1,     // not the abstract machine
    NEEDS_ONE_RUN = NEEDS_RUN << 2,  // not the many of `mlc test`
    NEEDS_FILES = NEEDS_RUN << 3,    // not `--no-files`
    CHANGES_CODE = NEEDS_RUN << 4,   // not a need: `mlc -S` takes it too
    FIRST_OWN_NEED = NEEDS_RUN << 5, // for a command's own options
};

enum { LEAST_STATIC_DATA_LIMIT = 16 << 20 };

typedef enum {
    RUN_NOT_STARTED,
    RUN_EXITED,
    RUN_FAULTED,
    RUN_LIMITED,
    RUN_FAILED, // through no fault of the program: its output could not be written, say
} RunEnding;

typedef struct {
    RunEnding ending;
    int status;
    const char *code; // the stop's, or ""
    uint64_t instructions, cycles;
} RunResult;

// How a run ended, for the grader. It stays zeroed if the program is not run.
typedef struct {
    RunResult result;
    bool has_failed_check;
} RunRecord;

typedef struct {
    mlc_AssemblyOptions assembly;
    IncludePolicy includes;
    // With no callback. Its two sizes are always given, so 0 is a size like another.
    mlc_RunOptions simulator;
    bool requires_native; // `--engine native` was given
    ToolOptions tools;
    RunRecord *record; // may be NULL
    bool uses_abstract_machine;
    bool shows_statistics;
    bool bounds_static_data; // by the size of the heap, or LEAST_STATIC_DATA_LIMIT if that is more
    VECTOR(Inspection) inspections; // what `--print` shows
    VECTOR(Dump) dumps;             // for the command to write
    VECTOR(const char *) allowed_directories;
    Arena arena;
} RunOptions;

RunOptions run_options_default(Context *context);
void run_options_release(RunOptions *options);

// Their codes count up from `first_code`.
void run_options_add(OptionReader *reader, uint32_t first_code);
// It takes any further arguments from the words. If one is wrong: false, and a sentence for a usage
// error at the end of their problem.
bool run_options_apply(RunOptions *options, uint32_t index, const char *argument, Words *words);
// For the lacks that do not depend on the command. False, with a problem, if the options disagree.
bool run_options_check(const RunOptions *options, OptionReader *reader);
// If the program is too large to be run: false, and a line that says so at the end of `problem`.
bool run_options_admit(const RunOptions *options, const mlc_Program *program, Text *problem);
// Their lines of `--help`, translated.
void run_options_help(Text *output);
