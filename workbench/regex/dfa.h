// Deterministic automata, and the subset construction. They live in the arena given.
//
// State 0 is the start. The dead state is left out: a transition to it is NO_NUMBER, and the
// minimal automaton of the empty language has no state at all.
#pragma once

#include "workbench/common/job.h"
#include "workbench/regex/alphabet.h"

// The table and the subsets together may take this many numbers for each state that is allowed.
enum { DFA_ROOM_PER_STATE = 250 };

typedef struct {
    const uint32_t *members; // the states of the automaton that this one was made from, in order
    uint32_t member_count;
    bool is_final;
    uint32_t rule; // of a scanner: the first among the members; else 0
} DfaState;

typedef struct {
    Alphabet alphabet;
    VECTOR(DfaState) states;
    Numbers table; // a row for each state, a column for each letter
} Dfa;

// NULL if it needs more states, or more room, than the limit allows.
const Dfa *dfa_from_nfa(Arena *arena, const Nfa *nfa, uint32_t state_limit);
// The same within the job's limit, which it reports.
const Dfa *dfa_determinise(Job *job, const Nfa *nfa);
void dfa_report_limit(Job *job);
// Whether no transition leads to the dead state.
bool dfa_is_complete(const Dfa *dfa);
// The same automaton, with its states named `prefix` and a number, and one edge between two states.
Nfa dfa_as_nfa(Arena *arena, const Dfa *dfa, const char *prefix);

static inline uint32_t dfa_start(const Dfa *dfa) {
    return dfa->states.count ? 0 : NO_NUMBER;
}

// These two also take the dead state, and a letter outside the alphabet.
static inline uint32_t dfa_next(const Dfa *dfa, uint32_t state, uint32_t letter) {
    return state == NO_NUMBER || letter == NO_NUMBER
               ? NO_NUMBER
               : dfa->table.items[(size_t)state * dfa->alphabet.letters.count + letter];
}

static inline bool dfa_is_final(const Dfa *dfa, uint32_t state) {
    return state != NO_NUMBER && dfa->states.items[state].is_final;
}
