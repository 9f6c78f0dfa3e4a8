// Reads the text form of the IR, which docs/ir.md describes, so that a test can start from any
// function it likes. The module owns what is read, and keeps no pointer into the source.
#pragma once

#include "base/diagnostics.h"
#include "compiler/ir/ir.h"

enum { IR_NUMBER_LIMIT = 1000000 }; // after the dot in the name of an object or a function

// Fills an empty module. False after reporting the first error; the module is then only fit to be
// released. Whether the code keeps the rules of the IR is for `ir_verify` to say.
bool ir_read(const Source *source, Module *module, Diagnostics *diagnostics);
