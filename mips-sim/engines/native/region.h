// A region: the instructions that are translated together. It is all that can be reached from a hot
// one, calls included, up to a size or up to what is translated already. It lives in its arena.
#pragma once

#include "mips-sim/engines/native/cache.h"

enum { REGION_LIMIT = 2000 }; // instructions

typedef struct {
    uint32_t index;
    const Instruction *instruction;
    bool is_translatable;          // otherwise it is left to `machine_step`
    bool starts_block;             // it can be reached otherwise than from the one before
    bool starts_loop, closes_loop; // the target of a back edge; the branch that takes it
    uint32_t depth;                // the number of loops around it
    const RegisterMap *map;        // where the registers are while it runs

    // The translator's own, for the start of a block.
    X86Label label, entry; // the second expects the standard map, and nothing uncounted
    bool knows_uncounted;
    Cost uncounted; // on arrival
} Member;

typedef struct {
    uint32_t header; // these are positions among the members
    VECTOR(uint32_t) body;
    bool has_call;
} NativeLoop;

typedef struct {
    Cache *cache;
    Arena *arena;
    VECTOR(Member) members;   // by index
    VECTOR(NativeLoop) loops; // the largest first
} HotRegion;

HotRegion region_find(Cache *cache, Arena *arena, uint32_t start);
// Must be called before another region is found.
void region_close(HotRegion *region);

// NULL if the instruction is not in the region.
Member *region_member(const HotRegion *region, uint32_t index);
bool region_can_translate(const Cache *cache, uint32_t index);

// Every cycle of the region gets a branch that `closes_loop`. In loops.c.
void region_find_loops(HotRegion *region);
// Gives each member its map, and the cache its standard one if it has none. In allocation.c.
void region_allocate_registers(HotRegion *region);
