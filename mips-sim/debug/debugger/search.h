// Finds the next moment worth stopping at, or the last one, a slice of work at a time.
//
// Forwards, it runs until such a moment comes. Backwards, it replays a stretch of the past and
// notes the last one in it; if there is none, it tries the stretch before. A HistorySearch borrows
// its parts.
#pragma once

#include "mips-sim/debug/debugger/breakpoints.h"

typedef enum {
    GOAL_NONE,        // only a breakpoint or a watch stops it
    GOAL_INSTRUCTION, // any moment will do
    GOAL_RETURN,      // the same, for a user who is not thinking in instructions
    GOAL_LINE,
    GOAL_OWN_LINE, // a macro's use counts as one line
    GOAL_WRITE,    // backwards only: an instruction that writes to `written`, whatever the value
    GOAL_MOMENT,
} GoalKind;

#define ANY_DEPTH SIZE_MAX

// `step`, `next`, `finish` and `continue` differ only in this, whichever way they go.
typedef struct {
    GoalKind kind;
    size_t deepest; // the goal is not reached within deeper calls
    bool ignores_breakpoints;
    DebugValue written;
    uint64_t moment;
} Goal;

typedef enum {
    STOP_NONE, // the search is not over, like the next
    STOP_WAIT, // the program waits for input, or sleeps
    STOP_GOAL,
    STOP_BREAKPOINT,
    STOP_WATCH,
    STOP_INTERRUPT,
    STOP_END,
    STOP_START, // there is no earlier moment
} Stop;

typedef enum {
    SEARCH_CATCHING_UP, // the observers see the run again, before it goes anywhere new
    SEARCH_FORWARDS,
    SEARCH_BACKWARDS,
    SEARCH_SKIPPING_GOALS, // from the first goal of a stretch to the one that is wanted
    SEARCH_ARRIVING,
} SearchPhase;

// A part of the past, and what its replay has found so far.
typedef struct {
    uint64_t start, end;
    Stop stop; // the last that is not the goal, and its moment
    uint64_t moment;
    uint64_t goals, first_goal, last_goal; // those after it
} Stretch;

typedef struct {
    Timeline *timeline;
    Breakpoints *breakpoints;
    const LineTable *line_table;

    Goal goal;
    SearchPhase phase;
    uint64_t origin;      // the moment at which it began
    uint64_t destination; // where it has to go before the phase goes on, or NEVER
    uint64_t count;       // of the goals still to be met
    Stretch stretch;
    uint64_t stretch_length;
    Stop result;                   // for SEARCH_ARRIVING
    bool must_look, has_hit_watch; // at the moment that it has just reached
    uint64_t budget;               // in instructions, or work that takes as long
} HistorySearch;

// With `may_stay`, the present moment counts if it is a stop. After STOP_WATCH, the instruction
// that made the change is the one that has just run. A GOAL_MOMENT may also lie in the past.
void search_start_forwards(HistorySearch *search, Goal goal, bool may_stay);
// After STOP_WATCH, that instruction is about to run, and no point is marked as hit. The goal has
// to be met `count` times, which is much faster than to ask that many times.
void search_start_backwards(HistorySearch *search, Goal goal, uint64_t count);

// Goes on until it stops, or has used up `budget`.
Stop search_continue(HistorySearch *search);
// Gives up, and goes to the furthest moment that it has searched.
void search_abandon(HistorySearch *search);
