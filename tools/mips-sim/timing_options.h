// The options of the timing models and of their reports. A TimingOptions borrows the arguments.
// A function that gives false has added a sentence for a usage error to `problem`.
#pragma once

#include "base/text.h"
#include "base/vector.h"
#include "library/mlc.h"

typedef struct {
    const char *path; // NULL for standard error
    mlc_FigureFormat format;
} FigureFile;

// A zeroed one asks for nothing.
typedef struct {
    mlc_TimingOptions models;
    VECTOR(const char *) sweeps;
    FigureFile diagram_file, sweep_file;
    const char *counts_path;
} TimingOptions;

// `range` is `FROM-TO`, or NULL for the first 50 instructions.
bool timing_options_set_diagram(TimingOptions *options, const char *range, Text *problem);
bool timing_options_set_diagram_file(TimingOptions *options, const char *path, Text *problem);
void timing_options_add_sweep(Arena *arena, TimingOptions *options, const char *range);
bool timing_options_set_sweep_file(TimingOptions *options, const char *path, Text *problem);
// Once they have all been read.
bool timing_options_check(const TimingOptions *options, Text *problem);
