// The control-flow graph of each function, with its loops, at the end of the caller's Text.
#pragma once

#include "base/text.h"
#include "compiler/ir/ir.h"

typedef enum {
    GRAPH_BLOCK,
    GRAPH_LINES,
    GRAPH_DOMINATOR,
    GRAPH_LOOP,
    GRAPH_SUCCESSORS,
    GRAPH_COLUMN_COUNT
} GraphColumn;

// The source lines that a block comes from. Both are 0 if there is none.
typedef struct {
    uint32_t first, last;
} LineRange;

LineRange ir_block_lines(const Block *block);

// A table with a row for each block, and one of its cells.
void ir_print_graph(Module *module, Text *output);
void ir_print_graph_cell(const Block *block, GraphColumn column, Text *output);

// For Graphviz: the instructions in their blocks, and a box around each loop. Block 3 of function 1
// is the node `f1_b3`. With `numbers_nodes`, the block of row K in the whole table is `nK`.
void ir_draw_graph(Module *module, bool numbers_nodes, Text *output);
