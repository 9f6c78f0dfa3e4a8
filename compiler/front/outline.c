#include "compiler/front/outline.h"

#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/escape.h"

enum { DEEPEST_INDENT = 40, LONGEST_DOT_LABEL = 22 };

Outline *outline_create(Arena *arena, Shape shape, const char *label) {
    Outline *outline = NEW(arena, Outline);
    *outline = (Outline){.shape = shape, .has_structure = shape == SHAPE_STRUCTURE, .label = label};
    return outline;
}

void outline_add(Arena *arena, Outline *parent, const char *role, Outline *child) {
    if (!child)
        return;
    child->role = role;
    parent->has_structure |= child->has_structure;
    vector_push(arena, &parent->children, child);
}

Outline *outline_string(Arena *arena, const char *bytes, size_t length) {
    static const char ESCAPED[] = "\n\t\r\\\"", LETTERS[] = "ntr\\\"";
    Text literal = {0};
    for (const char *next = bytes, *end = bytes + length; next < end;) {
        const char *first = next, *escaped = *first ? strchr(ESCAPED, *first) : NULL;
        int32_t character = utf8_next(&next, end);
        if (escaped)
            text_format(&literal, "\\%c", LETTERS[escaped - ESCAPED]);
        else if (next == first + 1 && (character < ' ' || character > '~'))
            text_format(&literal, "\\%03d", (uint8_t)*first);
        else
            utf8_append(&literal, character);
    }
    const char *label = arena_format(arena, "\"%s\"", text_string(&literal));
    text_release(&literal);
    return outline_create(arena, SHAPE_LEAF, label);
}

// A walk stops at a node before each of its children, and once more after the last.
typedef struct {
    const Outline *node;
    uint32_t children_done;
    uint32_t number; // in the order of first visits
} Visit;

typedef struct {
    Arena arena;
    VECTOR(Visit) path; // from the root to the current node
    uint32_t node_count;
} Walk;

static Visit *walk_enter(Walk *walk, const Outline *node) {
    vector_push(&walk->arena, &walk->path, (Visit){node, 0, walk->node_count++});
    return &vector_last(&walk->path);
}

// Goes back to the parent. Above the root the walk is over: it is released, and gives NULL.
static Visit *walk_leave(Walk *walk) {
    if (--walk->path.count == 0) {
        arena_release(&walk->arena);
        return NULL;
    }
    vector_last(&walk->path).children_done++;
    return &vector_last(&walk->path);
}

static Visit *walk_next(Walk *walk) {
    Visit visit = vector_last(&walk->path);
    if (visit.children_done == visit.node->children.count)
        return walk_leave(walk);
    return walk_enter(walk, visit.node->children.items[visit.children_done]);
}

// Without brackets, a reader must be able to tell how many operands each operator takes.
static void print_polish_word(const Outline *node, Text *output) {
    bool is_negation = node->children.count == 1 && strcmp(node->label, "-") == 0;
    text_append(output, is_negation ? "neg" : node->label);
    if (node->shape == SHAPE_CALL)
        text_format(output, "/%u", node->children.count);
}

static void print_infix_operator(const Outline *node, uint32_t done, Text *output) {
    if (done == node->children.count)
        text_append(output, ")");
    else if (done > 0)
        text_format(output, " %s ", node->label);
    else if (node->children.count == 1)
        text_format(output, "(%s%s", node->label, isalpha((uint8_t)node->label[0]) ? " " : "");
    else
        text_append(output, "(");
}

static void print_infix_part(const Outline *node, uint32_t done, Text *output) {
    switch (node->shape) {
    case SHAPE_OPERATOR: print_infix_operator(node, done, output); break;
    case SHAPE_INDEX: text_append(output, done == 1 ? "[" : done == 2 ? "]" : ""); break;
    case SHAPE_FIELD: text_append(output, done == 1 ? "." : ""); break;
    case SHAPE_CALL:
        if (done == 0)
            text_format(output, "%s(", node->label);
        text_append(output, done == node->children.count ? ")" : done ? ", " : "");
        break;
    default: text_append(output, node->label);
    }
}

