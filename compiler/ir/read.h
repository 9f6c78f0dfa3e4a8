// Reads the text form of the IR, which docs/ir.md describes. The module owns what is read, and
// keeps no pointer into the source.
#pragma once

#include "compiler/core/listing_reader.h"
#include "compiler/ir/ir.h"

enum {
    IR_PARAMETER_LIMIT = 100000,
    // Of one object, of the globals and of a frame: what the languages allow, and what the
    // optimiser may add to that.
    IR_DATA_LIMIT = CORE_DATA_LIMIT + (1 << 20),
};

// Both fill an empty module. After an error they give false, and the module is only fit to be
// released.

// Takes the text as it stands, so that a test can start from any function that it likes. Whether
// the code keeps the rules of the passes is for `ir_verify` to say.
bool ir_read(const Source *source, Module *module, Diagnostics *diagnostics);

// Takes a user's program: checks it, and has it normalised (see normalise.h). Each instruction's
// line is its own in the text. `log` may be NULL.
bool ir_import(const Source *source, Module *module, Diagnostics *diagnostics, ListingLog *log);
