// An exercise whose answers are numbers or words, each with one right value: a table of them, and a
// total. It lives in the exercise's arena.
#pragma once

#include "workbench/exercises/questions/kinds.h"

typedef struct {
    const char *word;     // not translated yet
    const char *keywords; // that stand for it, as loose.h lists them
} QuizChoice;

typedef struct {
    const char *title;         // not translated yet
    const char *keywords;      // NULL for a column that is given
    const QuizChoice *choices; // NULL for numbers; else they end with an empty one
} QuizColumn;

typedef struct {
    uint32_t value;   // a number, or the index of a choice
    const char *text; // of a cell that is given; else a sentence that explains its value
} QuizCell;

// The first column numbers the rows from 1. The worked answer explains one column.
typedef struct {
    const QuizColumn *columns;
    uint32_t column_count, explained_column;
    VECTOR(QuizCell) cells;
    QuizColumn total_column;
    QuizCell total;
} Quiz;

// Ends the question, and does what is left.
void quiz_finish(DrawnExercise *exercise, const Quiz *quiz);
