// Reads sets, rules and items in the notations of books and of paper. The results live in the
// marking's arena.
#pragma once

#include "workbench/exercises/grammar/lexicon.h"

typedef struct {
    Bitset members; // of all symbols
    bool has_empty_word;
    uint32_t doubtful; // the terminal `,`, if the text may be read with it or without
} WrittenSet;

// With or without braces and commas. False after an error.
bool notation_set(const Lexicon *lexicon, Phrase place, const char *text, WrittenSet *set);

// One of the rules or items of a text. Its right side goes on up to the next one.
typedef struct {
    const char *left, *right;
} WrittenRule;

typedef VECTOR(WrittenRule) WrittenRules;

// None if the text has no arrow. `*before` gets what comes before the first.
WrittenRules notation_split_rules(Arena *arena, const char *text, const char **before);

typedef struct {
    uint32_t rule;    // NO_NUMBER if the grammar has no such rule
    uint32_t dot;     // or NO_NUMBER. It is past the end in S' → S $ •
    const char *rest; // from the separator that ends the rule
    Sign unknown;     // what kept it from being read, if its `start` is not NULL
} RuleMatch;

// The longest rule that the text starts with. A left side that is not known stands for S'.
RuleMatch notation_match_rule(const Lexicon *lexicon, WrittenRule written);

// Takes `(ARGUMENTS) =` or `[ARGUMENTS] =` and gives the arguments, or else NULL.
const char *notation_take_arguments(Arena *arena, const char **cursor);
// Cuts `A, b` at its first comma, or `A][b` at its brackets. False if it has neither.
bool notation_split_pair(Arena *arena, const char *pair, const char **first, const char **second);
