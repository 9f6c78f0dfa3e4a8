// An automaton to draw, as nodes and edges. It borrows its labels, and is written at the end of the
// caller's Text.
#pragma once

#include <stdbool.h>

#include "base/text.h"
#include "base/vector.h"

// A larger one could not be read on a page.
enum { TIKZ_STATE_LIMIT = 60, TIKZ_EDGE_LIMIT = 300 };

typedef struct {
    const char *name;
    const char *caption; // what the state gives, such as a token; or NULL
    bool is_start, is_final;
} DiagramNode;

typedef struct {
    uint32_t from, to;
    const char *label; // NULL for ε
} DiagramEdge;

// The edges are in the order of their origins.
typedef struct {
    const char *name; // an identifier, for DOT
    VECTOR(DiagramNode) nodes;
    VECTOR(DiagramEdge) edges;
} Diagram;

void diagram_write_dot(Text *output, const Diagram *diagram);
// A `tikzpicture`, which needs no TikZ library; or nothing past the limits.
void diagram_write_tikz(Text *output, const Diagram *diagram);
