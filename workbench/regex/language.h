// What a minimal automaton tells of its language: its size, its first words, and a word that can be
// pumped. The answer lives in the arena given.
#pragma once

#include "workbench/regex/dfa.h"

enum { FIRST_WORD_COUNT = 20 };
#define WORD_COUNT_LIMIT UINT64_C(1000000000000000) // which every reader of JSON holds exactly

typedef enum { LANGUAGE_EMPTY, LANGUAGE_FINITE, LANGUAGE_INFINITE } LanguageSize;

typedef struct {
    const char *bytes;
    size_t length;
} SampleWord;

typedef struct {
    LanguageSize size;
    uint64_t count; // of a finite language's words; past WORD_COUNT_LIMIT, one more than that
    VECTOR(SampleWord) first; // by length, then in the order of the characters
    // For an infinite one: x leads to the state `pumped`, y back to it, and z on to a final state.
    SampleWord x, y, z;
    uint32_t pumped;
} LanguageSurvey;

LanguageSurvey language_survey(Arena *arena, const Dfa *minimal);
