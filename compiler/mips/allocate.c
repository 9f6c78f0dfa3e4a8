// Priority-based register allocation. Intervals are taken by decreasing number of uses for their
// length. Each gets a register that is free during all of it, or else is spilled.
//
// An interval may cross a call. A register that the call clobbers only costs more, since its value
// is saved and restored there.
#include "compiler/mips/occupancy.h"
#include "compiler/mips/ranking.h"
#include "compiler/mips/stages.h"

enum { LENGTH_BIAS = 50 };

// Temporaries start at $8, which is $t0. The argument and result registers come last.
static const uint8_t PREFERENCE[] = {8,  9,  10, 11, 12, 13, 14, 15, 24, 25, 16, 17,
                                     18, 19, 20, 21, 22, 23, 28, 7,  6,  5,  4,  2};

typedef struct {
    const MipsCode *code;
    float frequency;
} CallSite;

typedef struct {
    Routine *routine;
    RegisterSet usable;
    Occupancy taken;
    VECTOR(CallSite) calls;
    uint32_t *next_call; // by instruction: the first call at or after it
} RegisterAllocator;

static RegisterSet free_during(const RegisterAllocator *allocator, const Interval *interval) {
    RegisterSet free = allocator->usable;
    for (uint32_t index = 0; index < interval->segment_count && free; index++)
        free &= ~occupancy_during(&allocator->taken, interval->segments[index]);
    return free;
}

// Adds what each free register would cost in saves, and gives those that some call changes.
static RegisterSet add_call_costs(const RegisterAllocator *allocator, Register number,
                                  RegisterSet free, float costs[]) {
    const Interval *interval = mips_interval(allocator->routine, number);
    RegisterSet clobbered = 0;
    for (uint32_t index = 0; index < interval->segment_count; index++) {
        Segment segment = interval->segments[index];
        uint32_t next = allocator->next_call[(segment.start + 1) / 2];
        for (; next < allocator->calls.count; next++) {
            const CallSite *call = &allocator->calls.items[next];
            if (call->code->position + 1 >= segment.end)
                break;
            if (call->code->destination == number)
                continue;
            clobbered |= call->code->fixed->clobbers;
            FOR_EACH_REGISTER (place, call->code->fixed->clobbers & free)
                costs[place] += 2 * call->frequency;
        }
    }
    return clobbered;
}

// The registers outside `priced` all cost nothing, so only the first of them can be chosen.
static Register cheapest(RegisterSet free, RegisterSet priced, const float costs[]) {
    Register best = ZERO;
    for (uint32_t index = 0; index < COUNT_OF(PREFERENCE) && free; index++) {
        Register place = PREFERENCE[index];
        if (!(free & REGISTER_BIT(place)))
            continue;
        if (best == ZERO || costs[place] < costs[best])
            best = place;
        free &= priced & REGISTER_BIT(place) ? ~REGISTER_BIT(place) : priced;
    }
    return best;
}

static bool assign(RegisterAllocator *allocator, Register number) {
    Interval *interval = mips_interval(allocator->routine, number);
    RegisterSet free = free_during(allocator, interval);
    if (!free)
        return false;
    float costs[REGISTER_COUNT] = {0};
    RegisterSet clobbered = add_call_costs(allocator, number, free, costs);
    RegisterSet priced = clobbered;
    for (uint32_t index = 0; index < COUNT_OF(interval->hints); index++) {
        costs[interval->hints[index].place] -= interval->hints[index].weight;
        priced |= REGISTER_BIT(interval->hints[index].place);
    }
    interval->place = cheapest(free, priced, costs);
    interval->crosses_call = clobbered & REGISTER_BIT(interval->place);
    for (uint32_t index = 0; index < interval->segment_count; index++)
        occupancy_take(&allocator->taken, interval->segments[index], REGISTER_BIT(interval->place));
    return true;
}

static void find_calls(RegisterAllocator *allocator) {
    Routine *routine = allocator->routine;
    allocator->next_call =
        NEW_ARRAY(mips_scratch(routine), uint32_t, routine->position_count / 2 + 1);
    uint32_t numbered = 0;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH_CODE (code, &routine->blocks[index]) {
            while (numbered <= code->position / 2)
                allocator->next_call[numbered++] = allocator->calls.count;
            if (code->fixed && code->fixed->clobbers)
                vector_push(mips_scratch(routine), &allocator->calls,
                            (CallSite){code, routine->blocks[index].origin->frequency});
        }
    }
    allocator->next_call[numbered] = allocator->calls.count;
}

// Without optimisation they go in the order of the text, which is the easiest to read.
static uint64_t priority_of(const Routine *routine, Register number) {
    const Interval *interval = mips_interval(routine, number);
    if (!routine->function->module->is_optimised)
        return mips_lowest_first(interval->segments[0].start, number);
    uint32_t length = LENGTH_BIAS;
    for (uint32_t index = 0; index < interval->segment_count; index++)
        length += interval->segments[index].end - interval->segments[index].start;
    return mips_heaviest_first(interval->weight / (float)length, number);
}

// Gives true if nothing is spilled.
static bool assign_all(Routine *routine, RegisterSet usable) {
    Arena *arena = mips_scratch(routine);
    uint32_t count = 0;
    RegisterAllocator allocator = {routine, usable,
                                   .taken = occupancy_create(arena, routine->position_count)};
    find_calls(&allocator);
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, routine->intervals.count);
    bool fits = true;
    for (Register number = REGISTER_COUNT; number < routine->intervals.count; number++) {
        fits &= !mips_interval(routine, number)->is_spilled;
        if (mips_interval(routine, number)->segment_count > 0)
            keys[count++] = priority_of(routine, number);
    }
    mips_sort_keys(arena, keys, count);
    for (uint32_t index = 0; index < count; index++) {
        if (!assign(&allocator, mips_key_index(keys[index]))) {
            mips_interval(routine, mips_key_index(keys[index]))->is_spilled = true;
            fits = false;
        }
    }
    arena_reset(arena);
    return fits;
}

void mips_allocate(Routine *routine) {
    mips_find_intervals(routine);
    mips_coalesce(routine);
    if (assign_all(routine, routine->usable))
        return;
    // A spilled value is loaded into a register for each use, so two are reserved for that. That
    // spills some more values, which are split like the others.
    RegisterSet left =
        routine->usable & ~REGISTER_RANGE(FIRST_SPILL_SCRATCH, FIRST_SPILL_SCRATCH + 1);
    if (routine->function->module->is_optimised && routine->function->loops.count > 0)
        assign_all(routine, left);
    mips_split_around_loops(routine);
    mips_find_intervals(routine);
    assign_all(routine, left);
}
