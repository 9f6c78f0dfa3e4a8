// The back end: from IR to an assembly file that stands alone, and runs on SPIM and MARS too.
#pragma once

#include "base/text.h"
#include "compiler/ir/ir.h"

// Appends to the caller's Text, and uses up the module. The program that it was built from gives
// only the source lines and the variables for the `#@` comments.
void mips_generate(Module *module, const CoreProgram *program, Text *output);
// The same, and it fills the survey, unless that is NULL.
typedef struct Survey Survey;
void mips_generate_surveyed(Module *module, const CoreProgram *program, Survey *survey,
                            Text *output);
