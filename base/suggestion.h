// Finds the name that a misspelt word was meant to be. It only borrows the strings.
//
//     Suggestion suggestion = {.word = "totla"};
//     suggestion_consider(&suggestion, "total");
//     if (suggestion.best) ...
#pragma once

#include <stdint.h>

typedef struct {
    const char *word;
    const char *best; // NULL while no candidate is near enough
    uint32_t distance;
} Suggestion;

// Of two candidates that are equally near, the first is kept.
void suggestion_consider(Suggestion *suggestion, const char *candidate);
