#include "compiler/ir/graph.h"

#include <string.h>

#include "base/escape.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/print.h"

// Where each column of the table starts.
enum { LINES_COLUMN = 10, DOMINATOR_COLUMN = 22, LOOP_COLUMN = 34, SUCCESSORS_COLUMN = 42 };

static void print_lines(const Block *block, Text *output) {
    uint32_t first = UINT32_MAX, last = 0;
    FOR_EACH_INSTRUCTION (value, block) {
        if (value->line && (value->operation != IR_JUMP || value == block->first)) {
            first = MINIMUM(first, value->line);
            last = MAXIMUM(last, value->line);
        }
    }
    if (last > 0)
        text_format(output, first == last ? "%u" : "%u-%u", first, last);
}

static void print_block_name(const Block *block, Text *output) {
    if (block)
        text_format(output, "b%u", block->index);
    else
        text_append(output, "-");
}

static void print_row(const Block *block, Text *output) {
    size_t start = output->length;
    text_format(output, "  b%u", block->index);
    text_pad(output, start, LINES_COLUMN);
    print_lines(block, output);
    text_pad(output, start, DOMINATOR_COLUMN);
    print_block_name(block->dominator, output);
    text_pad(output, start, LOOP_COLUMN);
    print_block_name(block->loop ? block->loop->header : NULL, output);
    text_pad(output, start, SUCCESSORS_COLUMN);
    for (uint32_t slot = 0; slot < block->successor_count; slot++)
        text_format(output, "%sb%u", slot ? ", " : "", block->successors[slot]->index);
    text_append(output, block->successor_count ? "\n" : "-\n");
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

static void draw_block(const Function *function, const Block *block, Text *output) {
    text_format(output,
                "    f%u_b%u [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" "
                "cellpadding=\"5\" "
                "bgcolor=\"white\"><tr><td bgcolor=\"%s\"><b>b%u</b></td></tr>",
                function->id, block->index, ir_is_header(block) ? "#ffd8a8" : "#dde6f3",
                block->index);
    if (block->first->operation != IR_JUMP) {
        text_append(output, "<tr><td align=\"left\" balign=\"left\">");
        FOR_EACH_INSTRUCTION (value, block)
            draw_instruction(value, output);
        text_append(output, "</td></tr>");
    }
    text_append(output, "</table>>];\n");
}

// An inner loop is drawn where the outer one has its preheader.
static void draw_blocks(const Function *function, const Blocks *blocks, const Loop *loop,
                        Text *output) {
    FOR_EACH (block, blocks) {
        if ((*block)->loop != loop)
            continue;
        draw_block(function, *block, output);
        const Block *next = (*block)->successors[0];
        if ((*block)->successor_count != 1 || !ir_is_header(next) ||
            next->loop->preheader != *block)
            continue;
        text_format(output,
                    "    subgraph cluster_f%u_b%u {\n    label=\"loop b%u\"; fontsize=12; "
                    "style=\"rounded,filled\"; "
                    "color=\"#e8890c\"; fillcolor=\"%s\";\n",
                    function->id, next->index, next->index,
                    next->loop->depth % 2 ? "#fff6e9" : "#ffe9cc");
        draw_blocks(function, &next->loop->blocks, next->loop, output);
        text_append(output, "    }\n");
    }
}

static void draw_edges(const Function *function, const Block *block, Text *output) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Block *next = block->successors[slot];
        bool goes_back = next->index <= block->index;
        // Written the other way round, an edge back to the header keeps the header on top.
        text_format(output, "    f%u_b%u -> f%u_b%u [label=\"%s\"%s];\n", function->id,
                    (goes_back ? next : block)->index, function->id,
                    (goes_back ? block : next)->index,
                    block->successor_count == 1 ? ""
                    : slot == 0                 ? " true"
                                                : " false",
                    goes_back ? ", dir=back, color=\"#d9480f\", penwidth=2" : "");
    }
}

void ir_draw_graph(Module *module, Text *output) {
    text_append(output, "digraph cfg {\n  fontname=\"Helvetica\"; labeljust=l; ranksep=0.3;\n"
                        "  node [shape=plain, fontname=\"Courier\", fontsize=11];\n"
                        "  edge [fontname=\"Helvetica\", fontsize=10];\n");
    FOR_EACH (item, &module->functions) {
        Function *function = *item;
        ir_number_values(function);
        text_format(output,
                    "  subgraph cluster_f%u {\n    fontsize=16; color=\"#999999\"; label=\"",
                    function->id);
        escape_dot(output, function->name);
        text_append(output, "\";\n");
        draw_blocks(function, &function->blocks, NULL, output);
        FOR_EACH (block, &function->blocks)
            draw_edges(function, *block, output);
        text_append(output, "  }\n");
    }
    text_append(output, "}\n");
}
