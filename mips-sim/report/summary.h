// How a run ended, as data. report.h prints it, and the library hands it to its callers.
// A Summary lives in the arena that it was given, and points into the program.
#pragma once

#include "base/arena.h"
#include "base/vector.h"
#include "mips-sim/machine/fault.h"
#include "mips-sim/report/call_list.h"

typedef struct {
    const char *code; // such as "bad-address"; NULL after an ordinary exit
    const char *file;
    uint32_t line;
    const char *message;
    VECTOR(const char *) notes; // the likely causes; for a compiled program, the limit it has met
    CallList calls;
    uint32_t address;   // of the instruction to blame
    uint32_t registers; // a bit for each general one that it reads; none for a compiled program
} Summary;

typedef struct Machine Machine;

// For `state.fault`. `host_error` is the `errno` of output that could not be written.
Summary summary_of_fault(Arena *arena, const Machine *machine, int host_error);
// Whether a compiled program has exited after reporting a run-time error of its own.
bool summary_has_failed_check(const Machine *machine);
// For that error. `report` is what the program wrote.
Summary summary_of_failed_check(Arena *arena, const Machine *machine, const char *report);

const char *summary_code_of(FaultKind kind);
// Takes the line, the message and the notes from `FILE:LINE: runtime error: MESSAGE`, and the lines
// after it. The summary must have its file.
void summary_read_report(Arena *arena, Summary *summary, const char *report);
