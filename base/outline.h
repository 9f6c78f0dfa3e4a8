// A tree of labels, so that one set of printers serves every tree: a program's syntax, the core
// tree, a derivation, a regular expression.
//
// Nodes live in the arena given when they are made, and borrow their strings. The printers do not
// recurse, so an outline may be of any depth.
#pragma once

#include "base/json.h"
#include "base/source.h"

typedef enum {
    SHAPE_STRUCTURE, // a statement, a declaration or a nonterminal: never written as a formula
    SHAPE_LEAF,      // a name or a literal
    SHAPE_OPERATOR,  // with one operand or two
    SHAPE_CALL,      // the label is the routine's name
    SHAPE_INDEX,     // an array and an index
    SHAPE_FIELD,     // a record and a leaf
} OutlineShape;

typedef struct Outline Outline;
struct Outline {
    OutlineShape shape;
    bool has_structure; // in it or below it; for the ancestors, only if it was complete when added
    bool is_marked;     // `outline_draw_plain` draws it in red
    const char *label;
    const char *role; // what it is to its parent, or NULL
    Span span;        // the source that it stands for, if any
    VECTOR(Outline *) children;
};

Outline *outline_create(Arena *arena, OutlineShape shape, const char *label);
// A NULL child is skipped.
void outline_add(Arena *arena, Outline *parent, const char *role, Outline *child);
// A leaf that shows the bytes as a string literal.
Outline *outline_string(Arena *arena, const char *bytes, size_t length);

// A node on each line, indented under its parent.
void outline_print_tree(const Outline *root, Text *output);
// The same, with lines that join each node to its parent.
void outline_print_branches(const Outline *root, Text *output);

typedef enum { FORMULA_PREFIX, FORMULA_POSTFIX, FORMULA_INFIX } FormulaNotation;

// Like `outline_print_tree`, but with each expression on one line.
void outline_print_formulas(const Outline *root, FormulaNotation notation, Text *output);

// For Graphviz: in colours that tell the shapes apart, or in black and white.
void outline_draw(const Outline *root, const char *graph_name, Text *output);
void outline_draw_plain(const Outline *root, Text *output);

// Each node is {"label": ..., "children": [...]}.
void outline_json(const Outline *root, const char *key, Json *json);
