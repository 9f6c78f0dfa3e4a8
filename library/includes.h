// Finds the files of `.include` for an analysis, and adds them to its sources.
#pragma once

#include "mips-sim/asm/assemble.h"

// For `AssemblyOptions.read_included`. The includer is the mlc_Analysis.
Source *includes_read(void *includer, IncludeRequest *request);
