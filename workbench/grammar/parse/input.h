// Turns a text into the terminals of a grammar. Everything lives in the job's arena, and a result
// is NULL or false after an error, which the job gets.
#pragma once

#include "workbench/common/job.h"
#include "workbench/grammar/parse/trace.h"

// Cuts names apart, at blanks or else by the longest match. A number stands for the terminal of
// numbers. If the tokens are to have values, `NAME:42` gives one to any terminal.
const InputToken *input_read(Job *job, const Grammar *grammar, const Source *text, bool has_values);
// Runs a Lex or ocamllex scanner over the text.
const InputToken *input_scan(Job *job, const Grammar *grammar, const Source *scanner,
                             const Source *text);
// As `input_read`, for a string of any symbols.
bool input_read_symbols(Job *job, const Grammar *grammar, const Source *text, Numbers *symbols);

// Without the end marker.
Numbers input_terminals(Arena *arena, const InputToken *input);
