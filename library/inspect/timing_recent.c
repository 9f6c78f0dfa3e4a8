// The last instructions' way through the models, as data.
#include "library/inspect/query.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/debug/timing/datapath.h"
#include "mips-sim/debug/timing/reports.h"

_Static_assert(MLC_WB == (int)STAGE_WB && MLC_HAZARD_EXCEPTION == (int)NOTE_EXCEPTION &&
                   MLC_CELL_BUBBLE == CELL_BUBBLE - CELL_WORK &&
                   MLC_MISS_CONFLICT == (int)CACHE_CONFLICT &&
                   MLC_CACHE_SECOND == (int)CACHE_SECOND,
               "the public enumerations follow those of the models");

static mlc_ChartRow export_row(const Query *query, const Chart *chart, const ChartRow *row) {
    uint32_t count = row->end_column - row->first_column;
    mlc_ChartCell *cells = NEW_ARRAY(query->arena, mlc_ChartCell, count);
    for (uint32_t i = 0; i < count; i++) {
        ChartCell cell = chart_cell(chart, row, row->first_column + i);
        cells[i] = (mlc_ChartCell){(mlc_CellKind)(cell.kind - CELL_WORK), (mlc_Stage)cell.stage};
    }
    return (mlc_ChartRow){row->kind == ROW_INSTRUCTION ? row->step->number : 0,
                          row->text,
                          row->file ? run_range_of(query->run, (Place){row->file, row->line})
                                    : (mlc_Range){0},
                          row->first_column,
                          {cells, count}};
}

static mlc_ChartColumn export_column(const Query *query, const Recent *recent, uint32_t index) {
    const ChartColumn *column = &recent->chart.columns.items[index];
    Signals signals = index >= recent->present_column
                          ? datapath_signals(query->arena, recent, index)
                          : (Signals){0};
    mlc_Signal *items = NEW_ARRAY(query->arena, mlc_Signal, signals.count);
    for (uint32_t i = 0; i < signals.count; i++) {
        Signal signal = signals.items[i];
        items[i] = (mlc_Signal){(mlc_Stage)signal.stage, signal.name, signal.value, signal.text};
    }
    return (mlc_ChartColumn){column->real_cycle, column->span, {items, signals.count}};
}

static mlc_Hazard export_note(const Query *query, const Chart *chart, const ChartNote *note) {
    ColumnRange columns = chart_columns_of_note(chart, note);
    bool has_producer = note->kind == NOTE_DATA_STALL || note->kind == NOTE_FORWARD;
    Text text = {.context = query->arena->context};
    chart_explain(chart, note, &text);
    return (mlc_Hazard){(mlc_HazardKind)note->kind,
                        note->row - chart->first_row,
                        columns.first,
                        columns.end,
                        has_producer ? (int32_t)(note->producer - chart->first_row) : -1,
                        show_keep(query->arena, &text)};
}

static const char *instruction_of(const Query *query, const TimedStep *step) {
    return diagram_instruction(query->arena, query->machine, step->word, step->address);
}

static mlc_Range place_of_step(const Query *query, const TimedStep *step) {
    return run_range_of(query->run, place_of(query->machine, step->owner));
}

static mlc_CacheAccess export_access(const Query *query, const RecentAccess *access) {
    const CacheEvent *event = &access->event;
    const CacheSettings *cache = &query->run->inspection->timing->setup->caches[event->level];
    CacheAddress parts = cache_split(cache, event->address);
    CacheOutcome outcome = event->outcome;
    return (mlc_CacheAccess){(mlc_CacheLevel)event->level,
                             access->step->number,
                             instruction_of(query, access->step),
                             place_of_step(query, access->step),
                             event->is_write,
                             event->address,
                             parts.tag,
                             parts.set,
                             parts.offset,
                             (mlc_CacheVerdict)outcome.verdict,
                             outcome.line != NO_BLOCK,
                             outcome.evicted != NO_BLOCK,
                             outcome.writes_back,
                             outcome.line % cache->ways,
                             outcome.evicted * 4 * cache->words};
}

static mlc_Guess export_guess(const Query *query, const TimedStep *step) {
    return (mlc_Guess){step->number,
                       instruction_of(query, step),
                       place_of_step(query, step),
                       step->is_taken,
                       step->guess.says_taken,
                       step->guess.is_wrong,
                       step->guess.entry,
                       step->guess.state};
}

static void export_chart(const Query *query, const Recent *recent, mlc_Recent *answer) {
    const Chart *chart = &recent->chart;
    mlc_ChartRow *rows = NEW_ARRAY(query->arena, mlc_ChartRow, chart->rows.count);
    mlc_ChartColumn *columns = NEW_ARRAY(query->arena, mlc_ChartColumn, chart->columns.count);
    mlc_Hazard *hazards = NEW_ARRAY(query->arena, mlc_Hazard, chart->notes.count);
    for (uint32_t i = chart->first_row; i < chart->end_row; i++)
        rows[i - chart->first_row] = export_row(query, chart, &chart->rows.items[i]);
    for (uint32_t i = 0; i < chart->columns.count; i++)
        columns[i] = export_column(query, recent, i);
    for (uint32_t i = 0; i < chart->notes.count; i++)
        hazards[i] = export_note(query, chart, &chart->notes.items[i]);
    *answer = (mlc_Recent){{rows, chart->end_row - chart->first_row},
                           {columns, chart->columns.count},
                           recent->present_column,
                           .hazards = {hazards, chart->notes.count}};
}

static bool describe_recent(Query *query) {
    if (!query_needs_timing(query))
        return false;
    mlc_Recent *answer = query->answer;
    Recent recent = recent_find(query->arena, &query->debugger->search, query->count);
    *answer = (mlc_Recent){0};
    if (query_models(query).pipeline)
        export_chart(query, &recent, answer);
    mlc_CacheAccess *accesses = NEW_ARRAY(query->arena, mlc_CacheAccess, recent.accesses.count);
    FOR_EACH (access, &recent.accesses)
        accesses[answer->accesses.count++] = export_access(query, access);
    mlc_Guess *guesses = NEW_ARRAY(query->arena, mlc_Guess, recent.run_count);
    for (const TimedStep *step = recent.steps; step < recent.steps + recent.run_count; step++)
        if (step->operation.flow == FLOW_BRANCH && query_models(query).predictor)
            guesses[answer->guesses.count++] = export_guess(query, step);
    answer->accesses.items = accesses;
    answer->guesses.items = guesses;
    return true;
}

mlc_Status mlc_run_recent(mlc_Run *run, uint32_t count, mlc_Recent *recent) {
    return query_debugger(describe_recent, (Query){run, recent, .count = count});
}
