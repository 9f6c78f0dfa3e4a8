#include "mips-sim/timing/predictor.h"

#include <string.h>

const uint8_t predictor_next_states[PREDICTOR_KIND_COUNT][PREDICTOR_STATE_COUNT][2] = {
    [PREDICTOR_ONE_BIT] = {{0, 3}, {0, 3}, {0, 3}, {0, 3}},
    [PREDICTOR_TWO_BIT] = {{0, 1}, {0, 2}, {1, 3}, {2, 3}},
    [PREDICTOR_GSHARE] = {{0, 1}, {0, 2}, {1, 3}, {2, 3}},
    // In 1 and 2 it has been wrong once, and a second time in a row changes its mind for good.
    [PREDICTOR_MARS_TWO] = {{0, 1}, {0, 3}, {0, 3}, {2, 3}},
};

static uint8_t first_state(PredictorSettings settings) {
    bool is_counter = settings.kind == PREDICTOR_TWO_BIT || settings.kind == PREDICTOR_GSHARE;
    if (is_counter)
        return settings.starts_taken ? 2 : 1;
    return settings.starts_taken ? 3 : 0;
}

Predictor predictor_create(Arena *arena, PredictorSettings settings) {
    Predictor predictor = {.settings = settings};
    if (predictor_has_table(settings.kind))
        predictor.states = memset(arena_allocate(arena, settings.entries), first_state(settings),
                                  settings.entries);
    return predictor;
}

Predictor predictor_copy(Arena *arena, const Predictor *predictor) {
    Predictor copy = *predictor;
    if (copy.states)
        copy.states = arena_copy(arena, copy.states, copy.settings.entries);
    return copy;
}
