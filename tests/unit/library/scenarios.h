// Whole uses of the library, for the tests that run them under hard conditions. Each destroys all
// that it makes, and gives the first status that was not MLC_OK.
#pragma once

#include "library/mlc.h"

// What a scenario was told, in short. It is the same each time that the scenario succeeds.
typedef struct {
    uint64_t hash;
} Transcript;

typedef struct {
    const char *name;
    mlc_Status (*play)(mlc_Context *context, Transcript *transcript);
} Scenario;

// The last has no name.
extern const Scenario SCENARIOS[];
