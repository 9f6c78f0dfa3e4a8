// A grammar that is being rewritten. Its symbols keep their numbers, and new ones come after them.
// It lives in the arena given.
#pragma once

#include "workbench/grammar/sets.h"

typedef struct {
    const uint32_t *symbols;
    uint32_t length;
    const char *precedence_spelling;
} Alternative;

typedef VECTOR(Alternative) Alternatives;

typedef struct {
    const char *text;
    char quote;
    Alternatives alternatives;
    uint32_t next; // the nonterminal that is written after this one
    uint32_t last; // the last one that was made from this one, or itself
} DraftSymbol;

typedef struct {
    Arena *arena;
    const Grammar *original;
    VECTOR(DraftSymbol) symbols;
    uint32_t start;
    Map names;
    uint64_t work; // symbols written so far, which bounds the time and memory of an explosion
} Draft;

Draft draft_of(Arena *arena, const Grammar *grammar);
// A new nonterminal, A' for A. It moves the symbols.
uint32_t draft_add_symbol(Draft *draft, uint32_t from);
// Likewise, but with this name if it is free, and written after the last one made from `from`.
uint32_t draft_add_named(Draft *draft, uint32_t from, const char *wanted);
// `first`, then `second` from `place` on.
Alternative draft_join(Draft *draft, Alternative first, Alternative second, uint32_t place);
Alternative draft_append(Draft *draft, Alternative first, uint32_t symbol);
void draft_remove_duplicates(Draft *draft, uint32_t symbol);
bool draft_is_too_large(const Draft *draft);
// NULL if it is too large.
const Grammar *draft_finish(Draft *draft);

static inline Alternatives *draft_alternatives(const Draft *draft, uint32_t symbol) {
    return &draft->symbols.items[symbol].alternatives;
}

// The rewritings behind `grammar_transform`. Each gives NULL if the result is too large.
const Grammar *draft_without_useless(Arena *arena, const GrammarSets *sets);
const Grammar *draft_left_factored(Arena *arena, const Grammar *grammar);
const Grammar *draft_without_left_recursion(Arena *arena, const GrammarSets *sets);
// With no ε-rule but one for a new start symbol. In these, every symbol must derive a word.
const Grammar *draft_without_empty_rules(Arena *arena, const GrammarSets *sets);
const Grammar *draft_without_unit_rules(Arena *arena, const Grammar *grammar);
const Grammar *draft_chomsky(Arena *arena, const GrammarSets *sets);
// Without cycles, and with no ε-rule but one for a new start symbol. No symbol may be useless.
const Grammar *draft_proper(Arena *arena, const GrammarSets *sets);
