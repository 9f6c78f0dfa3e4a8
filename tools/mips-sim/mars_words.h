// MARS's command-line options, which are bare words in any letter case, and what they print.
#pragma once

#include "tools/mips-sim/command_line.h"

// `word` was just taken from `words`.
FlagResult mars_word_read(CommandLine *line, const char *word, Words *words);

// What MARS prints after a run: the count, then registers, then memory.
void mars_report(const CommandLine *line, const mlc_Run *run, const RunResult *result,
                 Text *output);
// Whether the run was stopped by the step limit that a bare number gives.
bool mars_has_reached_limit(const CommandLine *line, const RunResult *result);

#define MARS_ERRORS "\nProcessing terminated due to errors.\n"
#define MARS_NOTHING_TO_DUMP "This segment has not been written to, there is nothing to dump.\n"
