// Guesses whether conditional branches are taken. A Predictor's table lives in the arena given.
#pragma once

#include <stdint.h>

#include "base/arena.h"

// Those from PREDICTOR_ONE_BIT on have a table.
typedef enum {
    PREDICTOR_NOT_TAKEN,
    PREDICTOR_NONE, // it waits, and every branch counts as a wrong guess
    PREDICTOR_TAKEN,
    PREDICTOR_BACKWARD,
    PREDICTOR_ONE_BIT,
    PREDICTOR_TWO_BIT,
    PREDICTOR_MARS_TWO,
    PREDICTOR_GSHARE,
    PREDICTOR_KIND_COUNT,
} PredictorKind;

typedef struct {
    PredictorKind kind;
    uint32_t entries; // a power of two for PREDICTOR_GSHARE
    bool starts_taken;
} PredictorSettings;

// An entry is in one of four states, and says "taken" from this one up. One bit uses only 0 and 3.
enum { PREDICTOR_SAYS_TAKEN = 2, PREDICTOR_STATE_COUNT = 4 };

typedef struct {
    PredictorSettings settings;
    uint8_t *states;  // NULL without a table
    uint32_t history; // for PREDICTOR_GSHARE: the last outcomes, the newest in bit 0
} Predictor;

typedef struct {
    bool says_taken, is_wrong;
    bool waits;    // it makes no guess
    uint8_t state; // of the entry, before it learns the outcome
    uint32_t entry;
} Guess;

static inline bool predictor_has_table(PredictorKind kind) {
    return kind >= PREDICTOR_ONE_BIT;
}

Predictor predictor_create(Arena *arena, PredictorSettings settings);
Predictor predictor_copy(Arena *arena, const Predictor *predictor);

// For each state, the next one after a branch that is not taken, and after one that is.
// The first and the last state must stay as they are after the outcome that they foretell.
extern const uint8_t predictor_next_states[PREDICTOR_KIND_COUNT][PREDICTOR_STATE_COUNT][2];

// Guesses for the branch at an address, then learns its outcome.
static inline Guess predictor_guess(Predictor *predictor, uint32_t address, uint32_t target,
                                    bool is_taken) {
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
    // Most outcomes confirm the state, and the next guess then need not wait for a store.
    if (state != (is_taken ? PREDICTOR_STATE_COUNT - 1 : 0))
        predictor->states[entry] = predictor_next_states[kind][state][is_taken];
    if (kind == PREDICTOR_GSHARE)
        predictor->history = (predictor->history << 1 | is_taken) & (entries - 1);
    bool says_taken = state >= PREDICTOR_SAYS_TAKEN;
    return (Guess){says_taken, says_taken != is_taken, .state = state, .entry = entry};
}
