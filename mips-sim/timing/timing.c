#include "mips-sim/timing/timing.h"

#include "mips-sim/machine/bus.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/timing/chart.h"

static void keep_steps(Timing *timing) {
    KeptSteps *kept = &timing->kept;
    kept->first = MAXIMUM(timing->setup->diagram_first - 1, CHART_MARGIN) - CHART_MARGIN;
    kept->end = timing->setup->diagram_last + CHART_MARGIN;
    kept->steps = NEW_ARRAY(&timing->sites.arena, TimedStep, (size_t)(kept->end - kept->first));
}

Timing *timing_create(Machine *machine, const TimingSetup *setup) {
    Timing *timing = memory_allocate(machine->context, sizeof *timing);
    *timing = (Timing){machine, setup, .state_arena.context = machine->context,
                       .sites = {machine, &setup->pipeline, .arena.context = machine->context}};
    Arena *arena = &timing->state_arena;
    timing->state =
        (TimingState){pipeline_empty(), predictor_create(arena, setup->predictor),
                      .hierarchy = hierarchy_create(arena, setup->caches, &setup->sweep)};
    if (setup->diagram_last)
        keep_steps(timing);
    return timing;
}

void timing_destroy(Timing *timing) {
    arena_release(&timing->state_arena);
    arena_release(&timing->sites.arena);
    memory_release(timing);
}

// The handler's own code may jump to its start, which is no exception.
static bool has_entered_handler(const Timing *timing) {
    const Machine *machine = timing->machine;
    const TimedSite *last = timing->state.last;
    return timing->current->address == machine->map->handler && last &&
           (timing->state.has_faulted || last->instruction->opcode == ISA_ERET ||
            !range_has(machine->map->segments[SEGMENT_KERNEL_TEXT], last->address));
}

void timing_begin_step(Timing *timing, const Instruction *instruction) {
    const MachineState *state = &timing->machine->state;
    TimedSite *site = timing->current =
        sites_find(&timing->sites, timing->state.last, state->registers.pc);
    timing->step = (TimedStep){site->address,
                               site->word,
                               is_taken(&state->registers, instruction),
                               instruction->has_delay_slot,
                               has_entered_handler(timing),
                               site->operation,
                               .number = state->instructions + 1,
                               .owner = site_owner(site),
                               .earlier_waits = timing->state.memory_stalls};
}

static void charge_loss(TimingState *state, TimedSite *site, uint32_t cycles) {
    site->counts.stalls[STALL_CONTROL] += cycles;
    state->loser = site;
}

static void issue(Timing *timing) {
    TimingState *state = &timing->state;
    TimedStep *step = &timing->step;
    Counts *counts = &timing->current->counts;
    if (step->follows_exception)
        charge_loss(state, state->last, PIPELINE_EXCEPTION_LOSS);
    bool is_in_slot = state->pipeline.after_slot;
    timed_step_issue(step, &state->pipeline, &state->predictor);
    counts->instructions++;
    counts->stalls[STALL_DATA] += step->passage.data_stalls;
    counts->stalls[STALL_UNIT] += step->operation.latency - 1;
    counts->branches += step->operation.flow == FLOW_BRANCH;
    counts->mispredictions += step->guess.is_wrong;
    if (step->passage.lost)
        charge_loss(state, is_in_slot ? state->last : timing->current, step->passage.lost);
}

static uint64_t access_data(Timing *timing, const StepRecord *record) {
    bool is_seen = record->instruction->opcode != ISA_SYSCALL ||
                   timing->setup->caches[CACHE_DATA].sees_system_calls;
    uint64_t waited = 0;
    for (uint32_t i = 0; i < record->access_count && is_seen && !record->has_faulted; i++) {
        MemoryAccess access = record->accesses[i];
        uint32_t size = bus_size(timing->machine, record, access);
        for (uint32_t done = 0; done < size; done += bus_transfer_size(record, access))
            waited += hierarchy_access(&timing->state.hierarchy, CACHE_DATA, access.address + done,
                                       access.kind == ACCESS_WRITE, &timing->current->counts);
    }
    return waited;
}

void timing_end_step(Timing *timing, const StepRecord *record) {
    TimingState *state = &timing->state;
    TimedStep *step = &timing->step;
    TimedSite *site = timing->current;
    issue(timing);
    if (hierarchy_has(&state->hierarchy, CACHE_INSTRUCTIONS))
        step->fetch_wait = hierarchy_access(&state->hierarchy, CACHE_INSTRUCTIONS, site->address,
                                            false, &site->counts);
    if (hierarchy_has(&state->hierarchy, CACHE_DATA))
        step->memory_wait = access_data(timing, record);
    site->counts.stalls[STALL_MEMORY] += step->fetch_wait + step->memory_wait;
    state->memory_stalls += step->fetch_wait + step->memory_wait;
    state->last = site;
    state->has_faulted = record->has_faulted;
    if (step->number > timing->kept.first && step->number <= timing->kept.end)
        timing->kept.steps[step->number - 1 - timing->kept.first] = *step;
}

Counts timing_site_counts(const Timing *timing, const TimedSite *site) {
    Counts counts = site->counts;
    if (site == timing->state.loser)
        counts.stalls[STALL_CONTROL] -= pipeline_pending_loss(&timing->state.pipeline);
    // The fast path does not count the fetches that hit.
    CacheCounts *fetches = &counts.caches[CACHE_INSTRUCTIONS];
    if (timing->setup->models.caches[CACHE_INSTRUCTIONS])
        fetches->verdicts[CACHE_HIT] = counts.instructions - counts_misses(fetches);
    return counts;
}

Counts timing_totals(const Timing *timing) {
    Counts totals = {0};
    FOR_EACH (site, &timing->sites.all) {
        Counts counts = timing_site_counts(timing, *site);
        counts_add(&totals, &counts);
    }
    return totals;
}

RunningCost timing_running_cost(const Timing *timing) {
    const TimingState *state = &timing->state;
    const MachineState *machine = &timing->machine->state;
    uint64_t stalls = state->pipeline.next - pipeline_empty().next - machine->instructions;
    stalls -= machine->ending ? pipeline_pending_loss(&state->pipeline) : 0;
    const uint64_t *misses = state->hierarchy.misses;
    return (RunningCost){stalls + state->memory_stalls,
                         misses[CACHE_DATA] + misses[CACHE_INSTRUCTIONS]};
}
