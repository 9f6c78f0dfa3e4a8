// The control-flow graph of each function, with its loops, at the end of the caller's Text.
#pragma once

#include "base/text.h"
#include "compiler/ir/ir.h"

// A table: each block with its lines, dominator, loop and successors.
void ir_print_graph(Module *module, Text *output);
// For Graphviz: the instructions in their blocks, and a box around each loop.
void ir_draw_graph(Module *module, Text *output);
