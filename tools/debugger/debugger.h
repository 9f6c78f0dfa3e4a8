// The debugger on a terminal: see docs/debugger.md. It reads commands, asks mlc.h, and prints.
// It only borrows what it is given.
#pragma once

#include "base/diagnostics.h"
#include "tools/debugger/program_io.h"

// Executes the commands of a file, or if `script` is NULL of standard input, until there are no
// more. Gives how the session has ended: at the limit where the run stands, or else by an exit with
// status 0.
mlc_Stop debugger_session(mlc_Context *library, mlc_Run *run, ProgramIo *io, const char *script,
                          Diagnostics *diagnostics);
