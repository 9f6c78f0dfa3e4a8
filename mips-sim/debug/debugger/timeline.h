// A run in which any moment can be visited. A moment is a number of instructions run.
//
// No instruction is ever undone. To go back is to restore a checkpoint from before that moment,
// and to run forward from there with the journal playing the outside world.
// A Timeline borrows its simulator and world, and owns the rest until `timeline_release`.
#pragma once

#include "mips-sim/debug/debugger/journal.h"
#include "mips-sim/machine/snapshot.h"

enum { CHECKPOINT_LIMIT = 64, CHECKPOINT_BYTES_LIMIT = 64 << 20 };

typedef struct {
    uint64_t moment;
    Snapshot *snapshot;
    JournalMark mark;
} Checkpoint;

// What the user has changed by hand. It happens again each time that its moment comes.
typedef struct {
    uint64_t moment;
    bool is_register;
    uint32_t target; // an address, or a number of register_file.h
    uint32_t size;
    uint64_t bits;
} Edit;

typedef struct {
    Simulator *simulator;
    Machine *machine;
    Journal journal;
    Checkpoint checkpoints[CHECKPOINT_LIMIT + 1]; // in the order of time; the first is the start
    uint32_t checkpoint_count;
    VECTOR(Edit) edits;  // likewise
    uint64_t next_event; // the moment of the next edit or checkpoint
    Arena arena;
} Timeline;

void timeline_start(Timeline *timeline, Simulator *simulator, World *world);
void timeline_release(Timeline *timeline);

static inline uint64_t timeline_now(const Timeline *timeline) {
    return timeline->machine->state.instructions;
}

// Each of these two runs at least one instruction, unless Ctrl-C stops a wait. The first goes on at
// full speed for a while, but no further than `until`, a breakpoint or a watched write.
Pause timeline_advance(Timeline *timeline, uint64_t until);
Pause timeline_step(Timeline *timeline);

// Goes to a moment that the run has already reached, whatever breakpoints lie on the way.
void timeline_seek(Timeline *timeline, uint64_t moment);
// The last moment before that one from which no replay is needed.
uint64_t timeline_checkpoint_before(const Timeline *timeline, uint64_t moment);

// Changes the present, and so drops the future. False if that had touched files.
bool timeline_edit(Timeline *timeline, Edit edit);
// Goes back to the start, for a run that repeats nothing of the last.
void timeline_restart(Timeline *timeline);
