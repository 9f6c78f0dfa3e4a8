// The letters of a deterministic automaton. Characters that no label tells apart are one letter, so
// `[a-z]` is one column of the table, and so are all the characters that only a `[^...]` matches.
// An Alphabet lives in the arena given.
#pragma once

#include "workbench/regex/nfa.h"

typedef struct {
    VECTOR(CharacterSet) letters;
    Numbers *letters_of_label; // for each label of the NFA
    // Unicode is cut into intervals, each of which starts at a bound and lies within one letter.
    Numbers bounds;
    uint32_t *letter_of_interval; // NO_NUMBER outside the alphabet
    bool reads_bytes;
} Alphabet;

Alphabet alphabet_of(Arena *arena, const Nfa *nfa);
// NO_NUMBER outside the alphabet.
uint32_t alphabet_letter(const Alphabet *alphabet, int32_t character);
