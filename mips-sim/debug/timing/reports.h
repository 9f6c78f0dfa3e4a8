// What the timing models have found, tied to the program's lines.
// A function appends to the caller's Text, or gives what lives in the caller's arena.
#pragma once

#include "mips-sim/debug/lines.h"
#include "mips-sim/timing/chart.h"
#include "mips-sim/timing/timing.h"

typedef struct {
    Place place;
    Counts counts;
} LineCounts;

typedef VECTOR(LineCounts) CountsByLine;

// by_line.c: each line that has run, by file and then by number.
CountsByLine timing_by_line(Arena *arena, const Timing *timing);
// All the counts, for the whole run and by line.
void timing_write_json(const Timing *timing, Text *output);

// summary.c: a few lines for people about each model, with the lines of source that cost most.
void timing_write_summary(const Timing *timing, const Lines *lines, Text *output);

// sweep_table.c and sweep_plot.c. The run must have a sweep.
void sweep_write_text(const Timing *timing, Text *output);
void sweep_write_csv(const Timing *timing, Text *output);
void sweep_write_svg(const Timing *timing, Text *output);
// What sets a point apart on the axes but the first: "ways=2".
void sweep_name_series(const SweepPlan *plan, uint32_t point, Text *output);
// As a percentage.
double sweep_miss_rate(const Sweep *sweep, uint32_t point);
// "64", "4K" or "1M".
void sweep_write_value(uint32_t value, Text *output);

// diagram.c. The chart of the instructions that the setup names. It is empty until one has run.
Chart timing_diagram(Arena *arena, const Timing *timing);
// Gives each row its line and its text, with labels for addresses.
void diagram_name_rows(Arena *arena, const Machine *machine, Chart *chart);
const char *diagram_instruction(Arena *arena, const Machine *machine, uint32_t word,
                                uint32_t address);

// access_line.c: a line of `--trace`.
void timing_write_access(const CacheSettings *settings, const CacheEvent *event, Text *output);
