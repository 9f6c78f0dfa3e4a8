// Lays a tree out for TikZ. Each subtree gets a strip as wide as its children's strips together, or
// as its own label, and a node stands in the middle of its strip. The unit across is a character.
#include <string.h>

#include "base/encoding.h"
#include "base/numbers.h"
#include "base/outline_walk.h"
#include "workbench/common/latex.h"

// Beyond these the labels are too small to read, and TeX's lengths soon overflow.
enum { WIDEST_TREE = 400, DEEPEST_TREE = 22 };
enum { LABEL_GAP = 2 };

typedef struct {
    const Outline *node;
    uint32_t parent, depth;
    uint64_t width, children_width;
    uint64_t next_left; // where its next child's strip starts, in half characters
} PlacedNode;

typedef VECTOR(PlacedNode) PlacedNodes;

// In preorder.
static PlacedNodes list_nodes(Arena *arena, const Outline *root) {
    PlacedNodes nodes = {0};
    OutlineWalk walk = {.arena.context = arena->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk))
        vector_push(arena, &nodes,
                    (PlacedNode){visit->node, walk.path.count > 1 ? visit[-1].number : NO_NUMBER,
                                 .depth = walk.path.count - 1});
    return nodes;
}

static bool measure(PlacedNodes *nodes) {
    FOR_EACH_REVERSED (placed, nodes) {
        const char *label = placed->node->label;
        placed->width =
            MAXIMUM(placed->children_width, utf8_width(label, strlen(label)) + LABEL_GAP);
        if (placed->width > WIDEST_TREE || placed->depth > DEEPEST_TREE)
            return false;
        if (placed->parent != NO_NUMBER)
            nodes->items[placed->parent].children_width += placed->width;
    }
    return true;
}

static void draw_node(Text *output, PlacedNodes *nodes, uint32_t number) {
    PlacedNode *placed = &nodes->items[number];
    uint64_t left = 0;
    if (placed->parent != NO_NUMBER) {
        left = nodes->items[placed->parent].next_left;
        nodes->items[placed->parent].next_left += 2 * placed->width;
    }
    placed->next_left = left + placed->width - placed->children_width;
    text_format(output, "\\node%s (n%u) at (%u,%u) {", placed->node->is_marked ? "[red]" : "",
                number, (uint32_t)(left + placed->width), placed->depth);
    latex_write_code(output, placed->node->label, strlen(placed->node->label));
    text_append(output, "};\n");
    if (placed->parent != NO_NUMBER)
        text_format(output, "\\draw (n%u.south) -- (n%u.north);\n", placed->parent, number);
}

bool latex_draw_tree(Text *output, const Outline *root) {
    Arena arena = {.context = output->context};
    PlacedNodes nodes = list_nodes(&arena, root);
    bool fits = measure(&nodes);
    if (fits) {
        text_append(output,
                    "\\begin{tikzpicture}[x=2.8pt, y=-26pt, font=\\ttfamily, inner sep=2pt, "
                    "text height=1.5ex, text depth=.3ex]\n");
        for (uint32_t number = 0; number < nodes.count; number++)
            draw_node(output, &nodes, number);
        text_append(output, "\\end{tikzpicture}%\n");
    }
    arena_release(&arena);
    return fits;
}
