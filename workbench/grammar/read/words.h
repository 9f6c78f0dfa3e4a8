// The scanner of the textbook notation: it cuts a rule's alternatives into words, or into letters.
// The words live in the arena given.
#pragma once

#include "base/map.h"
#include "workbench/grammar/read/layout.h"

typedef enum {
    WORD_SYMBOL,
    WORD_QUOTED,
    WORD_UNCLOSED, // a quote without its end
    WORD_EMPTY,    // ε
    WORD_BAR,
    WORD_PREC,
    WORD_OPERATOR, // of EBNF
    WORD_END,
} GrammarWordKind;

typedef struct {
    GrammarWordKind kind;
    const char *text; // without quotes
    Span span;
} Word;

typedef VECTOR(Word) GrammarWords;

typedef struct {
    Arena *arena;
    const TextbookLayout *layout;
    Map heads;       // a Word for each name that has a rule, a quoted one if there is any
    bool has_angles; // the first rule's name is like <this>
    bool are_heads_marked_letters;
    bool is_ebnf, is_by_letter;
} WordScanner;

// The whole span as one word.
Word words_name(const WordScanner *scanner, Span span);
// The last word is WORD_END.
GrammarWords words_scan(const WordScanner *scanner, Span span);
// If a terminal looks like several symbols written without blanks, a nonterminal in it; else NULL.
const char *words_hidden_nonterminal(const WordScanner *scanner, const char *terminal);

bool words_is_empty_name(const char *text);
// Whether a name is one character, perhaps with primes or an index after it.
bool words_is_marked_letter(const char *name);
