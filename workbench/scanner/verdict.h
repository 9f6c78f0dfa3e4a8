// Why a match went to its rule. The answer lives in the arena given.
#pragma once

#include "workbench/scanner/scan.h"

typedef struct {
    uint32_t rule, length; // of its longest match, trailing context included
} Candidate;

typedef enum { WON_BY_DEFAULT, WON_ALONE, WON_LONGER, WON_EARLIER, WON_SHORTEST } Victory;

typedef struct {
    VECTOR(Candidate) candidates; // all the rules that match there, the longest first
    Victory victory;
    Numbers
        rivals; // those that match as much if it won by being earlier, and else the next longest
} MatchVerdict;

// It can be used for one match after another.
void verdict_find(Arena *arena, const LexScanner *scanner, const LexRun *run, const LexMatch *match,
                  MatchVerdict *verdict);
