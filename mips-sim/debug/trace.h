// `--trace`: a line among the run's messages for each instruction, with what it wrote.
//
// A Tracer borrows its machine, and lives as long as the machine's context. It intercepts the
// machine's effects, so that the program's output keeps its place among the lines.
#pragma once

#include "mips-sim/machine/machine.h"

typedef struct Tracer Tracer;

typedef enum { TRACE_TEXT, TRACE_DIN, TRACE_WRITES } TraceFormat;

typedef struct {
    TraceFormat format;
    bool has_own_stream; // STREAM_TRACE, in place of STREAM_MESSAGES
} TraceOptions;

Tracer *tracer_create(Machine *machine, TraceOptions options);
// To be called before an instruction runs, and after it.
void tracer_begin_line(Tracer *tracer);
void tracer_end_line(Tracer *tracer, const StepRecord *record);
// Where more whole lines about that instruction may be added.
Text *tracer_lines(Tracer *tracer);
// Writes the lines that are still in its buffer.
void tracer_flush(Tracer *tracer);
