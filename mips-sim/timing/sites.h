// A site is an instruction of the program, with all that the models have charged to it.
//
// A compiler's run-time routines have no source line, so their instructions have a site for each
// call in the program. Sites are made when they first run, and live in the table's arena.
#pragma once

#include "mips-sim/machine/machine.h"
#include "mips-sim/timing/counts.h"
#include "mips-sim/timing/pipeline.h"

typedef struct TimedSite TimedSite;
struct TimedSite {
    // Those that last came after it, in sequence and by a jump, or NULL. They spare a search.
    TimedSite *following, *target;
    const Instruction *instruction;
    // For the fast path, the instruction's. The opcode is ISA_INVALID if that must leave it alone.
    Operands operands;
    Cost cost;
    uint64_t ordinary_in; // the last stretch in which `code_is_ordinary` was found to hold
    uint8_t opcode;
    PipelineOperation operation;
    uint32_t address, word;
    uint32_t caller; // for a run-time routine, the address of the program's call; otherwise 0
    bool is_simple;  // it has at most two sources and one target
    Counts counts;   // see `timing_site_counts`
};

// Zero but for the first two members and the arena's context, it is empty and ready for use.
typedef struct {
    const Machine *machine;
    const PipelineSettings *settings;
    VECTOR(TimedSite *) all;
    TimedSite **by_rank; // the last one found for each instruction
    Map by_key;
    Arena arena;
} TimedSites;

// The site of the instruction at an address, when it runs after `previous`, which may be NULL.
TimedSite *sites_find(TimedSites *sites, const TimedSite *previous, uint32_t address);

// The address whose source line pays for a site.
static inline uint32_t site_owner(const TimedSite *site) {
    return site->caller ?: site->address;
}
