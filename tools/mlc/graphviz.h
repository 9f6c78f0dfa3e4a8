// Draws a graph by running Graphviz's `dot`, where it is installed.
#pragma once

#include "base/diagnostics.h"

// Replaces the DOT text in `graph` by SVG, or reports why it cannot and gives false.
bool graphviz_draw(Text *graph, Diagnostics *diagnostics);
