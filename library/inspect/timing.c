// The timing models' settings, counts and reports.
#include "library/diagnostics.h"
#include "library/inspect/query.h"
#include "mips-sim/debug/timing/recent.h"
#include "mips-sim/debug/timing/reports.h"
#include "mips-sim/machine/collector.h"
#include "mips-sim/timing/chart_writer.h"

enum { RECENT_INSTRUCTIONS = 8 };

bool mlc_has_timing(const mlc_TimingOptions *options) {
    return options->pipeline || options->predictor || options->dcache || options->icache ||
           options->l2 || options->sweeps.count || options->diagram_first ||
           options->diagram_last || options->counts_lines;
}

// NULL after a refusal.
static const TimingSetup *set_up(Object *object, Arena *arena, const mlc_TimingOptions *options) {
    TimingRequest request = {options->pipeline,
                             options->predictor,
                             {[CACHE_DATA] = options->dcache,
                              [CACHE_INSTRUCTIONS] = options->icache,
                              [CACHE_SECOND] = options->l2},
                             options->sweeps.items,
                             options->sweeps.count,
                             options->diagram_first,
                             options->diagram_last};
    TimingSetup *setup = NEW(arena, TimingSetup);
    Text problem = {.context = &object->context};
    bool is_right = timing_set_up(arena, request, setup, &problem) ||
                    object_refuse(object, "%s", text_string(&problem));
    text_release(&problem);
    return is_right ? setup : NULL;
}

typedef struct {
    Object *object;
    const mlc_TimingOptions *options;
} TimingCheck;

static void check_job(void *argument) {
    const TimingCheck *check = argument;
    set_up(check->object, &check->object->answer, check->options);
}

mlc_Status mlc_check_timing(mlc_Context *context, const mlc_TimingOptions *options) {
    return object_call(&context->object, check_job, &(TimingCheck){&context->object, options});
}

Timing *inspection_create_timing(mlc_Run *run, const mlc_TimingOptions *options) {
    const TimingSetup *setup =
        mlc_has_timing(options) ? set_up(&run->object, &run->object.arena, options) : NULL;
    return setup ? timing_create(simulator_machine(run->simulator), setup) : NULL;
}

// A refusal has been made already.
static bool replace_timing(Query *query) {
    RunInspection *inspection = query->run->inspection;
    Timing *timing = inspection_create_timing(query->run, query->options);
    if (!timing && mlc_has_timing(query->options))
        return true;
    debugger_set_timing(query->debugger, timing);
    if (inspection->timing)
        timing_destroy(inspection->timing);
    inspection->timing = timing;
    return true;
}

mlc_Status mlc_run_set_timing(mlc_Run *run, const mlc_TimingOptions *options) {
    return query_debugger(replace_timing, (Query){.run = run, .options = options});
}

ModelSet query_models(const Query *query) {
    const Timing *timing = query->run->inspection->timing;
    return timing ? timing->setup->models : (ModelSet){0};
}

bool query_needs_model(Query *query, bool is_there, const char *option) {
    return is_there || evaluator_refuse(&query->evaluator, "the run has no `--%s`", option);
}

// Those of the models come after the first `count` of `named`.
static mlc_Counts export_counts(const Query *query, NamedCount *named, uint32_t count,
                                const Counts *counts, bool is_whole_run) {
    count += counts_name(counts, query_models(query), is_whole_run, named + count);
    mlc_Count *items = NEW_ARRAY(query->arena, mlc_Count, count);
    for (uint32_t i = 0; i < count; i++)
        items[i] = (mlc_Count){named[i].name, named[i].value};
    return (mlc_Counts){items, count};
}

static bool list_counts(Query *query) {
    const Timing *timing = query->run->inspection->timing;
    const MachineState *state = &query->machine->state;
    NamedCount named[3 + NAMED_COUNT_LIMIT] = {
        {"instructions", state->instructions},
        {"cycles", state->cycles},
        {"collections", collector_word(query->machine, COLLECTOR_COLLECTIONS)}};
    Counts totals = timing ? timing_totals(timing) : (Counts){0};
    *(mlc_Counts *)query->answer =
        export_counts(query, named, 2 + collector_is_there(query->machine), &totals, true);
    return true;
}

// The abstract machine's collector is its own, so it is only counted once it has run.
static mlc_Counts abstract_counts(mlc_Run *run) {
    SimulatorResult result = am_result(run->abstract);
    run->abstract_counts[0] = (mlc_Count){"instructions", result.instructions};
    run->abstract_counts[1] = (mlc_Count){"cycles", result.cycles};
    run->abstract_counts[2] = (mlc_Count){"collections", result.collections};
    return (mlc_Counts){run->abstract_counts, 2 + (result.collections > 0)};
}

