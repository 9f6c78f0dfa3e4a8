// What each symbol derives: its shortest word, FIRST and FOLLOW. It lives in the arena given.
#pragma once

#include "workbench/grammar/grammar.h"

#define NO_WORD UINT64_MAX // the length for a symbol that derives no word

typedef struct {
    Bitset first;
    bool is_nullable;
} SuffixFacts;

typedef struct {
    const Grammar *grammar;
    uint64_t *shortest;      // by symbol; a length stops growing at UINT32_MAX
    uint32_t *shortest_rule; // which starts the derivation of that word
    Bitset *first, *follow;  // of terminals, by symbol
    SuffixFacts *suffixes;   // by item: of all that is after the dot
} GrammarSets;

const GrammarSets *sets_compute(Arena *arena, const Grammar *grammar);

static inline bool sets_is_nullable(const GrammarSets *sets, uint32_t symbol) {
    return sets->shortest[symbol] == 0;
}

// The length of the shortest word of some symbols.
uint64_t sets_shortest(const GrammarSets *sets, const uint32_t *symbols, uint32_t count);
// Appends that word, which must exist.
void sets_append_word(Arena *arena, const GrammarSets *sets, const uint32_t *symbols,
                      uint32_t count, Numbers *word);
