// Follows a run an instruction at a time, for what only a run can show: the routines that the
// student's code calls, its recursion, and its system calls. Its tables live in the arena given.
#pragma once

#include "base/numbers.h"
#include "library/marking/marked_program.h"
#include "library/run.h"

enum { TRACKED_SYSTEM_CALLS = 64 };

typedef enum { RESULT_NONE, RESULT_WORD, RESULT_FLOAT, RESULT_DOUBLE } ResultKind;

// What is known of one instruction, as the start of a routine.
typedef struct {
    bool is_called;      // by the student's code, or jumped to
    uint32_t open_calls; // that have not returned
    uint32_t recursion;  // the address of a call of it that returned while another was open; or 0
} TrackedRoutine;

typedef struct {
    uint32_t routine, site; // an index in the code, and an address
} TrackedCall;

typedef struct {
    Arena *arena;
    const MarkedProgram *program;
    const Machine *machine;
    TrackedRoutine *routines; // by index in the code, and one more for any other address
    VECTOR(TrackedCall) calls;
    uint32_t first_recursion;                    // of the student's own routines, or 0
    uint32_t system_calls[TRACKED_SYSTEM_CALLS]; // by number: the student's first, or 0
    ResultKind result; // what was last written of `$v0` and `$f0`, and not used up by a system call
    Registers before;  // only `$v0`, `$f0` and `$f1` are kept up to date
} RunTracker;

// To be called when the run is ready to start, with any call made.
void tracker_start(RunTracker *tracker, Arena *arena, const MarkedProgram *program, mlc_Run *run);
// An mlc_Observer, whose `user` is the tracker.
void tracker_observe(void *user, const mlc_Step *step);
const TrackedRoutine *tracker_routine_at(const RunTracker *tracker, uint32_t address);
