// Draws an outline for Graphviz.
#include <string.h>

#include "base/drawing.h"
#include "base/encoding.h"
#include "base/outline_walk.h"

enum { LONGEST_COLOURED_LABEL = 22 };

typedef void NodeDrawer(const Outline *node, uint32_t number, Text *output);

static const char *coloured_style(OutlineShape shape) {
    switch (shape) {
    case SHAPE_STRUCTURE: return "shape=box, style=\"rounded,filled\", fillcolor=\"#d6e6f7\"";
    case SHAPE_LEAF: return "shape=box, color=\"#b8bec6\", fillcolor=white, fontname=Courier";
    default: return "shape=ellipse, fillcolor=\"#fde9c4\", margin=0.03";
    }
}

static void draw_coloured_node(const Outline *node, uint32_t number, Text *output) {
    size_t length = utf8_character_start(node->label, strnlen(node->label, LONGEST_COLOURED_LABEL));
    Text label = {.context = output->context};
    text_format(&label, "%.*s%s%s", (int)length, node->label, node->label[length] ? "..." : "",
                outline_label_suffix(node));
    drawing_node(output, number, text_string(&label), coloured_style(node->shape));
    text_release(&label);
}

static void draw_plain_node(const Outline *node, uint32_t number, Text *output) {
    drawing_node(output, number, node->label,
                 node->is_marked             ? "shape=box, style=dashed, color=red, fontcolor=red"
                 : node->children.count == 0 ? "shape=box, style=filled, fillcolor=gray93"
                                             : "");
}

static void draw_nodes(const Outline *root, NodeDrawer *draw_node, Text *output) {
    OutlineWalk walk = {.arena.context = output->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        const char *role = visit->node->role;
        draw_node(visit->node, visit->number, output);
        if (walk.path.count > 1)
            drawing_edge(output, (visit - 1)->number, visit->number,
                         role ? arena_format(&walk.arena, " %s ", role) : NULL, "");
    }
    drawing_close(output);
}

void outline_draw(const Outline *root, const char *graph_name, Text *output) {
    text_format(output, "digraph %s {\n", graph_name);
    text_append(output, "  graph [ordering=out, nodesep=0.16, ranksep=0.4];\n"
                        "  node [fontname=Helvetica, fontsize=16, style=filled, color=\"#44546a\", "
                        "width=0.42, height=0.38, margin=\"0.1,0.04\"];\n"
                        "  edge [fontname=Helvetica, fontsize=12, fontcolor=\"#44546a\", "
                        "color=\"#44546a\", arrowhead=none, headport=n];\n");
    draw_nodes(root, draw_coloured_node, output);
}

void outline_draw_plain(const Outline *root, Text *output) {
    drawing_open(output, "tree",
                 "ordering=out; ranksep=0.3; node [width=0.4, height=0.4]; edge [dir=none];");
    draw_nodes(root, draw_plain_node, output);
}
