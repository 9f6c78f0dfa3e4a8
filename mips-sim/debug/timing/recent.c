#include "mips-sim/debug/timing/recent.h"

#include "mips-sim/debug/timing/reports.h"

typedef struct {
    Arena *arena;
    Recent *recent;
    uint32_t counts[CACHE_COUNT]; // of the current instruction's accesses
} Listener;

// A system call may read a whole file, of which the first accesses must do.
static void keep_access(void *self, const CacheEvent *event) {
    Listener *listener = self;
    Recent *recent = listener->recent;
    if (listener->counts[event->level]++ < RECENT_LIMIT)
        vector_push(listener->arena, &recent->accesses,
                    (RecentAccess){*event, &recent->steps[recent->run_count]});
}

static void replay(Arena *arena, Recent *recent, Timeline *timeline, uint32_t count) {
    Timing *timing = timeline->timing;
    const Registers *registers = &timeline->machine->state.registers;
    uint64_t now = timeline_now(timeline);
    timeline_seek(timeline, now - count);
    for (StepRecord record; timeline_now(timeline) < now; recent->run_count++) {
        Listener listener = {arena, recent, {0}};
        recent->registers[recent->run_count] = *registers;
        timing->state.hierarchy.listener = (CacheListener){keep_access, &listener};
        timeline_step(timeline, &record);
        timing->state.hierarchy.listener = (CacheListener){0};
        if (!record.instruction) // the run's time is up
            break;
        recent->steps[recent->run_count] = timing->step;
    }
    recent->registers[recent->run_count] = *registers;
}

// False at the end of the run. The models themselves stay as they are.
static bool foresee(Arena *arena, Timing *timing, TimedStep *step) {
    const Machine *machine = timing->machine;
    const Instruction *instruction = machine_instruction_at(machine, machine->state.registers.pc);
    if (machine->state.ending || !instruction)
        return false;
    Pipeline pipeline = timing->state.pipeline;
    Predictor predictor = predictor_copy(arena, &timing->state.predictor);
    timing_begin_step(timing, instruction);
    *step = timing->step;
    timed_step_issue(step, &pipeline, &predictor);
    return true;
}

// The column after the last cycle in which an instruction is fetched.
static uint32_t column_after_fetch(const Chart *chart, const TimedStep *step) {
    const ChartRow *row = chart->rows.items;
    while (row->step != step)
        row++;
    return chart_column_of(chart, row->enters[STAGE_ID] - 1) + 1;
}

static void cut_future(Chart *chart, uint32_t end) {
    uint32_t kept = 0;
    chart->columns.count = end;
    FOR_EACH (row, &chart->rows)
        row->end_column = MINIMUM(row->end_column, end);
    FOR_EACH (note, &chart->notes)
        if (chart_columns_of_note(chart, note).first < end)
            chart->notes.items[kept++] = *note;
    chart->notes.count = kept;
}

Recent recent_find(Arena *arena, const HistorySearch *search, uint32_t count) {
    Timeline *timeline = search->timeline;
    count = MINIMUM(MAXIMUM(count, STAGE_COUNT), RECENT_LIMIT);
    uint32_t replayed = (uint32_t)MINIMUM(timeline_now(timeline), count + CHART_MARGIN);
    Recent recent = {NEW_ARRAY(arena, TimedStep, replayed + 1),
                     .registers = NEW_ARRAY(arena, Registers, replayed + 1)};
    replay(arena, &recent, timeline, replayed);
    breakpoints_reset(search->breakpoints);
    bool goes_on = foresee(arena, timeline->timing, &recent.steps[recent.run_count]);
    uint32_t all = recent.run_count + goes_on;
    if (all == 0)
        return recent;
    Chart *chart = &recent.chart;
    *chart = chart_build(arena, &timeline->timing->setup->pipeline, recent.steps, all,
                         all - MINIMUM(all, count), all);
    diagram_name_rows(arena, timeline->machine, chart);
    if (recent.run_count > 0)
        recent.present_column = column_after_fetch(chart, &recent.steps[recent.run_count - 1]);
    if (goes_on)
        cut_future(chart, column_after_fetch(chart, &recent.steps[recent.run_count]));
    return recent;
}
