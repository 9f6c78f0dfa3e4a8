#include "compiler/ir/graph.h"

#include <string.h>

#include "base/escape.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/print.h"

LineRange ir_block_lines(const Block *block) {
    LineRange lines = {0};
    FOR_EACH_INSTRUCTION (value, block) {
        if (value->line && (value->operation != IR_JUMP || value == block->first)) {
            lines.first = lines.first ? MINIMUM(lines.first, value->line) : value->line;
            lines.last = MAXIMUM(lines.last, value->line);
        }
    }
    return lines;
}

static void print_lines(LineRange lines, Text *output) {
    if (lines.first > 0)
        text_format(output, lines.first == lines.last ? "%u" : "%u-%u", lines.first, lines.last);
}

static void print_block_name(const Block *block, Text *output) {
    if (block)
        text_format(output, "b%u", block->index);
    else
        text_append(output, "-");
}

void ir_print_graph_cell(const Block *block, GraphColumn column, Text *output) {
    switch (column) {
    case GRAPH_BLOCK: return print_block_name(block, output);
    case GRAPH_LINES: return print_lines(ir_block_lines(block), output);
    case GRAPH_DOMINATOR: return print_block_name(block->dominator, output);
    case GRAPH_LOOP: return print_block_name(block->loop ? block->loop->header : NULL, output);
    default:
        print_block_name(block->successor_count > 0 ? block->successors[0] : NULL, output);
        if (block->successor_count == 2)
            text_format(output, ", b%u", block->successors[1]->index);
    }
}

static void print_row(const Block *block, Text *output) {
    static const uint8_t COLUMN_STARTS[GRAPH_COLUMN_COUNT] = {2, 10, 22, 34, 42};
    size_t start = output->length;
    for (GraphColumn column = 0; column < GRAPH_COLUMN_COUNT; column++) {
        text_pad(output, start, COLUMN_STARTS[column]);
        ir_print_graph_cell(block, column, output);
    }
    text_append(output, "\n");
}

void ir_print_graph(Module *module, Text *output) {
    FOR_EACH (item, &module->functions) {
        Function *function = *item;
        ir_analyse(function);
        text_format(output, "%sfunction %s.%u\n", ir_is_main(function) ? "" : "\n", function->name,
                    function->id);
        text_append(output, "  block   lines       dominator   loop    successors\n");
        FOR_EACH (block, &function->blocks)
            print_row(*block, output);
        FOR_EACH_REVERSED (loop, &function->loops)
            text_format(output, "  loop b%u: depth %u, entered from b%u, back from b%u\n",
                        (*loop)->header->index, (*loop)->depth, (*loop)->preheader->index,
                        (*loop)->latch->index);
    }
}

// A statement is shown as its source, and the edges say where a block goes.
static void draw_instruction(const Value *value, Text *output) {
    if (value->operation == IR_JUMP)
        return;
    if (value->operation == IR_STATEMENT) {
        text_format(output, "<font color=\"#1a7f37\">%u: ", value->line);
        escape_xml(output, value->text);
        text_append(output, "</font><br/>");
        return;
    }
    Text line = {.context = output->context};
    ir_print_instruction(value, &line);
    if (value->operation == IR_BRANCH)
        text_truncate(&line, (size_t)(strstr(line.bytes, " to b") - line.bytes));
    escape_xml(output, text_string(&line));
    text_append(output, "<br/>");
    text_release(&line);
}

typedef struct {
    const Function *function;
    bool numbers_nodes;
    uint32_t first_row; // of the function
} GraphDrawing;

static void print_node(const GraphDrawing *drawing, const char *before, const Block *block,
                       Text *output) {
    if (drawing->numbers_nodes)
        text_format(output, "%sn%u", before, drawing->first_row + block->index);
    else
        text_format(output, "%sf%u_b%u", before, drawing->function->id, block->index);
}

static void draw_block(const GraphDrawing *drawing, const Block *block, Text *output) {
    print_node(drawing, "    ", block, output);
    text_format(output,
                " [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" "
                "cellpadding=\"5\" "
                "bgcolor=\"white\"><tr><td bgcolor=\"%s\"><b>b%u</b></td></tr>",
                ir_is_header(block) ? "#ffd8a8" : "#dde6f3", block->index);
    if (block->first->operation != IR_JUMP) {
        text_append(output, "<tr><td align=\"left\" balign=\"left\">");
        FOR_EACH_INSTRUCTION (value, block)
            draw_instruction(value, output);
        text_append(output, "</td></tr>");
    }
    text_append(output, "</table>>];\n");
}

// An inner loop is drawn where the outer one has its preheader.
static void draw_blocks(const GraphDrawing *drawing, const Blocks *blocks, const Loop *loop,
                        Text *output) {
    FOR_EACH (block, blocks) {
        if ((*block)->loop != loop)
            continue;
        draw_block(drawing, *block, output);
        const Block *next = (*block)->successors[0];
        if ((*block)->successor_count != 1 || !ir_is_header(next) ||
            next->loop->preheader != *block)
            continue;
        text_format(output,
                    "    subgraph cluster_f%u_b%u {\n    label=\"loop b%u\"; fontsize=12; "
                    "style=\"rounded,filled\"; "
                    "color=\"#e8890c\"; fillcolor=\"%s\";\n",
                    drawing->function->id, next->index, next->index,
                    next->loop->depth % 2 ? "#fff6e9" : "#ffe9cc");
        draw_blocks(drawing, &next->loop->blocks, next->loop, output);
        text_append(output, "    }\n");
    }
}

static void draw_edges(const GraphDrawing *drawing, const Block *block, Text *output) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Block *next = block->successors[slot];
        bool goes_back = next->index <= block->index;
        // Written the other way round, an edge back to the header keeps the header on top.
        print_node(drawing, "    ", goes_back ? next : block, output);
        print_node(drawing, " -> ", goes_back ? block : next, output);
        text_format(output, " [label=\"%s\"%s];\n",
                    block->successor_count == 1 ? ""
                    : slot == 0                 ? " true"
                                                : " false",
                    goes_back ? ", dir=back, color=\"#d9480f\", penwidth=2" : "");
    }
}

void ir_draw_graph(Module *module, bool numbers_nodes, Text *output) {
    GraphDrawing drawing = {.numbers_nodes = numbers_nodes};
    text_append(output, "digraph cfg {\n  fontname=\"Helvetica\"; labeljust=l; ranksep=0.3;\n"
                        "  node [shape=plain, fontname=\"Courier\", fontsize=11];\n"
                        "  edge [fontname=\"Helvetica\", fontsize=10];\n");
    FOR_EACH (item, &module->functions) {
        Function *function = *item;
        ir_number_values(function);
        drawing.function = function;
        text_format(output,
                    "  subgraph cluster_f%u {\n    fontsize=16; color=\"#999999\"; label=\"",
                    function->id);
        escape_dot(output, function->name);
        text_append(output, "\";\n");
        draw_blocks(&drawing, &function->blocks, NULL, output);
        FOR_EACH (block, &function->blocks)
            draw_edges(&drawing, *block, output);
        text_append(output, "  }\n");
        drawing.first_row += function->blocks.count;
    }
    text_append(output, "}\n");
}
