// What the kinds of exercise share.
//
// Each kind draws its subject and writes its question. Then `exercise_ends_question` says what is
// left to do: to add the forms to fill in, to work the answer out, or to mark one.
#pragma once

#include "workbench/exercises/questions/exercise.h"

typedef struct {
    Job *job;
    Arena *arena;
    Context *context;
    Document *document;
    const ExerciseRequest *request;
    uint32_t level;
    Marking *marking;
    uint64_t random;
    uint32_t answer_part; // the first that follows the question
} DrawnExercise;

typedef void ExerciseMaker(DrawnExercise *exercise);

ExerciseMaker exercise_regex, exercise_determinise, exercise_minimise, exercise_scanner,
    exercise_sets, exercise_ll1, exercise_lr, exercise_ambiguity, exercise_pipeline, exercise_cache;

// A number from 0 up to, but without, `bound`. Compilers differ on the order in which they evaluate
// arguments and operands, so a statement may draw only once.
uint32_t exercise_draw(DrawnExercise *exercise, uint32_t bound);

typedef enum { NEXT_FORMS, NEXT_ANSWER, NEXT_MARKING } ExerciseStep;

ExerciseStep exercise_ends_question(DrawnExercise *exercise);
// Adds a table whose blank cells are to be filled in, and leaves the grid empty. Its columns are at
// least `width` wide, so that there is room to write.
void exercise_form(DrawnExercise *exercise, Grid *grid, uint32_t width);
// A table of questions, each with the answer that follows it; the list ends with NULL. The
// questions are translated already.
void exercise_questions(DrawnExercise *exercise, const char *const *pairs);
void exercise_listing(DrawnExercise *exercise, const char *lines);
