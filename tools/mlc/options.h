// The command line of `mlc`, read and checked.
//
// An Options borrows the words of the command line, and owns the rest until `options_release`. It
// must not move.
#pragma once

#include "library/mlc.h"
#include "tools/grader/test.h"
#include "tools/mips-sim/run_options.h"

// Bits, so that an option can name the set of commands that take it.
typedef enum {
    COMMAND_NONE = 0,
    COMMAND_COMPILE = 1 << 0, // -S
    COMMAND_EMIT = 1 << 1,
    COMMAND_CHECK = 1 << 2,
    COMMAND_RUN = 1 << 3,
    COMMAND_DEBUG = 1 << 4,
    COMMAND_TEST = 1 << 5,
} Command;

// A question that is answered in place of any command.
typedef enum { QUERY_NONE, QUERY_HELP, QUERY_VERSION, QUERY_PASSES } HelpQuery;

typedef enum {
    PHASE_TOKENS,
    PHASE_AST,
    PHASE_PREFIX,
    PHASE_POSTFIX,
    PHASE_INFIX,
    PHASE_SYMBOLS,
    PHASE_CORE,
    PHASE_AM,
    PHASE_IR,
    PHASE_IR_OPTIMISED,
    PHASE_CFG,
    PHASE_LIVENESS,
    PHASE_INTERFERENCE,
    PHASE_REGISTERS,
    PHASE_FRAMES,
    PHASE_CALLS,
} Phase;

typedef enum { FORMAT_TEXT, FORMAT_DOT, FORMAT_SVG, FORMAT_CSV, FORMAT_JSON } Format;
typedef enum { TARGET_MIPS, TARGET_ABSTRACT } Target;

typedef struct {
    Command command;
    HelpQuery query;
    Strings files;
    Strings arguments;       // for the program that is run
    mlc_Language language;   // unknown: by the file's suffix
    const char *output_path; // NULL: the command's default
    Phase phase;
    Format format;
    Target machine;
    bool has_level, has_machine;
    WarningPolicy warnings;
    DiagnosticsFormat diagnostics_format;
    mlc_BuildOptions build; // without the next two
    Strings disabled_passes, printed_passes;
    RunOptions run;
    TestOptions test;
    OptionReader reader;
    mlc_Context *library;
    Arena arena;
} Options;

// If the usage is wrong: false, and a sentence that says why at the end of `problem`.
bool options_parse(Options *options, int argc, char **argv, Text *problem);
void options_release(Options *options);

// They hold until the next call on the options' library.
mlc_Passes options_list_passes(const Options *options);

// Whether this file is to be taken as assembly, not as a source to compile.
bool options_is_assembly(const Options *options, const char *path);
