// The piece of code that the scheduler works on at a time. The caller owns it.
//
// A superblock is a run of blocks that control enters only at its top, and may leave at any branch.
// A region is a stretch of one that is short enough for a set of its instructions to fit a word.
#pragma once

#include "compiler/mips/dependences.h"

enum { REGION_LIMIT = 48 };

typedef struct {
    MipsCode *code;
    RegisterSet reads, writes;
    RegisterSet live_after;   // for the next instruction
    RegisterSet live_at_exit; // of a branch: where it leads when it is taken
} RegionItem;

typedef struct {
    const Routine *routine;
    RegionItem *items;
    uint32_t count;
} SchedulingRegion;

// Items of a region, by their indexes.
typedef uint64_t NodeSet;

#define NODE_BIT(index) ((NodeSet)1 << (index))

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define FOR_EACH_NODE(index, set)                                                                  \
    for (NodeSet index, index##_rest = (set);                                                      \
         index##_rest && (index = __builtin_ctzll(index##_rest), true);                            \
         index##_rest &= index##_rest - 1)
// NOLINTEND(bugprone-macro-parentheses)

typedef struct {
    NodeSet predecessors; // they must come before it
    NodeSet sources;      // those of them that compute its operands
    NodeSet passable; // of an increment: earlier loads and stores whose offsets can make up for it
} Dependences;

// dependence_graph.c: for each item. The last depends on all the others.
void mips_find_dependences(const SchedulingRegion *region, Dependences graph[]);

// rename.c: gives short-lived values different registers, from `spare`, so that their instructions
// can change places.
void mips_rename_registers(const SchedulingRegion *region, RegisterSet spare);

// list_schedule.c: whether the pipeline would wait anywhere in the region.
bool mips_has_stall(const SchedulingRegion *region);
// Reorders the items, but for the last. Their live sets no longer hold, but for those of the exits.
void mips_list_schedule(const SchedulingRegion *region);
