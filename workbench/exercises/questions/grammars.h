// Draws small grammars at random, until one suits an exercise.
#pragma once

#include "workbench/exercises/questions/kinds.h"

// The text of a grammar for the exercise's kind and level. It has no useless symbol and no cycle.
const char *exercise_draw_grammar(DrawnExercise *exercise);
