// A sweep's miss rates, for people and for a spreadsheet.
#include <inttypes.h>

#include "mips-sim/debug/timing/reports.h"

void sweep_write_value(uint32_t value, Text *output) {
    uint32_t shift = value >= 1 << 20 ? 20 : value >= 1 << 10 ? 10 : 0;
    text_format(output, "%u%s", value >> shift, shift == 20 ? "M" : shift ? "K" : "");
}

void sweep_name_series(const SweepPlan *plan, uint32_t point, Text *output) {
    for (uint32_t axis = 1; axis < plan->axis_count; axis++) {
        text_format(output, "%s%s=", axis > 1 ? "," : "", cache_keys[plan->axes[axis].key].name);
        sweep_write_value(sweep_value(plan, point, axis), output);
    }
}

double sweep_miss_rate(const Sweep *sweep, uint32_t point) {
    return 100 * (double)sweep->points[point].misses / (double)MAXIMUM(sweep->accesses, 1);
}

// Moves the text to the output, at the right of a column.
static void put_cell(Text *cell, size_t width, Text *output) {
    text_format(output, "%*s", (int)width, text_string(cell));
    text_truncate(cell, 0);
}

// The first axis goes down, and the others across.
void sweep_write_text(const Timing *timing, Text *output) {
    enum { LEAST_WIDTH = 8 };
    const SweepPlan *plan = &timing->setup->sweep;
    const Sweep *sweep = &timing->state.hierarchy.sweep;
    uint32_t rows = plan->axes[0].count;
    size_t width = LEAST_WIDTH;
    Text cell = {.context = output->context};
    for (uint32_t point = 0; point < plan->point_count; point += rows) {
        sweep_name_series(plan, point, &cell);
        width = MAXIMUM(width, cell.length + 2);
        text_truncate(&cell, 0);
    }
    text_say(output, "Miss rates of `--%s`, for %llu accesses\n", cache_level_name(plan->level),
             (unsigned long long)sweep->accesses);
    text_format(output, "%*s", LEAST_WIDTH, cache_keys[plan->axes[0].key].name);
    for (uint32_t point = 0; point < plan->point_count && plan->axis_count > 1; point += rows) {
        sweep_name_series(plan, point, &cell);
        put_cell(&cell, width, output);
    }
    for (uint32_t row = 0; row < rows; row++) {
        text_append_character(output, '\n');
        sweep_write_value(sweep_value(plan, row, 0), &cell);
        put_cell(&cell, LEAST_WIDTH, output);
        for (uint32_t point = row; point < plan->point_count; point += rows) {
            if (plan->points[point].blocks)
                text_format(&cell, "%.2f%%", sweep_miss_rate(sweep, point));
            else
                text_append(&cell, "-");
            put_cell(&cell, width, output);
        }
    }
    text_append_character(output, '\n');
    text_release(&cell);
}

void sweep_write_csv(const Timing *timing, Text *output) {
    const SweepPlan *plan = &timing->setup->sweep;
    const Sweep *sweep = &timing->state.hierarchy.sweep;
    text_append(output, "size,block,blocks,words,ways,accesses,misses,miss-rate\n");
    for (uint32_t point = 0; point < plan->point_count; point++) {
        const CacheSettings *cache = &plan->points[point];
        if (cache->blocks)
            text_format(output, "%" PRIu64 ",%u,%u,%u,%u,%" PRIu64 ",%" PRIu64 ",%.6f\n",
                        UINT64_C(4) * cache->words * cache->blocks, 4 * cache->words, cache->blocks,
                        cache->words, cache->ways, sweep->accesses, sweep->points[point].misses,
                        sweep_miss_rate(sweep, point) / 100);
    }
}
