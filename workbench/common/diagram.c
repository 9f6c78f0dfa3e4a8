// For TikZ the states are laid out here: in columns from left to right, by their distance from the
// start. An edge bends around the states that lie between its ends.
#include "workbench/common/diagram.h"

#include <stdlib.h>
#include <string.h>

#include "base/drawing.h"
#include "base/encoding.h"
#include "base/numbers.h"
#include "workbench/common/latex.h"

static void write_dot_node(Text *output, const DiagramNode *node, uint32_t number) {
    Text label = {.context = output->context};
    text_format(&label, node->caption ? "%s  %s" : "%s", node->name, node->caption);
    drawing_node(output, number, text_string(&label),
                 node->caption ? "shape=box, style=rounded, peripheries=2, margin=0.08, height=0.4"
                 : node->is_final ? "shape=doublecircle"
                                  : "");
    text_release(&label);
    if (node->is_start)
        drawing_entry(output, number);
}

void diagram_write_dot(Text *output, const Diagram *diagram) {
    drawing_open(output, diagram->name, "rankdir=LR; node [shape=circle, margin=0.03];");
    for (uint32_t node = 0, index = 0; node < diagram->nodes.count; node++) {
        write_dot_node(output, &diagram->nodes.items[node], node);
        for (; index < diagram->edges.count && diagram->edges.items[index].from == node; index++) {
            const DiagramEdge *edge = &diagram->edges.items[index];
            drawing_edge(output, node, edge->to, edge->label ?: "ε",
                         edge->label ? "" : "color=gray45, fontcolor=gray35");
        }
    }
    drawing_close(output);
}

enum { LABEL_SHOWN = 28, CHARACTER_WIDTH = 5, LEAST_GAP = 44, ROW_HEIGHT = 66 }; // sizes in points
enum { CURVE_POINTS = 32, CLEARANCE = 19 };

typedef struct {
    const Diagram *diagram;
    uint32_t count;
    uint32_t column[TIKZ_STATE_LIMIT];
    int32_t x[TIKZ_STATE_LIMIT], y[TIKZ_STATE_LIMIT];
    uint32_t order[TIKZ_STATE_LIMIT]; // breadth first
} Layout;

static void find_columns(Layout *layout) {
    const Diagram *diagram = layout->diagram;
    uint32_t found = 0;
    for (uint32_t node = 0; node < layout->count; node++) {
        layout->column[node] = diagram->nodes.items[node].is_start ? 0 : NO_NUMBER;
        if (diagram->nodes.items[node].is_start)
            layout->order[found++] = node;
    }
    for (uint32_t index = 0, unreached = 0; index < layout->count; index++) {
        if (index == found) {
            while (layout->column[unreached] != NO_NUMBER)
                unreached++;
            layout->column[layout->order[found++] = unreached] = 0;
        }
        FOR_EACH (edge, &diagram->edges)
            if (edge->from == layout->order[index] && layout->column[edge->to] == NO_NUMBER)
                layout->column[layout->order[found++] = edge->to] = layout->column[edge->from] + 1;
    }
}

// Thompson's states are numbered from left to right. With the longest paths for distances, an edge
// that skips a part passes over it.
static void stretch_columns(Layout *layout) {
    uint32_t epsilon_count = 0;
    FOR_EACH (edge, &layout->diagram->edges)
        epsilon_count += !edge->label;
    FOR_EACH (edge, &layout->diagram->edges)
        if (epsilon_count > 1 && edge->to > edge->from)
            layout->column[edge->to] =
                MAXIMUM(layout->column[edge->to], layout->column[edge->from] + 1);
}

static int32_t width_of(const char *label) {
    return CHARACTER_WIDTH *
           (int32_t)(label ? MINIMUM(utf8_width(label, strlen(label)), LABEL_SHOWN) : 1);
}

// The mean height of the states before it that lead to it.
static int32_t wished_height(const Layout *layout, uint32_t node) {
    int32_t sum = 0, count = 0;
    FOR_EACH (edge, &layout->diagram->edges) {
        bool leads = edge->to == node && layout->column[edge->from] < layout->column[node];
        sum += leads ? layout->y[edge->from] : 0;
        count += leads;
    }
    return count ? sum / count : 0;
}

