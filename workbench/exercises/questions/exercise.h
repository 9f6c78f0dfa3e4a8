// Makes up an exercise from a seed, and either writes it, with or without its worked answer, or
// marks an answer to it. The same seed gives the same exercise on every host. Everything lives in
// the job's arena.
#pragma once

#include "workbench/exercises/answer/marking.h"
#include "workbench/grammar/read/read.h"
#include "workbench/regex/reader.h"

enum { EXERCISE_LEVEL_COUNT = 3, FORM_CELL_LIMIT = 2500 };

typedef enum {
    EXERCISE_REGEX,
    EXERCISE_DETERMINISE,
    EXERCISE_MINIMISE,
    EXERCISE_SCANNER,
    EXERCISE_SETS,
    EXERCISE_LL1,
    EXERCISE_SLR,
    EXERCISE_LALR,
    EXERCISE_AMBIGUITY,
    EXERCISE_PIPELINE,
    EXERCISE_CACHE,
    EXERCISE_KIND_COUNT,
} ExerciseKind;

typedef struct {
    ExerciseKind kind;
    uint32_t seed, level; // the level is from 1
    bool shows_answer;
    // A grammar, an automaton or an expression to ask about, in place of one that is made up.
    const Source *subject;
    bool is_expression;
    GrammarSyntax grammar_syntax;
    RegexSyntax regex_syntax;
} ExerciseRequest;

// `marking` is NULL unless there is an answer to mark.
void exercise_run(Job *job, const ExerciseRequest *request, Marking *marking);
