// An automaton as it is shown: a drawing, a table, or JSON. Expressions and scanners share these.
#pragma once

#include "workbench/regex/dfa.h"

// It borrows all that it points to.
typedef struct {
    const char *name; // an identifier, for DOT
    const Nfa *nfa;   // with a DFA too, this has the same states, and gives them their names
    const Dfa *dfa;
    const char *prefix;          // of the names of the DFA's states
    const char *const *captions; // of a scanner's final states, by rule; or NULL
} Figure;

// The figure's automaton, with names for its states.
Nfa figure_as_nfa(Arena *arena, const Figure *figure);
void figure_write_dot(Text *output, const Figure *figure);
// Adds the members `start`, `final` and `transitions` to an object; for a scanner, `rules` too.
void figure_write_json(Json *json, const Figure *figure);
// The document keeps a copy of the figure.
void figure_add_drawing(Document *document, Figure figure);
// A row for each state, which lists its transitions.
void figure_add_list(Document *document, const Figure *figure);
// For a DFA: a column for each letter, and one for the states that each stands for in `origin`,
// which may be NULL.
void figure_add_table(Document *document, const Figure *figure, const Figure *origin);
