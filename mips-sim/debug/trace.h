// `--trace`: a line on standard error for each instruction, with what it wrote.
// A Tracer borrows its machine, and stands in the machine's door until it is destroyed.
#pragma once

#include "mips-sim/machine/machine.h"

typedef struct Tracer Tracer;

Tracer *tracer_create(Machine *machine);
// To be called before an instruction runs, and after it.
void tracer_begin_line(Tracer *tracer);
void tracer_end_line(Tracer *tracer, const StepRecord *record);
// False if some of the trace could not be written.
bool tracer_destroy(Tracer *tracer);