// The states keep a row apart, and on the whole stay where they wish to be.
static void place_column(Layout *layout, uint32_t column, int32_t x) {
    uint32_t members[TIKZ_STATE_LIMIT], count = 0;
    for (uint32_t index = 0; index < layout->count; index++) {
        uint32_t node = layout->order[index], place = count;
        if (layout->column[node] != column)
            continue;
        layout->x[node] = x;
        layout->y[node] = wished_height(layout, node);
        for (count++; place > 0 && layout->y[members[place - 1]] > layout->y[node]; place--)
            members[place] = members[place - 1];
        members[place] = node;
    }
    int32_t pushed = 0;
    for (uint32_t index = 1; index < count; index++) {
        int32_t push = layout->y[members[index - 1]] + ROW_HEIGHT - layout->y[members[index]];
        layout->y[members[index]] += MAXIMUM(push, 0);
        pushed += MAXIMUM(push, 0);
    }
    for (uint32_t index = 0; index < count; index++)
        layout->y[members[index]] -= pushed / (int32_t)count;
}

static void place_nodes(Layout *layout) {
    uint32_t last = 0;
    for (uint32_t node = 0; node < layout->count; node++)
        last = MAXIMUM(last, layout->column[node]);
    int32_t x = 0;
    for (uint32_t column = 0; column <= last; column++) {
        place_column(layout, column, x);
        int32_t widest = 0;
        FOR_EACH (edge, &layout->diagram->edges)
            if (layout->column[edge->from] == column)
                widest = MAXIMUM(widest, width_of(edge->label));
        x += LEAST_GAP + widest;
    }
}

static void write_label(Text *output, const char *label) {
    size_t length = strlen(label);
    size_t shown = length > LABEL_SHOWN ? utf8_character_start(label, LABEL_SHOWN) : length;
    latex_write_code(output, label, shown);
    text_append(output, shown < length ? "$\\ldots$" : "");
}

static void write_tikz_node(Text *output, const Layout *layout, uint32_t number) {
    const DiagramNode *node = &layout->diagram->nodes.items[number];
    text_format(output, "\\node[draw, circle, minimum size=20pt%s] (n%u) at (%d,%d) {",
                node->is_final ? ", double, outer sep=1pt" : "", number, layout->x[number],
                layout->y[number]);
    write_label(output, node->name);
    text_append(output, "};\n");
    if (node->is_start)
        text_format(output, "\\draw[->] (n%u.west) +(-14,0) -- (n%u);\n", number, number);
    if (node->caption) {
        text_format(output, "\\node[below=1pt, font=\\ttfamily\\scriptsize] at (n%u.south) {",
                    number);
        write_label(output, node->caption);
        text_append(output, "};\n");
    }
}

static bool are_joined(const DiagramEdge *edge, uint32_t from, uint32_t to) {
    return edge->from == from && edge->to == to;
}

typedef struct {
    int degrees;
    int64_t along, across; // TikZ's control point, in thousandths of the distance between the ends
} Bend;

static const Bend BENDS[] = {{0, 392, 0},    {18, 372, 121}, {30, 339, 196}, {45, 277, 277},
                             {60, 196, 339}, {75, 101, 378}, {90, 0, 392}};

// Whether the points of the curve keep away from the other states. `side` is 1 for the left.
static bool is_clear(const Layout *layout, const DiagramEdge *edge, const Bend *bend, int side) {
    int64_t width = layout->x[edge->to] - layout->x[edge->from];
    int64_t height = layout->y[edge->to] - layout->y[edge->from];
    for (int64_t done = 1; done < CURVE_POINTS; done++) {
        int64_t left = CURVE_POINTS - done,
                scale = INT64_C(1000) * CURVE_POINTS * CURVE_POINTS * CURVE_POINTS;
        int64_t along = 3 * left * done * (left * bend->along + done * (1000 - bend->along)) +
                        1000 * done * done * done;
        int64_t across = 3 * left * done * CURVE_POINTS * bend->across * side;
        int64_t x = layout->x[edge->from] + (along * width + across * height) / scale;
        int64_t y = layout->y[edge->from] + (along * height - across * width) / scale;
        for (uint32_t node = 0; node < layout->count; node++)
            if (node != edge->from && node != edge->to && llabs(x - layout->x[node]) < CLEARANCE &&
                llabs(y - layout->y[node]) < CLEARANCE)
                return false;
    }
    return true;
}

