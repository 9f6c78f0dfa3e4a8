// The debugger, for assembly and for compiled programs alike: see docs/debugger.md.
//
// From the bottom up: journal.h records what comes from outside, timeline.h goes to any moment of
// the run, travel.h finds the next or the last moment worth stopping at, and commands.h has the
// user's words. It only borrows what it is given.
#pragma once

#include "mips-sim/debug/lines.h"
#include "tools/bitmap/screen.h"
#include "tools/mips-sim/tools.h"

// Executes commands until there are no more. `screen` may be NULL. The status is that of the
// session, not of the program.
SimulatorResult debugger_run(Simulator *simulator, const ToolOptions *options, const Lines *lines,
                             Screen *screen, Diagnostics *diagnostics);
