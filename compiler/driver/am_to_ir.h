// Translates code of the abstract machine that was read from a text into IR, and so into MIPS.
#pragma once

#include "base/diagnostics.h"
#include "compiler/am/code.h"
#include "compiler/ir/ir.h"

// Fills an empty module, which borrows the code's texts. False after reporting that a limit is
// passed.
bool am_to_ir(const AmCode *code, Module *module, Diagnostics *diagnostics);