static void print_formula(const Outline *root, Notation notation, Text *output) {
    Walk walk = {0};
    size_t start = output->length;
    for (Visit *visit = walk_enter(&walk, root); visit; visit = walk_next(&walk)) {
        const Outline *node = visit->node;
        if (notation == NOTATION_INFIX) {
            print_infix_part(node, visit->children_done, output);
        } else if (visit->children_done ==
                   (notation == NOTATION_PREFIX ? 0 : node->children.count)) {
            text_append(output, output->length > start ? " " : "");
            print_polish_word(node, output);
        }
    }
}

// Past a point the depth is written as a number, lest a long sum print as a huge triangle.
static void start_line(const Outline *node, uint32_t depth, Text *output) {
    text_repeat(output, ' ', (size_t)2 * MINIMUM(depth, DEEPEST_INDENT));
    if (depth > DEEPEST_INDENT)
        text_format(output, "<%u> ", depth);
    if (node->role)
        text_format(output, "%s: ", node->role);
}

static const char *call_mark(const Outline *node) {
    return node->shape == SHAPE_CALL ? "()" : "";
}

static void print_lines(const Outline *root, const Notation *notation, Text *output) {
    Walk walk = {0};
    for (Visit *visit = walk_enter(&walk, root); visit; visit = walk_next(&walk)) {
        const Outline *node = visit->node;
        if (visit->children_done > 0)
            continue;
        start_line(node, walk.path.count - 1, output);
        if (notation && !node->has_structure) {
            print_formula(node, *notation, output);
            visit->children_done = node->children.count;
        } else {
            text_format(output, "%s%s", node->label, call_mark(node));
        }
        text_append(output, "\n");
    }
}

void outline_print_tree(const Outline *root, Text *output) {
    print_lines(root, NULL, output);
}

void outline_print_formulas(const Outline *root, Notation notation, Text *output) {
    print_lines(root, &notation, output);
}

static const char *dot_style(Shape shape) {
    switch (shape) {
    case SHAPE_STRUCTURE: return "shape=box, style=\"rounded,filled\", fillcolor=\"#d6e6f7\"";
    case SHAPE_LEAF: return "shape=box, color=\"#b8bec6\", fillcolor=white, fontname=Courier";
    default: return "shape=ellipse, fillcolor=\"#fde9c4\", margin=0.03";
    }
}

static void print_dot_node(const Outline *node, uint32_t number, Text *output) {
    size_t length = utf8_character_start(node->label, strnlen(node->label, LONGEST_DOT_LABEL));
    Text label = {0};
    text_format(&label, "%.*s%s%s", (int)length, node->label, node->label[length] ? "..." : "",
                call_mark(node));
    text_format(output, "  n%u [label=\"", number);
    escape_dot(output, text_string(&label));
    text_format(output, "\", %s];\n", dot_style(node->shape));
    text_release(&label);
}

static void print_dot_edge(const Visit *parent, const Visit *child, Text *output) {
    text_format(output, "  n%u -> n%u", parent->number, child->number);
    if (child->node->role) {
        text_append(output, " [label=\" ");
        escape_dot(output, child->node->role);
        text_append(output, " \"]");
    }
    text_append(output, ";\n");
}

void outline_print_dot(const Outline *root, Text *output) {
    text_append(output, "digraph ast {\n"
                        "  graph [ordering=out, nodesep=0.16, ranksep=0.4];\n"
                        "  node [fontname=Helvetica, fontsize=16, style=filled, color=\"#44546a\", "
                        "width=0.42, height=0.38, margin=\"0.1,0.04\"];\n"
                        "  edge [fontname=Helvetica, fontsize=12, fontcolor=\"#44546a\", "
                        "color=\"#44546a\", arrowhead=none, headport=n];\n");
    Walk walk = {0};
    for (Visit *visit = walk_enter(&walk, root); visit; visit = walk_next(&walk)) {
        if (visit->children_done > 0)
            continue;
        print_dot_node(visit->node, visit->number, output);
        if (walk.path.count > 1)
            print_dot_edge(visit - 1, visit, output);
    }
    text_append(output, "}\n");
}
