// The stages that turn a function into instructions, in their order. Each changes the Routine.
#pragma once

#include "compiler/mips/code.h"

// select.c: instructions on virtual registers, with moves in the place of phis.
void mips_select(Routine *routine);

// allocate.c: a real register or a slot for each virtual one. It calls the next four.
void mips_allocate(Routine *routine);
// liveness.c: positions, and each interval's segments, weight and hints.
void mips_find_intervals(Routine *routine);
bool mips_is_live_at(const Interval *interval, uint32_t position);
// coalesce.c: one register for both sides of a move, wherever that is possible.
void mips_coalesce(Routine *routine);
// split.c: splits a spilled register's live range at each loop that only reads it.
void mips_split_around_loops(Routine *routine);

// saves.c: saves and restores the values whose registers a call changes.
void mips_save_around_calls(Routine *routine);
// rewrite.c: real registers only, with the loads, stores and moves that this takes.
void mips_rewrite(Routine *routine);
// moves.c: removes the moves that coalescing and hints could not avoid.
void mips_remove_moves(Routine *routine);
void mips_remove_moves_in(const Routine *routine, CodeBlock *block, RegisterSet live_out);
// frame.c: the prologue and the epilogues, on the paths that need a frame.
void mips_add_frame(Routine *routine);
// arrange.c: block placement, so that the likely path falls through. It calls the next one.
void mips_arrange(Routine *routine);
// duplicate.c: copies of the code that a jump leads to, in its place.
void mips_duplicate_tails(Routine *routine);
// superblocks.c: an order of instructions in which the pipeline seldom waits. It calls the next
// one.
void mips_schedule(Routine *routine);
// branch_stalls.c: work from a branch's target, for the cycles in which it still waits.
void mips_fill_branch_stalls(Routine *routine, RegisterSet spare);
// delay_slots.c: useful work for the instruction after each branch, if it always runs.
void mips_fill_delay_slots(Routine *routine);

// liveness.c: for each block, the real registers that some path from its start reads before it
// writes them. `access_of` says what one instruction reads and writes.
typedef struct {
    RegisterSet reads, writes;
} RegisterAccess;
RegisterSet *mips_find_live_in(Routine *routine,
                               RegisterAccess (*access_of)(const Routine *, MipsCode *));
// The same, once all the registers are real.
RegisterSet *mips_find_real_live_in(Routine *routine);
