// A warning about a run, as data. An EFFECT_WARN may carry one beside its text.
// It borrows its strings for the time of the effect, but for the code and the file, which last.
#pragma once

#include "mips-sim/report/places.h"

typedef struct RunWarning {
    const char *code; // such as "undefined-value"
    Place place;
    const char *message;
    bool is_error; // a finding of a checker that was told to call it so
} RunWarning;
