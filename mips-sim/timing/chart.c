#include "mips-sim/timing/chart.h"

#include "base/sort.h"
#include "mips-sim/isa/disassemble.h"

// A longer run of cycles in which nothing moves gets one column.
enum { LONGEST_PLAIN_RUN = 6 };

#define NEVER_FLUSHED UINT64_MAX

// When the right instruction is fetched again, and what is fetched until then.
typedef struct {
    const TimedStep *cause;
    uint64_t cycle;
    uint32_t wrong_address, bubbles;
    bool is_idle;
} Redirection;

// Each stage is entered as soon as the row ahead has left it.
static void follow(ChartRow *row, const ChartRow *ahead, uint64_t earliest) {
    for (PipelineStage stage = STAGE_IF; stage < STAGE_COUNT; stage++) {
        row->enters[stage] = MAXIMUM(earliest, ahead->enters[stage + 1]);
        earliest = row->enters[stage] + 1;
    }
    row->enters[STAGE_COUNT] = earliest;
}

static void add_wrong_path(Arena *arena, Chart *chart, Redirection redirection) {
    for (uint32_t i = 0; vector_last(&chart->rows).enters[STAGE_ID] < redirection.cycle; i++) {
        ChartRow row = {redirection.is_idle ? ROW_IDLE : ROW_FLUSHED, redirection.cause,
                        redirection.wrong_address + 4 * i, .flushed_at = redirection.cycle,
                        .text = ""};
        follow(&row, &vector_last(&chart->rows), 0);
        // Behind a delay slot that stalls, the right instruction takes the bubble's place.
        row.end = i < redirection.bubbles ? row.enters[STAGE_COUNT] : row.flushed_at;
        vector_push(arena, &chart->rows, row);
    }
}

// The redirection that comes just before a step, which is not the first. Its cycle is 0 if none.
static Redirection redirection_before(const TimedStep *step, bool has_two_before) {
    const TimedStep *last = step - 1;
    bool is_after_slot = has_two_before && step[-2].has_delay_slot;
    const TimedStep *jump = is_after_slot ? step - 2 : last;
    Redirection redirection = {jump, 0, last->address + 4, last->passage.lost, jump->guess.waits};
    if (jump->loss && (is_after_slot || !jump->has_delay_slot))
        redirection.cycle = jump->passage.decode + jump->loss;
    if (redirection.cycle && jump->guess.says_taken)
        redirection.wrong_address = isa_branch_target(jump->word, jump->address);
    if (step->follows_exception) {
        redirection.bubbles += PIPELINE_EXCEPTION_LOSS;
        redirection.cycle =
            last->passage.decode + last->operation.latency + redirection.bubbles - 1;
    }
    return redirection;
}

static void add_instruction(Arena *arena, Chart *chart, const TimedStep *step, uint32_t index) {
    ChartRow row = {ROW_INSTRUCTION, step, step->address, .flushed_at = NEVER_FLUSHED};
    if (index == 0) {
        row.enters[STAGE_ID] = step->passage.decode - step->passage.data_stalls;
        row.enters[STAGE_IF] = row.enters[STAGE_ID] - 1;
    } else {
        Redirection redirection = redirection_before(step, index > 1);
        follow(&row, &vector_last(&chart->rows), redirection.cycle);
        add_wrong_path(arena, chart, redirection);
    }
    row.enters[STAGE_EX] = step->passage.decode + 1;
    row.enters[STAGE_MEM] = row.enters[STAGE_EX] + step->operation.latency;
    row.enters[STAGE_WB] = row.enters[STAGE_MEM] + 1;
    row.end = row.enters[STAGE_COUNT] = row.enters[STAGE_WB] + 1;
    Text text = {.context = arena->context};
    isa_disassemble(step->word, step->address, &text);
    row.text = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    vector_push(arena, &chart->rows, row);
}

// A cycle in which something moves, or after which everything waits.
typedef struct {
    uint64_t cycle, wait;
} Moment;

typedef VECTOR(Moment) Moments;

static int compare_moments(const void *first, const void *second) {
    const Moment *left = first, *right = second;
    return (left->cycle > right->cycle) - (left->cycle < right->cycle);
}

