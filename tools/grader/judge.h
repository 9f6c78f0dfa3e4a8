// Runs one trial, in a process of its own, and gives its verdict.
#pragma once

#include "tools/grader/cases.h"

// What all the trials of a run share. It is only read, so threads may share it too.
typedef struct {
    const TestOptions *options;
    const Suite *suite;
    Strings environment; // ours, but for English messages
} Judge;

// The judge's own memory lives in the arena.
Judge judge_create(const TestOptions *options, const Suite *suite, Arena *arena);
void judge_trial(const Judge *judge, Trial *trial);
