// What the command lines of `mlc grammar` and `mlc regex` share.
#pragma once

#include "tools/common/option_reader.h"
#include "tools/mlc/workbench_run.h"

typedef struct {
    const char *introduction; // of the help, not translated yet
    const OptionRow *options;
    uint32_t option_count;
    void (*take_option)(WorkbenchRun *run, const OptionUse *use, void *request);
    bool takes_expression; // so a word that starts with `-` may have been meant as the operand
} WorkbenchCommand;

// `arguments[0]` is the command's word. `request` goes to its `take_option`. False if that ends the
// run, with the help or with a usage error. The reader lives in the run's arena.
bool workbench_read_options(WorkbenchRun *run, const WorkbenchCommand *command, char **arguments,
                            OptionReader *reader, void *request);
// Warns of the options that have no effect. Each lack is harmless.
void workbench_check_options(const WorkbenchRun *run, OptionReader *reader, const OptionLack *lacks,
                             size_t count);

// For a request that is more than trees and automata. That is wrong usage with `--format dot`, and
// `--format svg` then shows the text and the tables.
void workbench_has_no_drawing(WorkbenchRun *run);

// The place of an option's argument among the `a|b|c` of its row. Else a usage error, and 0.
uint32_t workbench_choose(WorkbenchRun *run, const OptionUse *use);
// For a row whose choices are `minilangage|ctigre|tiger`.
mlc_Language workbench_choose_language(WorkbenchRun *run, const OptionUse *use);
uint32_t workbench_limit(WorkbenchRun *run, const OptionUse *use);

// Each gives the exit status.
int grammar_command(Context *context, char **arguments);
int regex_command(Context *context, char **arguments);
int exercise_command(Context *context, char **arguments);
int scanner_command(Context *context, char **arguments);