mlc_Status mlc_run_counts(mlc_Run *run, mlc_Counts *counts) {
    if (run->abstract) {
        *counts = abstract_counts(run);
        return MLC_OK;
    }
    return query_run(list_counts, (Query){.run = run, .answer = counts});
}

bool query_needs_timing(Query *query) {
    return query->run->inspection->timing ||
           evaluator_refuse(&query->evaluator,
                            "the run has no timing model, such as `--pipeline` or `--dcache`");
}

static bool list_lines(Query *query) {
    if (!query_needs_timing(query))
        return false;
    CountsByLine lines = timing_by_line(query->arena, query->run->inspection->timing);
    mlc_TimedLine *items = NEW_ARRAY(query->arena, mlc_TimedLine, lines.count);
    for (uint32_t i = 0; i < lines.count; i++) {
        const LineCounts *line = &lines.items[i];
        NamedCount named[1 + NAMED_COUNT_LIMIT] = {{"instructions", line->counts.instructions}};
        items[i] = (mlc_TimedLine){line->place.file, line->place.line,
                                   export_counts(query, named, 1, &line->counts, false)};
    }
    *(mlc_TimedLines *)query->answer = (mlc_TimedLines){items, lines.count};
    return true;
}

mlc_Status mlc_run_timed_lines(mlc_Run *run, mlc_TimedLines *lines) {
    return query_run(list_lines, (Query){.run = run, .answer = lines});
}

static bool find_chart(Query *query, Chart *chart) {
    const Timing *timing = query->run->inspection->timing;
    if (!query_needs_model(query, timing->setup->models.pipeline, "pipeline"))
        return false;
    if (query->number == MLC_TIMING_RECENT)
        *chart = recent_find(query->arena, &query->debugger->search, RECENT_INSTRUCTIONS).chart;
    else if (!query_needs_model(query, timing->setup->diagram_last, "diagram"))
        return false;
    else
        *chart = timing_diagram(query->arena, timing);
    return chart->rows.count > 0 ||
           evaluator_refuse(&query->evaluator,
                            "there is no diagram: the run has only %llu instructions",
                            (unsigned long long)query->machine->state.instructions);
}

static bool write_chart(Query *query, mlc_FigureFormat format, Text *text) {
    static void (*const writers[])(const Chart *,
                                   Text *) = {[MLC_FIGURE_TEXT] = chart_write_text,
                                              [MLC_FIGURE_CSV] = chart_write_csv,
                                              [MLC_FIGURE_SVG] = chart_write_svg,
                                              [MLC_FIGURE_LATEX] = chart_write_latex};
    Chart chart;
    if (!find_chart(query, &chart))
        return false;
    writers[format](&chart, text);
    return true;
}

static bool write_sweep(Query *query, mlc_FigureFormat format, Text *text) {
    static void (*const writers[])(const Timing *, Text *) = {[MLC_FIGURE_TEXT] = sweep_write_text,
                                                              [MLC_FIGURE_CSV] = sweep_write_csv,
                                                              [MLC_FIGURE_SVG] = sweep_write_svg};
    const Timing *timing = query->run->inspection->timing;
    if (!query_needs_model(query, timing->setup->sweep.point_count, "cache-sweep"))
        return false;
    writers[format](timing, text);
    return true;
}

static bool write_report(Query *query) {
    const RunInspection *inspection = query->run->inspection;
    mlc_TimingReport report = query->number;
    mlc_FigureFormat format = query->first;
    if (report > MLC_TIMING_RECENT ||
        format > (report == MLC_TIMING_SWEEP ? MLC_FIGURE_SVG : MLC_FIGURE_LATEX))
        return evaluator_refuse(&query->evaluator, "there is no such report in that format");
    if (!query_needs_timing(query))
        return false;
    Text text = {.context = query->arena->context};
    if (report == MLC_TIMING_SUMMARY)
        timing_write_summary(inspection->timing, &inspection->lines, &text);
    else if (report == MLC_TIMING_COUNTS)
        timing_write_json(inspection->timing, &text);
    else if (!(report == MLC_TIMING_SWEEP ? write_sweep : write_chart)(query, format, &text))
        return false;
    *(mlc_Bytes *)query->answer = export_text(query->arena, &text);
    return true;
}

mlc_Status mlc_run_timing_report(mlc_Run *run, mlc_TimingReport report, mlc_FigureFormat format,
                                 mlc_Bytes *text) {
    Query query = {run, text, .first = format, .number = report};
    return (report == MLC_TIMING_RECENT ? query_debugger : query_run)(write_report, query);
}
