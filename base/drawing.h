// Writes a graph for Graphviz at the end of the caller's Text. Nodes are numbers.
//
// Labels are escaped here; `attributes` is DOT, such as "shape=box", and may be empty.
#pragma once

#include "base/text.h"

// `settings` is DOT too: statements, each with its semicolon.
void drawing_open(Text *output, const char *name, const char *settings);
// In a label, a line that ends in a line end is aligned to the left.
void drawing_node(Text *output, uint32_t node, const char *label, const char *attributes);
// The label may be NULL.
void drawing_edge(Text *output, uint32_t from, uint32_t to, const char *label,
                  const char *attributes);
// The arrow from nowhere that marks a start state.
void drawing_entry(Text *output, uint32_t node);
void drawing_close(Text *output);
