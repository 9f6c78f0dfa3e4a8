// A syntax tree reduced to labels, so that one printer serves every language.
//
// Nodes live in the arena given when they are made, and borrow their strings. The printers do not
// recurse, so an outline may be of any depth.
#pragma once

#include <stdbool.h>

#include "base/text.h"
#include "base/vector.h"

typedef enum {
    SHAPE_STRUCTURE, // a statement or a declaration: never written as a formula
    SHAPE_LEAF,      // a name or a literal
    SHAPE_OPERATOR,  // with one operand or two
    SHAPE_CALL,      // the label is the routine's name
    SHAPE_INDEX,     // an array and an index
    SHAPE_FIELD,     // a record and a leaf
} Shape;

typedef enum { NOTATION_PREFIX, NOTATION_POSTFIX, NOTATION_INFIX } Notation;

typedef struct Outline Outline;
struct Outline {
    Shape shape;
    bool has_structure; // in it or below it
    const char *label;
    const char *role; // what it is to its parent, or NULL
    VECTOR(Outline *) children;
};

Outline *outline_create(Arena *arena, Shape shape, const char *label);
// The child must be complete. A NULL child is skipped.
void outline_add(Arena *arena, Outline *parent, const char *role, Outline *child);
// A leaf that shows the bytes as a string literal.
Outline *outline_string(Arena *arena, const char *bytes, size_t length);

// A node on each line, indented under its parent.
void outline_print_tree(const Outline *root, Text *output);
// The same, but with each expression on one line.
void outline_print_formulas(const Outline *root, Notation notation, Text *output);
void outline_print_dot(const Outline *root, Text *output);
