// The lines of an answer that say something. Those that only lay it out (blank lines, rules,
// fences) become facts about their neighbours. They live in the arena given.
#pragma once

#include "workbench/exercises/answer/marking.h"

typedef struct {
    const char *text; // with its indentation
    Span span;
    bool follows_gap;
    bool is_heading;  // or a comment
    const char *rule; // the dashes under it, if they mark out columns; else NULL
} AnswerLine;

typedef VECTOR(AnswerLine) AnswerLines;

// An empty line stands after the last, so that each has a next one.
AnswerLines answer_lines(Arena *arena, const Source *answer);
// The part of a line between two of its bytes, without the blanks at its ends.
Phrase answer_line_part(Arena *arena, const AnswerLine *line, const char *start, const char *end);
