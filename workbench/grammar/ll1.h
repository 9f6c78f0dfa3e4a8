// The LL(1) table. It is not stored: FIRST and FOLLOW answer for any cell.
#pragma once

#include "workbench/grammar/sets.h"

// Replaces `rules` with those in a cell. The ones that start with the terminal come first, so that
// a parser which takes the first gives an `else` to the nearest `if`.
void ll1_cell(Arena *arena, const GrammarSets *sets, uint32_t nonterminal, uint32_t terminal,
              Numbers *rules);

// The terminals on which a rule is chosen.
Bitset ll1_director_set(Arena *arena, const GrammarSets *sets, uint32_t number);

// The terminals whose cell, in a nonterminal's row, has a rule; and those whose cell has several.
typedef struct {
    Bitset filled, conflicts;
} Ll1Row;

Ll1Row ll1_row(Arena *arena, const GrammarSets *sets, uint32_t nonterminal);
uint64_t ll1_conflict_count(Context *context, const GrammarSets *sets);
