#include "mips-sim/debug/debugger/timeline.h"

#include "mips-sim/debug/register_file.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/timing/runner.h"

// In instructions. To copy a page takes about as long as to run a thousand.
enum { LEAST_INTERVAL = 1 << 18, INTERVAL_PER_PAGE = 2048, INTERVAL_PER_CALL = 4, NEAR = 1 << 15 };
// The timing models make an instruction about so many times slower.
enum { TIMING_SLOWDOWN = 8 };

// It grows with the program's memory, so that checkpoints never take most of the time.
static uint64_t interval(const Timeline *timeline) {
    const Machine *machine = timeline->machine;
    uint64_t pages = machine->space.pages.count;
    if (timeline->timing)
        pages = (pages + timing_size(timeline->timing) / PAGE_BYTES) / TIMING_SLOWDOWN;
    return LEAST_INTERVAL + INTERVAL_PER_PAGE * pages +
           INTERVAL_PER_CALL * call_stack_depth(&machine->calls);
}

static uint32_t index_at_or_before(const Timeline *timeline, uint64_t moment) {
    uint32_t index = timeline->checkpoint_count - 1;
    while (timeline->checkpoints[index].moment > moment)
        index--;
    return index;
}

static void drop_checkpoint(Timeline *timeline, uint32_t index) {
    Checkpoint *dropped = &timeline->checkpoints[index];
    snapshot_release(dropped->snapshot);
    timing_snapshot_release(dropped->timing);
    memmove(dropped, dropped + 1, (--timeline->checkpoint_count - index) * sizeof *dropped);
}

// The checkpoint whose loss leaves the smallest gap, relative to its distance from now. So they are
// dense near the present and sparse far from it, and going back N instructions replays about N.
static uint32_t least_useful(const Timeline *timeline) {
    const Checkpoint *all = timeline->checkpoints;
    uint64_t now = timeline_now(timeline);
    uint32_t worst = 0;
    double least = 0;
    for (uint32_t i = 1; i < timeline->checkpoint_count; i++) {
        if (all[i].moment == now)
            continue;
        uint64_t next = i + 1 < timeline->checkpoint_count ? all[i + 1].moment : all[i].moment;
        uint64_t distance = MAXIMUM(now, all[i].moment) - MINIMUM(now, all[i].moment);
        double use = (double)(next - all[i - 1].moment) / (double)distance;
        if (!worst || use < least) {
            worst = i;
            least = use;
        }
    }
    return worst;
}

// The first and the newest are kept whatever their size.
static bool has_too_many(const Timeline *timeline) {
    size_t bytes = 0;
    for (uint32_t i = 0; i < timeline->checkpoint_count; i++)
        bytes += snapshot_size(timeline->checkpoints[i].snapshot) +
                 timing_snapshot_size(timeline->checkpoints[i].timing);
    size_t program_bytes = (size_t)timeline->machine->space.pages.count * PAGE_BYTES;
    return timeline->checkpoint_count > CHECKPOINT_LIMIT ||
           (timeline->checkpoint_count > 2 && bytes > CHECKPOINT_BYTES_LIMIT + program_bytes);
}

static void take_checkpoint(Timeline *timeline, uint32_t index) {
    Checkpoint *slot = &timeline->checkpoints[index];
    memmove(slot + 1, slot, (timeline->checkpoint_count++ - index) * sizeof *slot);
    *slot = (Checkpoint){timeline_now(timeline), snapshot_take(timeline->machine),
                         timeline->journal.mark,
                         timeline->timing ? timing_save(timeline->timing) : NULL};
    while (has_too_many(timeline))
        drop_checkpoint(timeline, least_useful(timeline));
}

