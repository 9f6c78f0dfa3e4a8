// The report that each model gives at the end of a run.
#include <inttypes.h>

#include "base/encoding.h"
#include "base/sort.h"
#include "mips-sim/debug/timing/reports.h"

enum { LINES_SHOWN = 5, COLUMN_COUNT = 5, LEAST_WIDTH = 8 };

// The first figure is the cost, by which the rows are sorted.
typedef struct {
    uint64_t figures[COLUMN_COUNT];
    Place place;
} Row;

typedef struct {
    const char *titles[COLUMN_COUNT]; // to be translated; NULL past the last
    Row (*row_of)(const Counts *counts, CacheLevel level);
} Table;

static Row stall_row(const Counts *counts, CacheLevel level) {
    (void)level;
    const uint64_t *stalls = counts->stalls;
    return (Row){.figures = {counts_stalls(counts), stalls[STALL_DATA], stalls[STALL_CONTROL],
                             stalls[STALL_UNIT], stalls[STALL_MEMORY]}};
}

static Row branch_row(const Counts *counts, CacheLevel level) {
    (void)level;
    return (Row){.figures = {counts->mispredictions, counts->branches}};
}

static Row miss_row(const Counts *counts, CacheLevel level) {
    const uint64_t *verdicts = counts->caches[level].verdicts;
    return (Row){.figures = {counts_misses(&counts->caches[level]), verdicts[CACHE_COMPULSORY],
                             verdicts[CACHE_CAPACITY], verdicts[CACHE_CONFLICT],
                             verdicts[CACHE_HIT]}};
}

static const Table stall_table = {
    {N_("stalls"), N_("data"), N_("control"), N_("unit"), N_("memory")}, stall_row};
static const Table branch_table = {{N_("wrong"), N_("branches")}, branch_row};
static const Table miss_table = {
    {N_("misses"), N_("compulsory"), N_("capacity"), N_("conflict"), N_("hits")}, miss_row};

typedef struct {
    const Lines *lines;
    Counts totals;
    CountsByLine by_line;
    Arena *arena;
    Text settings, *output;
    int widths[COLUMN_COUNT];
} Summary;

static int compare_rows(const void *first, const void *second) {
    uint64_t left = ((const Row *)first)->figures[0], right = ((const Row *)second)->figures[0];
    return (left < right) - (left > right);
}

static void write_figures(const Summary *summary, const Table *table, const Row *row) {
    for (uint32_t i = 0; i < COLUMN_COUNT && table->titles[i]; i++)
        text_format(summary->output, "%*" PRIu64, summary->widths[i], row->figures[i]);
    text_append(summary->output, "  ");
}

static void write_heading(Summary *summary, const Table *table, const Row *total) {
    Text *output = summary->output;
    for (uint32_t i = 0; i < COLUMN_COUNT && table->titles[i]; i++) {
        const char *title = _(output->context, table->titles[i]);
        size_t width = utf8_width(title, strlen(title));
        size_t digits = strlen(arena_format(summary->arena, "%" PRIu64, total->figures[i]));
        summary->widths[i] = (int)MAXIMUM(MAXIMUM(width, digits) + 2, LEAST_WIDTH);
        text_repeat(output, ' ', summary->widths[i] - width);
        text_append(output, title);
    }
    text_append_character(output, '\n');
}

// It ends a model's report, and takes its settings from the summary.
static void write_table(Summary *summary, const Table *table, CacheLevel level) {
    Text *output = summary->output;
    text_format(output, "  %s\n", summary->settings.bytes);
    text_truncate(&summary->settings, 0);
    Row total = table->row_of(&summary->totals, level);
    if (total.figures[0] == 0)
        return;
    write_heading(summary, table, &total);
    write_figures(summary, table, &total);
    text_say(output, "in all\n");
    Row *rows = NEW_ARRAY(summary->arena, Row, summary->by_line.count);
    for (uint32_t i = 0; i < summary->by_line.count; i++) {
        rows[i] = table->row_of(&summary->by_line.items[i].counts, level);
        rows[i].place = summary->by_line.items[i].place;
    }
    sort_items(output->context, rows, summary->by_line.count, sizeof *rows, compare_rows);
    for (uint32_t i = 0; i < MINIMUM(summary->by_line.count, LINES_SHOWN) && rows[i].figures[0];
         i++) {
        write_figures(summary, table, &rows[i]);
        text_format(output, "%s:%-4u ", rows[i].place.file, rows[i].place.line);
        lines_append(summary->lines, rows[i].place, false, output);
        text_append_character(output, '\n');
    }
}

static double ratio(uint64_t part, uint64_t whole) {
    return (double)part / (double)MAXIMUM(whole, 1);
}

static void write_pipeline(Summary *summary, const PipelineSettings *settings) {
    unsigned long long instructions = summary->totals.instructions;
    unsigned long long cycles = counts_cycles(&summary->totals, true);
    text_say(summary->output, "Pipeline: %llu cycles for %llu instructions, a CPI of %.2f\n",
             cycles, instructions, ratio(cycles, instructions));
    settings_write_pipeline(settings, &summary->settings);
    write_table(summary, &stall_table, 0);
}

static void write_predictor(Summary *summary, const PredictorSettings *settings) {
    unsigned long long wrong = summary->totals.mispredictions, all = summary->totals.branches;
    text_say(summary->output, "Predictor: wrong for %llu of %llu branches (%.1f%%)\n", wrong, all,
             100 * ratio(wrong, all));
    settings_write_predictor(settings, &summary->settings);
    write_table(summary, &branch_table, 0);
}

static void write_cache(Summary *summary, const CacheSettings *settings, CacheLevel level) {
    static const char *const titles[CACHE_COUNT] = {N_("Data cache"), N_("Instruction cache"),
                                                    N_("Second-level cache")};
    Text *output = summary->output;
    const CacheCounts *counts = &summary->totals.caches[level];
    unsigned long long misses = counts_misses(counts), all = misses + counts->verdicts[CACHE_HIT];
    text_say(output, "%s of %llu bytes: misses %llu of %llu accesses (%.1f%%)",
             _(output->context, titles[level]), 4ULL * settings->words * settings->blocks, misses,
             all, 100 * ratio(misses, all));
    if (counts->writebacks)
        text_format(output,
                    PLURAL(output->context, ", and writes %llu block back",
                           ", and writes %llu blocks back", counts->writebacks),
                    (unsigned long long)counts->writebacks);
    text_append_character(output, '\n');
    settings_write_cache(settings, &summary->settings);
    write_table(summary, &miss_table, level);
}

void timing_write_summary(const Timing *timing, const Lines *lines, Text *output) {
    const TimingSetup *setup = timing->setup;
    Arena arena = {.context = output->context};
    Summary summary = {lines,
                       timing_totals(timing),
                       timing_by_line(&arena, timing),
                       &arena,
                       .settings.context = output->context,
                       .output = output};
    if (setup->models.pipeline)
        write_pipeline(&summary, &setup->pipeline);
    if (setup->models.predictor && (summary.totals.branches || !setup->models.pipeline))
        write_predictor(&summary, &setup->predictor);
    for (CacheLevel level = 0; level < CACHE_COUNT; level++)
        if (setup->models.caches[level])
            write_cache(&summary, &setup->caches[level], level);
    text_release(&summary.settings);
    arena_release(&arena);
}
