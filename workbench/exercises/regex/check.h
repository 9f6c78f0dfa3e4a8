// Checks an answer about a regular language: automata, expressions, and which words it has. The
// mistakes go to the marking, and everything lives in its arena.
#pragma once

#include "workbench/exercises/answer/marking.h"
#include "workbench/regex/request.h"

typedef enum { FORM_ANY, FORM_DETERMINISTIC, FORM_MINIMAL, FORM_EXPRESSION } LanguageForm;

typedef struct {
    const Nfa *nfa;
    bool shows_states; // the student knows their names
    bool has_operands; // the automata before the last are those that a construction starts from
    RegexSyntax syntax;
    LanguageForm form; // of an automaton whose title says nothing; in an exercise, of the answer
} LanguageTask;

void check_language(Marking *marking, const LanguageTask *task);
// For a request that has run. If it shows the minimal automaton, or else the deterministic one,
// that is what the answer's last automaton must be.
void check_regex_answer(Marking *marking, const RegexRequest *request);
