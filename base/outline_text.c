// Prints an outline as lines of text.
#include <ctype.h>
#include <string.h>

#include "base/outline_walk.h"

// A deeper node gives its depth as a number. Otherwise a long chain would take quadratic room.
enum { DEEPEST_INDENT = 40, DEEPEST_BRANCH = 30 };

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

static void print_formula(const Outline *root, FormulaNotation notation, Text *output) {
    OutlineWalk walk = {.arena.context = output->context};
    size_t start = output->length;
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next(&walk)) {
        const Outline *node = visit->node;
        if (notation == FORMULA_INFIX) {
            print_infix_part(node, visit->children_done, output);
        } else if (visit->children_done ==
                   (notation == FORMULA_PREFIX ? 0 : node->children.count)) {
            text_append(output, output->length > start ? " " : "");
            print_polish_word(node, output);
        }
    }
}

static void start_line(const Outline *node, uint32_t depth, Text *output) {
    text_repeat(output, ' ', (size_t)2 * MINIMUM(depth, DEEPEST_INDENT));
    if (depth > DEEPEST_INDENT)
        text_format(output, "<%u> ", depth);
    if (node->role)
        text_format(output, "%s: ", node->role);
}

static void print_lines(const Outline *root, const FormulaNotation *notation, Text *output) {
    OutlineWalk walk = {.arena.context = output->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        const Outline *node = visit->node;
        start_line(node, walk.path.count - 1, output);
        if (notation && !node->has_structure) {
            print_formula(node, *notation, output);
            visit->children_done = node->children.count;
        } else {
            text_format(output, "%s%s", node->label, outline_label_suffix(node));
        }
        text_append(output, "\n");
    }
}

void outline_print_tree(const Outline *root, Text *output) {
    print_lines(root, NULL, output);
}

void outline_print_formulas(const Outline *root, FormulaNotation notation, Text *output) {
    print_lines(root, &notation, output);
}

static bool is_in_last_child(const OutlineVisit *parent) {
    return parent->children_done + 1 == parent->node->children.count;
}

void outline_print_branches(const Outline *root, Text *output) {
    OutlineWalk walk = {.arena.context = output->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        uint32_t depth = walk.path.count - 1;
        for (uint32_t level = 1; level < MINIMUM(depth, DEEPEST_BRANCH); level++)
            text_append(output, is_in_last_child(&walk.path.items[level - 1]) ? "   " : "│  ");
        if (depth > DEEPEST_BRANCH)
            text_format(output, "(%u) ", depth);
        else if (depth > 0)
            text_append(output, is_in_last_child(visit - 1) ? "└─ " : "├─ ");
        text_format(output, "%s\n", visit->node->label);
    }
}
