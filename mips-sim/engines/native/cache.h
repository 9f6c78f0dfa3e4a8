// All that has been translated, and the executable memory that holds it. That memory is never
// writable and executable at once. A Cache owns everything here until `cache_release`.
#pragma once

#include "mips-sim/engines/native/convention.h"

// What is known of each instruction of the user's text.
typedef struct {
    uint8_t hit_count;  // how often the engine has looked for a translation here
    uint8_t faults;     // how often its translation has touched an address outside the window
    uint8_t brief_runs; // how many in a row have started here and come back almost at once
    bool is_translated; // it is in some region, perhaps only as a delay slot
    uint16_t member;    // 1 + its position in the region being translated, or 0
} Note;

enum { FAULTS_TOLERATED = 8 }; // then it is a device or the text that it means to reach

typedef struct {
    const Machine *machine;
    uint8_t *memory;
    Cleanup *memory_cleanup;
    uint32_t used, used_by_trampolines;
    Trampolines trampolines;
    uint32_t *entries; // see CodeContext
    Note *notes;

    // Between regions, and at each call and return, registers are where this map says.
    const RegisterMap *standard_map;
    VECTOR(Exit) exits;
    VECTOR(AccessSite) sites; // by offset
    uint32_t largest_region;  // in instructions
    Arena arena;
} Cache;

// False if the host refuses executable memory. The Cache must be released either way.
bool cache_start(Cache *cache, const Machine *machine);
void cache_release(Cache *cache);
// Forgets every translation.
void cache_flush(Cache *cache);

// Flushes if one more region might not fit.
void cache_make_room(Cache *cache);
// Adds code whose origin is `used`. After a failure, nothing in the cache may be run.
bool cache_install(Cache *cache, X86 *x86);