static Moments list_moments(Arena *arena, const Chart *chart) {
    Moments moments = {0};
    FOR_EACH (row, &chart->rows) {
        for (PipelineStage stage = STAGE_IF; stage <= STAGE_COUNT; stage++)
            vector_push(arena, &moments, (Moment){.cycle = row->enters[stage]});
        if (row->kind != ROW_INSTRUCTION)
            continue;
        vector_push(arena, &moments, (Moment){row->enters[STAGE_ID] - 1, row->step->fetch_wait});
        vector_push(arena, &moments, (Moment){row->enters[STAGE_MEM], row->step->memory_wait});
    }
    sort_items(arena->context, moments.items, moments.count, sizeof(Moment), compare_moments);
    return moments;
}

// The columns of a moment, and of the cycles up to the next.
static void add_columns_of(Arena *arena, Chart *chart, Moment moment, uint64_t next,
                           uint64_t waited) {
    uint64_t cycle = moment.cycle;
    vector_push(arena, &chart->columns, (ChartColumn){cycle, cycle + waited, .span = 1});
    if (moment.wait)
        vector_push(arena, &chart->columns,
                    (ChartColumn){cycle, cycle + waited + 1, moment.wait, true});
    for (cycle++; cycle < next; cycle += vector_last(&chart->columns).span)
        vector_push(arena, &chart->columns,
                    (ChartColumn){cycle, cycle + waited + moment.wait,
                                  .span = next - cycle > LONGEST_PLAIN_RUN ? next - cycle : 1});
}

static void add_columns(Arena *arena, Chart *chart) {
    Moments moments = list_moments(arena, chart);
    uint64_t waited = chart->rows.items[0].step->earlier_waits;
    uint64_t first = chart->rows.items[chart->first_row].enters[STAGE_IF], end = 0;
    for (uint32_t i = chart->first_row; i < chart->end_row; i++)
        end = MAXIMUM(end, chart->rows.items[i].end);
    for (const Moment *next = moments.items; next->cycle < end;) {
        Moment moment = *next++;
        for (; next->cycle == moment.cycle; next++)
            moment.wait += next->wait;
        if (moment.cycle >= first)
            add_columns_of(arena, chart, moment, next->cycle, waited);
        waited += moment.wait;
    }
    FOR_EACH (row, &chart->rows) {
        row->first_column = chart_column_of(chart, row->enters[STAGE_IF]);
        row->end_column = chart_column_of(chart, row->end);
    }
}

Chart chart_build(Arena *arena, const PipelineSettings *settings, const TimedStep *steps,
                  uint32_t count, uint32_t first, uint32_t end) {
    Chart chart = {0};
    if (count == 0)
        return chart;
    for (uint32_t index = 0; index < count; index++) {
        add_instruction(arena, &chart, &steps[index], index);
        if (index == first)
            chart.first_row = chart.rows.count - 1;
        if (index <= end)
            chart.end_row = chart.rows.count - (index == end);
    }
    add_columns(arena, &chart);
    chart_add_notes(arena, &chart, settings);
    return chart;
}

uint32_t chart_column_of(const Chart *chart, uint64_t cycle) {
    uint32_t low = 0, high = chart->columns.count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (chart->columns.items[middle].cycle < cycle)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ColumnRange chart_columns_of_note(const Chart *chart, const ChartNote *note) {
    uint32_t first = chart_column_of(chart, note->cycle);
    switch (note->kind) {
    case NOTE_FETCH_MISS:
    case NOTE_DATA_MISS: return (ColumnRange){first + 1, first + 2};
    case NOTE_DATA_STALL:
    case NOTE_UNIT: return (ColumnRange){first, chart_column_of(chart, note->cycle + note->cycles)};
    default: return (ColumnRange){first, first + 1};
    }
}

ChartCell chart_cell(const Chart *chart, const ChartRow *row, uint32_t column) {
    if (column < row->first_column || column >= row->end_column)
        return (ChartCell){CELL_EMPTY, STAGE_IF};
    const ChartColumn *when = &chart->columns.items[column];
    PipelineStage stage = STAGE_IF;
    while (row->enters[stage + 1] <= when->cycle)
        stage++;
    if (row->kind == ROW_IDLE || when->cycle >= row->flushed_at)
        return (ChartCell){CELL_BUBBLE, stage};
    if (when->is_frozen)
        return (ChartCell){CELL_FROZEN, stage};
    bool works = when->cycle == row->enters[stage] || stage == STAGE_EX;
    return (ChartCell){works ? CELL_WORK : CELL_STALL, stage};
}
