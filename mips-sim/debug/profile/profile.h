// `--profile`: counts where a run spends its cycles.
// A Profile borrows its machine and its timing, and owns the rest until `profile_release`.
#pragma once

#include "base/map.h"
#include "mips-sim/debug/lines.h"
#include "mips-sim/timing/timing.h"

// With a pipeline, the cycles are its own: the instructions and the stalls.
typedef struct {
    uint64_t instructions, cycles;
    uint64_t stalls, misses; // 0 without a pipeline, and without a cache
} ProfileCost;

static inline void profile_add_cost(ProfileCost *sum, ProfileCost cost) {
    sum->instructions += cost.instructions;
    sum->cycles += cost.cycles;
    sum->stalls += cost.stalls;
    sum->misses += cost.misses;
}

typedef struct {
    const char *name;
    uint32_t entry;
    uint32_t id; // from 1
    uint64_t calls;
    ProfileCost own;
    uint64_t called_cycles; // from each outermost call to its return
    uint64_t total_cycles;  // with those of the routines that it calls
    uint32_t open_calls;
} ProfiledRoutine;

// The calls that one instruction has made to one routine.
typedef struct CallArc CallArc;
struct CallArc {
    ProfiledRoutine *callee;
    uint64_t calls;
    ProfileCost spent; // until they returned, but for those made while the callee was running
    CallArc *next;
};

typedef struct {
    uint64_t runs;
    RunningCost timed;
    ProfiledRoutine *routine; // NULL until it has run
    CallArc *arcs;
} Site;

typedef struct {
    ProfiledRoutine *caller;
    CallArc *arc;
    ProfileCost start;
    size_t depth;      // of the machine's calls: it is over when there are fewer
    bool is_outermost; // no other call of the routine was running
    bool is_jump;      // the routine was entered by a tail call or an exception
} ProfiledCall;

typedef struct {
    const Machine *machine;
    const Timing *timing; // or NULL
    bool has_stalls, has_misses;
    RunningCost charged; // to the sites so far
    Site *sites;         // for the user's instructions, then the kernel's
    uint32_t site_count;
    VECTOR(ProfiledRoutine *) routines;
    Map routines_by_entry;
    ProfiledRoutine *current;
    Site *last; // the instruction that ran last
    Site *jump; // the last call or return, until its delay slot has run
    size_t depth;
    ProfileCost total; // of the run so far, at the last `profile_pause`
    VECTOR(ProfiledCall) calls;
    Arena arena;
} Profile;

void profile_start(Profile *profile, const Machine *machine, const Timing *timing);
// To be called before each instruction runs.
void profile_count(Profile *profile, const Instruction *instruction);
// To be called whenever the run stops.
void profile_pause(Profile *profile);
// Brings the totals up to date, for any of the reports. The run may go on afterwards.
void profile_sum_up(Profile *profile);
void profile_release(Profile *profile);

uint32_t profile_address_of(const Profile *profile, const Site *site);
ProfileCost profile_cost_at(const Profile *profile, const Site *site);

typedef struct {
    Place place;
    ProfileCost spent;
} LineCost;

typedef VECTOR(LineCost) LineCosts;

// tables.c: each line that has run, in no order.
LineCosts profile_line_costs(Arena *arena, const Profile *profile);
// By routine, by line and by instruction, for people.
void profile_render_tables(const Profile *profile, const Lines *lines, Text *output);
// callgrind.c: for KCachegrind and `callgrind_annotate`.
// `has_assembly_file` is false if the program was compiled in memory.
void profile_render_callgrind(const Profile *profile, bool has_assembly_file, Text *output);
