// A run in which any moment can be visited. A moment is a number of instructions run.
//
// No instruction is ever undone. To go back is to restore a checkpoint from before that moment,
// and to run forward from there while the journal replays the effects.
// A Timeline borrows its simulator, observers and timing. The rest lives as long as the machine's
// context.
#pragma once

#include "mips-sim/debug/debugger/journal.h"
#include "mips-sim/debug/observers.h"
#include "mips-sim/machine/snapshot.h"

enum { CHECKPOINT_LIMIT = 64, CHECKPOINT_BYTES_LIMIT = 64 << 20 };

typedef struct {
    uint64_t moment;
    Snapshot *snapshot;
    JournalMark mark;
    TimingSnapshot *timing; // NULL if the run is not timed
} Checkpoint;

// What the user has changed by hand. It happens again each time that its moment comes.
typedef struct {
    uint64_t moment;
    bool is_register;
    uint32_t target; // an address, or a number of register_file.h
    uint32_t size;
    uint64_t bits;
} TimelineEdit;

typedef struct {
    Simulator *simulator;
    Machine *machine;
    Effects *effects;
    Observers *observers; // NULL if there are none
    Timing *timing;       // likewise. It is in each checkpoint, and sees each replay
    Journal journal;
    Checkpoint checkpoints[CHECKPOINT_LIMIT + 1]; // in the order of time; the first is the start
    uint32_t checkpoint_count;
    VECTOR(TimelineEdit) edits; // likewise
    uint64_t next_event;        // the moment of the next edit or checkpoint
    uint64_t wanted_checkpoint; // near the end of a long replay
    uint64_t furthest;          // the last moment that the run has reached
    bool owes_sleep; // the last instruction has asked for one, and the caller has yet to be told
    Arena arena;
} Timeline;

void timeline_start(Timeline *timeline, Simulator *simulator, Observers *observers, Timing *timing);
// Goes back to the start of the same run, with other models, or none if NULL.
void timeline_set_timing(Timeline *timeline, Timing *timing);

static inline uint64_t timeline_now(const Timeline *timeline) {
    return timeline->machine->state.instructions;
}

// Each of these two runs at least one instruction, unless it gives PAUSE_WAIT. The first goes on at
// full speed for a while, but no further than `until`, a breakpoint or a watched write.
Pause timeline_advance(Timeline *timeline, uint64_t until);
Pause timeline_step(Timeline *timeline, StepRecord *record);
// False if no instruction stands there.
bool timeline_set_breakpoint(Timeline *timeline, uint32_t address, bool is_set);

// Gets nearer to a moment, whatever breakpoints lie on the way. It restores the best checkpoint if
// there is one to gain by, and otherwise runs at most `steps` instructions.
Pause timeline_approach(Timeline *timeline, uint64_t moment, uint64_t steps);
// Goes all the way to a moment that the run has already reached.
void timeline_seek(Timeline *timeline, uint64_t moment);
// The last moment before that one from which no replay is needed.
uint64_t timeline_checkpoint_before(const Timeline *timeline, uint64_t moment);

void timeline_forget_future(Timeline *timeline);
// Changes the present, and so drops the future.
void timeline_edit(Timeline *timeline, TimelineEdit edit);
// Goes back to the start, for a run that repeats nothing of the last, but perhaps its input.
void timeline_restart(Timeline *timeline, bool repeats_input);
