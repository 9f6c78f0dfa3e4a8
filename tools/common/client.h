// What a command needs to be a client of mlc.h.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

// With the system's files, clock and language. The caller destroys it.
mlc_Context *client_open(Context *context);
// False for a refusal. When the library ran out of memory, so does the command.
bool client_check(Context *context, mlc_Status status);
// Reads a file, or standard input for "-", into the arena. False after an error.
bool client_read_file(Arena *arena, const char *path, mlc_File *file, Diagnostics *diagnostics);
// Of diagnostics for people, on standard error.
mlc_Style client_style(void);
// Analyses the files, with the warnings and the format of `diagnostics`, and prints the analysis's
// own on standard error. False if one is an error. The caller destroys the analysis, if any.
bool client_analyse(mlc_Context *library, mlc_Files files, mlc_AnalysisOptions options,
                    Diagnostics *diagnostics, mlc_Analysis **analysis);
