// Reads the text form of the machine's code, which docs/abstract-machine.md describes.
#pragma once

#include "compiler/am/code.h"
#include "compiler/core/listing_reader.h"

// The code lives in the arena, and points into the source. NULL after an error. `log` may be NULL.
const AmCode *am_read(const Source *source, Arena *arena, Diagnostics *diagnostics,
                      ListingLog *log);

// The places of an instruction's parts.
typedef struct {
    Span name, operands[2];
} AmSpans;

// verify.c: finds the routines' nesting and the stack's heights, and reports the code for which
// there are none. Code that passes can go wrong only through an address that it computes.
void am_verify(AmCode *code, const AmSpans *spans, Arena *arena, Diagnostics *diagnostics);