// An edge within a column keeps off the loops and the captions, and a long one backward stands out.
static const Bend *least_bend(const Layout *layout, const DiagramEdge *edge, bool has_opposite) {
    enum { PRONOUNCED = 3 };
    uint32_t from = layout->column[edge->from], to = layout->column[edge->to];
    return &BENDS[from == to || from > to + 1 ? PRONOUNCED : has_opposite];
}

// The slightest bend that passes no state, outward if it can. Two edges in opposite directions both
// bend to their left.
static void write_path(Text *output, const Layout *layout, const DiagramEdge *edge) {
    bool has_opposite = false;
    FOR_EACH (other, &layout->diagram->edges)
        has_opposite |= are_joined(other, edge->to, edge->from);
    int32_t height = layout->y[edge->from] + layout->y[edge->to];
    bool is_backward = layout->x[edge->to] < layout->x[edge->from];
    int side = !has_opposite && (is_backward ? height < 0 : height > 0) ? -1 : 1;
    const Bend *bend = least_bend(layout, edge, has_opposite);
    while (bend + 1 < BENDS + COUNT_OF(BENDS) && !is_clear(layout, edge, bend, side) &&
           (has_opposite || !is_clear(layout, edge, bend, -side)))
        bend++;
    bool goes_right = !has_opposite && (side < 0) == is_clear(layout, edge, bend, side);
    bool is_steep = abs(layout->y[edge->to] - layout->y[edge->from]) > ROW_HEIGHT / 2 &&
                    layout->x[edge->to] != layout->x[edge->from];
    if (edge->from == edge->to)
        text_append(output, "to[loop above] node");
    else if (bend->degrees)
        text_format(output, "to[bend %s=%d] node[auto%s]", goes_right ? "right" : "left",
                    bend->degrees, goes_right ? ", swap" : "");
    else
        text_append(output, is_steep ? "to node[sloped, above, pos=0.65]" : "to node[auto]");
}

// The edges between two states are drawn as one.
static void write_tikz_edge(Text *output, const Layout *layout, const DiagramEdge *edge) {
    for (const DiagramEdge *earlier = layout->diagram->edges.items; earlier < edge; earlier++)
        if (are_joined(earlier, edge->from, edge->to))
            return;
    text_format(output, "\\draw[->] (n%u) ", edge->from);
    write_path(output, layout, edge);
    FOR_EACH (same, &layout->diagram->edges)
        if (are_joined(same, edge->from, edge->to)) {
            text_append(output, same == edge ? " {" : ", ");
            write_label(output, same->label ?: "ε");
        }
    text_format(output, "} (n%u);\n", edge->to);
}

void diagram_write_tikz(Text *output, const Diagram *diagram) {
    Layout layout = {.diagram = diagram, .count = diagram->nodes.count};
    if (!layout.count || layout.count > TIKZ_STATE_LIMIT || diagram->edges.count > TIKZ_EDGE_LIMIT)
        return;
    find_columns(&layout);
    stretch_columns(&layout);
    place_nodes(&layout);
    text_append(output, "\\begin{tikzpicture}[x=1pt, y=-1pt, >=stealth, font=\\ttfamily\\small, "
                        "inner sep=2pt]\n");
    for (uint32_t node = 0; node < layout.count; node++)
        write_tikz_node(output, &layout, node);
    FOR_EACH (edge, &diagram->edges)
        write_tikz_edge(output, &layout, edge);
    text_append(output, "\\end{tikzpicture}%\n");
}
