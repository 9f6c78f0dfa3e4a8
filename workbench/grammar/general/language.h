// The words of a grammar, a length at a time. A GrammarLanguage lives in the arena given.
//
// It lists the words of each symbol, and of what follows the dot in each item: these are its nodes.
// A node's context is the fewest tokens that stand around it in a word of the start symbol. For
// that symbol's words of length N, a node needs only those of length N less its context.
#pragma once

#include "workbench/common/search.h"
#include "workbench/grammar/sets.h"

enum {
    LANGUAGE_LENGTH_LIMIT = 500,
    // How far a search goes: in tokens, and in words put together.
    LANGUAGE_USUAL_LENGTH = 30,
    LANGUAGE_USUAL_EFFORT = 300000,
    LANGUAGE_FULL_EFFORT = 3000000,
};

typedef struct {
    uint32_t length;
    uint64_t effort;
} LanguageBounds;

// A length of 0 stands for the usual one. A length that is asked for gets the full effort.
static inline LanguageBounds language_bounds(uint32_t length) {
    return length ? (LanguageBounds){length, LANGUAGE_FULL_EFFORT}
                  : (LanguageBounds){LANGUAGE_USUAL_LENGTH, LANGUAGE_USUAL_EFFORT};
}

typedef uint16_t Letter;

typedef struct {
    VECTOR(const Letter *) words;
    uint32_t found_count; // with those that are not listed yet
} NodeWords;

typedef struct {
    uint32_t node, length;
    const Letter *letters;
} NodeWord;

typedef struct {
    uint32_t shortest, context; // the context is NO_NUMBER if it is out of reach
    VECTOR(NodeWords) lists;    // by length, from the shortest
    Numbers users;              // of a symbol: the items whose dot stands before it
} LanguageNode;

typedef struct {
    // The caller sets these. The grammar must have no useless rule.
    Arena *arena;
    const GrammarSets *sets;
    const uint32_t *letters; // by terminal, or NO_NUMBER to leave it out; NULL for its own number
    uint32_t most;           // words kept for a node and a length, or 0 for all
    uint64_t effort_left;

    uint32_t next_length;
    NodeWord repeated; // the first that a node derived in two ways; it has no letters until then
    LanguageNode *nodes;
    Search contexts;
    Numbering known; // each is a node and a word
    VECTOR(NodeWord) pending;
} GrammarLanguage;

void language_start(GrammarLanguage *language);
// Lists the words of `next_length`, and adds one to that. False if the effort ran out first.
bool language_grow(GrammarLanguage *language);
// The start symbol's words of the last length that was begun, in the order of their letters.
NodeWords language_words(GrammarLanguage *language);
// Likewise, whether that is one of them.
bool language_has(const GrammarLanguage *language, const Letter *word);

static inline uint32_t language_item_node(const Grammar *grammar, uint32_t item) {
    return grammar->symbols.count + item;
}

// A shortest word of the start symbol in which a node, which must be in reach, derives `middle`.
Numbers language_surround(Arena *arena, const GrammarLanguage *language, uint32_t node,
                          const Numbers *middle);
Numbers language_numbers(Arena *arena, const Letter *letters, uint32_t length);
