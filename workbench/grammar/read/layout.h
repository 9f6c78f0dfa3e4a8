// The first pass over a grammar in the textbook notation: it finds where each rule starts and ends.
// That takes the whole file, since `.` or `;` is a terminator only if every rule ends with it.
// A TextbookLayout lives in the arena given.
#pragma once

#include "base/diagnostics.h"

typedef struct {
    Span head; // the left side of a rule; empty for a line such as `%left +`
    Span body; // without the arrow and the terminator
} TextbookStatement;

typedef struct {
    const Source *source;
    const char *text;  // the source's, with comments, actions and unusual blanks turned to spaces
    const char *arrow; // as the first rule has it
    VECTOR(TextbookStatement) statements;
    VECTOR(Span) actions; // without their braces
} TextbookLayout;

TextbookLayout layout_read(Arena *arena, const Source *source, Diagnostics *diagnostics);

static inline bool statement_is_rule(const TextbookStatement *statement) {
    return statement->head.source;
}

bool layout_is_blank(char character);
bool layout_has_arrow(const char *text);
// These two give the length of what starts at `text`, or 0 if it is not there or is not closed.
uint32_t layout_quoted_length(const char *text);
uint32_t layout_angled_length(const char *text);
// Whether one would start here, if a `>` came later on the line.
bool layout_opens_angles(const char *text); // BNF's <name with blanks>
// The length of the opening quote at `text`, or 0.
uint32_t layout_quote_length(const char *text);