static void apply(Timeline *timeline, const TimelineEdit *edit) {
    Machine *machine = timeline->machine;
    stale_returns_note_change(machine);
    if (edit->is_register) {
        register_file_write(machine, edit->target, (uint32_t)edit->bits);
        if (edit->size == sizeof(double))
            register_file_write(machine, edit->target + 1, (uint32_t)(edit->bits >> 32));
        machine->state.delays.is_in_slot &= edit->target != REGISTER_PC;
        return;
    }
    uint8_t bytes[sizeof edit->bits];
    bytes_put(bytes, edit->size, edit->bits);
    if (!access_copy_in(machine, edit->target, bytes, edit->size))
        context_out_of_memory(machine->context);
    access_update_code(machine, edit->target, edit->size);
}

static void handle_events(Timeline *timeline) {
    uint64_t now = timeline_now(timeline), next_edit = NEVER;
    FOR_EACH (edit, &timeline->edits) {
        if (edit->moment == now)
            apply(timeline, edit);
        else if (edit->moment > now)
            next_edit = MINIMUM(next_edit, edit->moment);
    }
    uint32_t last = index_at_or_before(timeline, now);
    uint64_t due = timeline->checkpoints[last].moment + interval(timeline);
    if (now >= due) {
        take_checkpoint(timeline, last + 1);
        due = now + interval(timeline);
    }
    timeline->next_event = MINIMUM(due, next_edit);
}

void timeline_start(Timeline *timeline, Simulator *simulator, Observers *observers,
                    Timing *timing) {
    Machine *machine = simulator_machine(simulator);
    *timeline = (Timeline){simulator, machine, simulator_effects(simulator),
                           observers, timing,  .arena.context = machine->context};
    journal_start(&timeline->journal, machine);
    simulator_advance(simulator, 0); // a program without instructions ends here
    take_checkpoint(timeline, 0);
    handle_events(timeline);
}

static void restore(Timeline *timeline, const Checkpoint *checkpoint) {
    snapshot_restore(timeline->machine, checkpoint->snapshot);
    if (timeline->timing)
        timing_restore(timeline->timing, checkpoint->timing);
    journal_go_to(&timeline->journal, &checkpoint->mark);
    handle_events(timeline);
}

// The later checkpoints lack the new models, so they go.
void timeline_set_timing(Timeline *timeline, Timing *timing) {
    Checkpoint *start = &timeline->checkpoints[0];
    while (timeline->checkpoint_count > 1)
        drop_checkpoint(timeline, timeline->checkpoint_count - 1);
    timing_snapshot_release(start->timing);
    start->timing = timing ? timing_save(timing) : NULL;
    timeline->timing = timing;
    restore(timeline, start);
    if (timeline->observers)
        observers_set_timing(timeline->observers, timing);
}

// A sleep pauses the simulator before it has dealt with what comes between two instructions. That
// is done at once, so that a moment is the same in its first run and in a replay, which does not
// sleep.
static Pause postpone_sleep(Timeline *timeline, Pause pause) {
    if (timeline->effects->wait.kind != WAIT_SLEEP)
        return pause;
    timeline->effects->is_sleep_due = false;
    timeline->owes_sleep = true;
    return timeline->observers ? observers_advance(timeline->observers, 0)
                               : simulator_advance(timeline->simulator, 0);
}

static Pause arrive(Timeline *timeline, Pause pause) {
    if (pause == PAUSE_WAIT || timeline->effects->is_sleep_due)
        pause = postpone_sleep(timeline, pause);
    timeline->furthest = MAXIMUM(timeline->furthest, timeline_now(timeline));
    if (pause != PAUSE_END && timeline_now(timeline) >= timeline->next_event)
        handle_events(timeline);
    return pause;
}

static void tell_checker_of_edits(const Timeline *timeline, RunChecker *checker) {
    FOR_EACH (edit, &timeline->edits) {
        if (edit->moment != timeline_now(timeline))
            continue;
        if (!edit->is_register)
            checker_define_memory(checker, edit->target, edit->size);
        for (uint32_t i = 0; edit->is_register && i < edit->size / 4; i++)
            checker_define_register(checker, edit->target + i);
    }
}

