// The text of the lines that a program came from, in assembly or in a compiled language.
// A Lines borrows what it points to.
#pragma once

#include "mips-sim/report/places.h"

typedef struct {
    const Image *image;
    const Source *compiled; // the file that `#@ source` names, or NULL if it cannot be had
} Lines;

// NULL if its text is not at hand.
const Source *lines_source(const Lines *lines, const char *file);
// Appends a line, cut if it is very long, and without anything that a terminal would obey.
void lines_append(const Lines *lines, Place place, bool keeps_indentation, Text *output);

// The place of an instruction, where one in a compiler's run-time routine is at the call.
Place lines_place_of_current(const Machine *machine, uint32_t address);
// The outermost use of a macro that an instruction came from, or NULL.
const MacroUse *lines_macro_use(const Machine *machine, uint32_t address);
Place lines_place_of_span(Span span);
// The nearest label at or before an address, or NULL. Of several there it gives the first, since a
// routine's name comes before that of a loop at its start.
const ImageSymbol *lines_first_label(const Image *image, uint32_t address);
