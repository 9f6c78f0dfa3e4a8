// Copies of the models. Sites only ever grow in number, so a copy needs only their counts.
#include "mips-sim/timing/timing.h"

struct TimingSnapshot {
    TimingState state;
    Counts *counts;
    uint32_t site_count;
    Arena arena;
};

static TimingState copy_state(Arena *arena, const TimingState *state) {
    TimingState copy = *state;
    copy.predictor = predictor_copy(arena, &state->predictor);
    copy.hierarchy = hierarchy_copy(arena, &state->hierarchy);
    return copy;
}

TimingSnapshot *timing_save(const Timing *timing) {
    Context *context = timing->machine->context;
    TimingSnapshot *snapshot = memory_allocate(context, sizeof *snapshot);
    snapshot->arena.context = context;
    snapshot->state = copy_state(&snapshot->arena, &timing->state);
    snapshot->site_count = timing->sites.all.count;
    snapshot->counts = NEW_ARRAY(&snapshot->arena, Counts, snapshot->site_count);
    for (uint32_t i = 0; i < snapshot->site_count; i++)
        snapshot->counts[i] = timing->sites.all.items[i]->counts;
    return snapshot;
}

void timing_restore(Timing *timing, const TimingSnapshot *snapshot) {
    arena_release(&timing->state_arena);
    timing->state = copy_state(&timing->state_arena, &snapshot->state);
    for (uint32_t i = 0; i < timing->sites.all.count; i++)
        timing->sites.all.items[i]->counts =
            i < snapshot->site_count ? snapshot->counts[i] : (Counts){0};
}

size_t timing_size(const Timing *timing) {
    return timing->state_arena.total + timing->sites.all.count * sizeof(Counts);
}

size_t timing_snapshot_size(const TimingSnapshot *snapshot) {
    return snapshot ? snapshot->arena.total : 0;
}

void timing_snapshot_release(TimingSnapshot *snapshot) {
    if (snapshot)
        arena_release(&snapshot->arena);
    memory_release(snapshot);
}