// The observers, if the next instruction is the one that they are to see next.
static inline Observers *due_observers(const Timeline *timeline) {
    Observers *observers = timeline->observers;
    if (!observers || observers->position != timeline_now(timeline))
        return NULL;
    if (observers->must_start_over)
        observers_advance(observers, 0);
    if (observers->checker)
        tell_checker_of_edits(timeline, observers->checker);
    return observers;
}

Pause timeline_step(Timeline *timeline, StepRecord *record) {
    Observers *observers = due_observers(timeline);
    return arrive(timeline, observers ? observers_step(observers, record)
                                      : timing_step(timeline->timing, timeline->simulator, record));
}

Pause timeline_advance(Timeline *timeline, uint64_t until) {
    uint64_t now = timeline_now(timeline);
    until = MINIMUM(until, timeline->next_event);
    if (timeline->observers && timeline->observers->position > now)
        until = MINIMUM(until, timeline->observers->position);
    Observers *observers = due_observers(timeline);
    Pause pause = observers ? observers_advance(observers, until - now)
                            : timing_advance(timeline->timing, timeline->simulator, until - now);
    StepRecord ignored;
    bool is_held = pause == PAUSE_BREAKPOINT && timeline_now(timeline) == now;
    return is_held ? timeline_step(timeline, &ignored) : arrive(timeline, pause);
}

bool timeline_set_breakpoint(Timeline *timeline, uint32_t address, bool is_set) {
    bool has_instruction = simulator_set_breakpoint(timeline->simulator, address, is_set);
    if (timeline->observers && timeline->observers->checker)
        checker_note_breakpoint(timeline->observers->checker, address);
    return has_instruction;
}

// One step back is usually followed by another, so a long replay leaves a checkpoint near its end.
Pause timeline_approach(Timeline *timeline, uint64_t moment, uint64_t steps) {
    uint32_t nearest = index_at_or_before(timeline, moment);
    uint64_t now = timeline_now(timeline), last = timeline->checkpoints[nearest].moment;
    if (now > moment || now < last) {
        restore(timeline, &timeline->checkpoints[nearest]);
        return PAUSE_STEPS;
    }
    if (moment - now > LEAST_INTERVAL)
        timeline->wanted_checkpoint = moment - NEAR;
    uint64_t wanted = timeline->wanted_checkpoint;
    if (now == wanted && last < now && !timeline->machine->state.ending)
        take_checkpoint(timeline, nearest + 1);
    uint64_t until = now < wanted ? MINIMUM(wanted, moment) : moment;
    return timeline_advance(timeline, now + MINIMUM(steps, until - now));
}

// The run may end on the way, if its time is up.
void timeline_seek(Timeline *timeline, uint64_t moment) {
    while (timeline_now(timeline) != moment &&
           timeline_approach(timeline, moment, NO_LIMIT) != PAUSE_END)
        continue;
}

uint64_t timeline_checkpoint_before(const Timeline *timeline, uint64_t moment) {
    return timeline->checkpoints[index_at_or_before(timeline, moment - 1)].moment;
}

void timeline_forget_future(Timeline *timeline) {
    uint64_t now = timeline->furthest = timeline_now(timeline);
    while (timeline->checkpoints[timeline->checkpoint_count - 1].moment > now)
        drop_checkpoint(timeline, timeline->checkpoint_count - 1);
    while (timeline->edits.count > 0 && vector_last(&timeline->edits).moment > now)
        timeline->edits.count--;
    journal_forget_future(&timeline->journal);
    if (timeline->observers)
        observers_forget_future(timeline->observers, now);
}

void timeline_edit(Timeline *timeline, TimelineEdit edit) {
    timeline_forget_future(timeline);
    edit.moment = timeline_now(timeline);
    vector_push(&timeline->arena, &timeline->edits, edit);
    handle_events(timeline);
}

void timeline_restart(Timeline *timeline, bool repeats_input) {
    timeline->edits.count = 0;
    restore(timeline, &timeline->checkpoints[0]);
    timeline_forget_future(timeline);
    journal_restart(&timeline->journal, repeats_input);
    if (timeline->observers)
        observers_restart(timeline->observers);
}
