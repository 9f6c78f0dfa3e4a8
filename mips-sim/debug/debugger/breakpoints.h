// Breakpoints and watchpoints: what they are, and whether they hold at this moment.
// A Breakpoints borrows its timeline. Its points, and all they point to, live in its arena.
#pragma once

#include "mips-sim/debug/debugger/line_table.h"
#include "mips-sim/debug/debugger/timeline.h"
#include "mips-sim/debug/values/expression.h"

enum { WATCH_SIZE_LIMIT = 1 << 20 };
enum { UNNUMBERED = 0 }; // the number of a breakpoint that a command sets for itself

// It tells a call from others, as far as the list of calls can.
typedef struct {
    size_t depth;
    uint32_t return_address;
} CallIdentity;

typedef struct {
    const char *name;
    DebugValue value;
    uint32_t size;
    uint8_t *bytes, *earlier_bytes; // what it holds, and what it held before its last change
    // A slot of the stack is watched only during the call that owns it.
    CallIdentity owner;
    // Its condition is read in the frame where it was set, while that lasts.
    Frame frame;
    CallIdentity setter;
} Watch;

typedef struct {
    uint32_t number;
    bool is_enabled, is_temporary;
    Watch *watch; // NULL for a breakpoint, which has the two below
    Place place;
    Addresses addresses;
    const DebugTerm *condition; // may be NULL
    uint64_t hits;
    bool is_hit;            // at the current moment
    bool has_bad_condition; // it could not be evaluated, which counts as true
} Breakpoint;

typedef struct {
    Timeline *timeline;
    Machine *machine;
    VECTOR(Breakpoint) points;
    uint32_t last_number;
    bool has_watch;        // among those enabled
    bool must_single_step; // for a watch that the simulator cannot keep by itself
    Text problem;          // with the last bad condition
    Arena arena;
} Breakpoints;

// The result holds until a point is next added or removed.
Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint point);
Breakpoint *breakpoints_add_watch(Breakpoints *breakpoints, const char *name, DebugValue value,
                                  const Frame *frame);
void breakpoints_add_unnumbered(Breakpoints *breakpoints, Breakpoint point);
// NULL if there is none of that number.
Breakpoint *breakpoints_find(Breakpoints *breakpoints, uint32_t number);
void breakpoints_remove(Breakpoints *breakpoints, Breakpoint *point);
void breakpoints_enable(Breakpoints *breakpoints, Breakpoint *point, bool is_enabled);

// Tells the machine where to pause. The functions above do it themselves.
void breakpoints_install(Breakpoints *breakpoints);
// After a jump in time or an edit: takes what the watches hold as their starting values.
void breakpoints_reset(Breakpoints *breakpoints);
// Each sets `is_hit` in the points of its kind, and says whether any is.
bool breakpoints_check_address(Breakpoints *breakpoints);
bool breakpoints_check_watches(Breakpoints *breakpoints);
