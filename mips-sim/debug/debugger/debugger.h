// The debugger, for assembly and for compiled programs alike. It prints nothing and never waits.
//
// From the bottom up: journal.h records the program's effects, timeline.h goes to any moment of the
// run, and search.h finds the next or the last moment worth stopping at. This makes a user's move
// out of searches, and keeps what there is to say about where it stopped.
// A Debugger borrows what it is given. The rest lives as long as the machine's context.
#pragma once

#include "mips-sim/debug/debugger/search.h"
#include "mips-sim/debug/values/changes.h"

typedef struct {
    Goal goal;
    bool is_backwards;
    uint32_t count; // of the goals to reach, or with GOAL_NONE of the breakpoints and watches
    bool may_stay;  // at the start of a run, the first instruction is a stop like any other
} Move;

// A breakpoint or a watch that has stopped the program.
typedef struct {
    uint32_t number;
    const char *problem; // why its condition had no value, or NULL
    const char *watched; // NULL for a breakpoint, which has none of the following
    Place writer;
    Changes changes;
} Hit;

typedef struct {
    Machine *machine;
    Timeline timeline;
    Breakpoints breakpoints;
    HistorySearch search;
    bool has_started, is_moving;

    // The current move, or else the last one.
    Move move;
    SavedState origin;
    VECTOR(Hit) hits;
    Arena move_arena;
} Debugger;

// The last two may be NULL.
void debugger_start(Debugger *debugger, Simulator *simulator, const LineTable *line_table,
                    Observers *observers, Timing *timing);
void debugger_restart(Debugger *debugger, bool repeats_input);
// Goes back to the start of the same run, as if it had not moved yet.
void debugger_rewind(Debugger *debugger);
// The same, with other timing models or none.
void debugger_set_timing(Debugger *debugger, Timing *timing);

// Abandons any move that is under way.
void debugger_aim(Debugger *debugger, Move move);
// Does about as much work as that many instructions. With no move under way, it continues forwards.
Stop debugger_advance(Debugger *debugger, uint64_t steps);
// Ends the move, if one is under way, at a moment that can be looked at.
void debugger_interrupt(Debugger *debugger);
// The same, while the program sleeps: it goes back before the system call, which will sleep again.
void debugger_interrupt_sleep(Debugger *debugger);

// Whether the run has ended with a fault, or with the run-time error of a compiled program.
bool debugger_has_failed(const Debugger *debugger);
// Goes back to where the program can still be looked at, and mended: before the instruction that
// faults, or before the call that reports a compiled program's error.
void debugger_back_out_of_failure(Debugger *debugger);

// Whether the last move has left the call that it began in.
bool debugger_is_in_other_call(const Debugger *debugger);
// What it has changed: the variables if it went by lines of a routine that has some, and otherwise
// the registers and the memory.
Changes debugger_changes(Arena *arena, const Debugger *debugger);
