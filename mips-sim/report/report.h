// Tells the user what went wrong in a run: where, with which values, how it got there, and why.
// Nothing here is kept; a report goes to the caller's Text, a warning as an effect of the machine.
#pragma once

#include "mips-sim/machine/machine.h"

// What is to be said about the way the run ended: nothing, after an ordinary exit.
// `host_error` is the `errno` of output that could not be written.
void report_ending(const Machine *machine, int host_error, Text *output);

// Whether the run has ended past the last instruction in a routine, which that report warns of.
bool report_has_unfinished_routine(const Machine *machine);

// The line of assembly at an address, and the uses of the macros that it came from.
void report_append_excerpt(const Machine *machine, uint32_t address, Text *output);

// The EventListener that puts each event in words.
void report_event(Machine *machine, const Event *event);
