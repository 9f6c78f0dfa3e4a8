// The operations under which regular languages are closed, each by its usual construction. The
// results live in the job's arena.
#pragma once

#include "workbench/regex/dfa.h"

typedef enum {
    CLOSURE_COMPLEMENT,
    CLOSURE_REVERSE,
    CLOSURE_INTERSECT,
    CLOSURE_UNION,
    CLOSURE_MINUS,
} ClosureKind;

// An automaton whose states have names. If it is deterministic, `dfa` has the same states.
typedef struct {
    Nfa nfa;
    const Dfa *dfa;
} NamedAutomaton;

typedef struct {
    ClosureKind kind;
    NamedAutomaton operands[2]; // as the construction took them
    NamedAutomaton result;
} Closure;

static inline bool closure_is_binary(ClosureKind kind) {
    return kind >= CLOSURE_INTERSECT;
}

// `second` is for a binary operation, and `alphabet` for the complement. False past the job's
// limit, which it reports.
bool closure_build(Job *job, Closure *closure, const Nfa *first, const Nfa *second,
                   const CharacterSet *alphabet);

// Adds all that the automaton reads to a set.
void nfa_add_letters(Arena *arena, const Nfa *nfa, CharacterSet *letters);
// The automaton without the characters outside an alphabet.
Nfa nfa_restrict(Arena *arena, const Nfa *nfa, const CharacterSet *alphabet);
