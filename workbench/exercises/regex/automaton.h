// An automaton as an answer gives it, in a table or a transition a line. It lives in the marking's
// arena.
#pragma once

#include "workbench/exercises/answer/table.h"
#include "workbench/exercises/regex/check.h"
#include "workbench/regex/dfa.h"

typedef VECTOR(const char *) StateNames;

// A transition, or the lack of one.
typedef struct {
    Phrase place;
    uint32_t label, target; // the target may be NO_NUMBER
} WrittenEdge;

typedef struct {
    Phrase place, final_place, members_place;
    StateNames members; // the states that it stands for, if it says
    VECTOR(WrittenEdge) edges;
    bool has_row;
} WrittenState;

typedef struct {
    Phrase place;
    LanguageForm form;
    Nfa nfa;
    Numbering names;
    VECTOR(WrittenState) states; // as in `nfa`
    bool has_start;
    bool has_sets; // for names, so that `1` is short for `{1}`
} WrittenAutomaton;

typedef struct {
    Marking *marking;
    Arena *arena;
    const LanguageTask *task;
    const Dfa *minimal; // of the task
    LanguageForm form;  // that the last title asks for
    VECTOR(WrittenAutomaton) automata;
    bool is_open; // the last of them goes on
    bool has_expression;
} LanguageCheck;

// A character, a set or ε. NULL for anything else.
const Regex *automaton_letter(LanguageCheck *check, const char *text);
bool automaton_has_titles(LanguageCheck *check, const Phrases *titles, bool is_sure);
void automaton_read_table(LanguageCheck *check, AnswerTable *table);
// False if the line is of another kind.
bool automaton_read_line(LanguageCheck *check, Phrase line);

// `before` is the automaton that the answer gives before it, or NULL.
void automaton_judge(LanguageCheck *check, WrittenAutomaton *automaton, const Nfa *before);
// Reports a word on which the automaton differs from the task's. NULL if there is one, or after an
// error; else its deterministic form.
const Dfa *language_judge(LanguageCheck *check, const Nfa *nfa, bool is_expression);
const char *language_spell_word(Arena *arena, const char *word, size_t length);
