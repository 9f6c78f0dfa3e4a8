#include "mips-sim/timing/predictor.h"

#include <string.h>

// For each state, the next one after a branch that is not taken, and after one that is.
static const uint8_t next_states[PREDICTOR_KIND_COUNT][PREDICTOR_STATE_COUNT][2] = {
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

uint8_t predictor_next_state(PredictorKind kind, uint8_t state, bool is_taken) {
    return next_states[kind][state][is_taken];
}

Guess predictor_guess(Predictor *predictor, uint32_t address, uint32_t target, bool is_taken) {
    PredictorKind kind = predictor->settings.kind;
    if (!predictor_has_table(kind)) {
        bool says_taken =
            kind == PREDICTOR_TAKEN || (kind == PREDICTOR_BACKWARD && target <= address);
        bool waits = kind == PREDICTOR_NONE;
        return (Guess){says_taken, waits || says_taken != is_taken, .waits = waits};
    }
    uint32_t entries = predictor->settings.entries, index = (address / 4) ^ predictor->history;
    uint32_t entry = entries & (entries - 1) ? index % entries : index & (entries - 1);
    uint8_t state = predictor->states[entry];
    predictor->states[entry] = predictor_next_state(kind, state, is_taken);
    if (kind == PREDICTOR_GSHARE)
        predictor->history = (predictor->history << 1 | is_taken) & (entries - 1);
    bool says_taken = state >= PREDICTOR_SAYS_TAKEN;
    return (Guess){says_taken, says_taken != is_taken, .state = state, .entry = entry};
}
