// Earley's parser, which takes any grammar. Its chart lives in the arena given.
//
// Set J holds the items `A → α • β, I` such that α derives the tokens from I to J. Each item keeps
// every way in which it was found, so the chart is also the forest of all the input's trees.
#pragma once

#include "workbench/grammar/sets.h"

enum { EARLEY_SIZE_LIMIT = 4000000 }; // of the items and their links together

typedef struct EarleyNode EarleyNode;
typedef struct EarleyLink EarleyLink;
typedef struct EarleyWait EarleyWait;

// An item of a set; or a nonterminal over some tokens, which gathers its complete items.
struct EarleyNode {
    uint32_t item;     // NO_NUMBER for a nonterminal
    uint32_t origin;   // the set in which its rule was predicted
    EarleyLink *links; // the earliest comes first; NULL for a predicted item
    EarleyNode *next;  // among the items that wait for one nonterminal
    uint32_t number;   // from 0, in the order of creation
};

// One way to find a node. For a nonterminal, `before` is one of its complete items.
struct EarleyLink {
    EarleyNode *before;      // the item with its dot one symbol earlier
    EarleyNode *child;       // that symbol, or NULL for a terminal
    const EarleyWait *chain; // of the completions that were skipped above `child`, or NULL
    EarleyLink *next;
};

typedef struct {
    Arena *arena;
    const GrammarSets *sets;
    VECTOR(EarleyNode *) items; // set after set
    Numbers starts;             // of each set in `items`
    EarleyNode *root;           // S' → S •, over all the input; NULL if that is rejected
    Bitset expected;            // the terminals that could follow the last set
    EarleyNode **empty;         // by nonterminal: its node over no token, if there is one
    uint32_t node_count;
    uint64_t size;
} EarleyChart;

// The grammar of `sets` must have no useless rule. Without shortcuts the sets are the textbook's.
// With them, time is linear on every LR(k) grammar. The last set is where the parser stopped.
EarleyChart earley_parse(Arena *arena, const GrammarSets *sets, const Numbers *word,
                         bool takes_shortcuts);
bool earley_accepts(Context *context, const GrammarSets *sets, const Numbers *word);

// Makes the nodes that a shortcut skipped, so that the link has no chain.
void earley_unfold(EarleyChart *chart, EarleyLink *link);

static inline bool earley_is_stopped(const EarleyChart *chart) {
    return chart->size > EARLEY_SIZE_LIMIT;
}
