// Checks a derivation tree, drawn with branches as the tools print it.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

#define BRANCHES "├|└|│"

typedef struct {
    Phrase place;
    uint32_t symbol; // NO_NUMBER for ε
    uint32_t indentation;
    bool has_children;
    Numbers children; // their symbols
} TreeLine;

typedef VECTOR(TreeLine) TreeLines;

bool check_tree_line(GrammarCheck *check, Phrase line, const char *next_line) {
    bool is_branch = loose_starts(line.text, BRANCHES);
    if (is_branch ? !check->tree_lines.count : !loose_starts(next_line, "├|└"))
        return false;
    if (!is_branch) {
        check_derivation_finish(check);
        check_tree_finish(check);
        check_rules_finish(check);
    }
    vector_push(check->arena, &check->tree_lines, line);
    return true;
}

static bool read_node(GrammarCheck *check, Phrase line, bool is_root, TreeLine *node) {
    const char *label = line.text;
    uint32_t column = source_column_number(line.span.source, line.span.start);
    for (const char *next = label; !is_root && loose_take(&next, BRANCHES "|─"); label = next)
        column += (uint32_t)(next - label - strlen("─")) + 1;
    *node =
        (TreeLine){line, lexicon_symbol(&check->lexicon, label), is_root ? 0 : column, false, {0}};
    Numbers word;
    return node->symbol != NO_NUMBER || lexicon_word(&check->lexicon, label, &line, &word);
}

static bool read_tree(GrammarCheck *check, const Phrases *lines, TreeLines *nodes) {
    Numbers path = {0};
    FOR_EACH (line, lines) {
        TreeLine node;
        if (!read_node(check, *line, line == lines->items, &node))
            return false;
        while (path.count > 1 && nodes->items[vector_last(&path)].indentation >= node.indentation)
            path.count--;
        TreeLine *parent = path.count ? &nodes->items[vector_last(&path)] : NULL;
        if (parent)
            parent->has_children = true;
        if (parent && node.symbol != NO_NUMBER)
            vector_push(check->arena, &parent->children, node.symbol);
        vector_push(check->arena, &path, nodes->count);
        vector_push(check->arena, nodes, node);
    }
    return true;
}

void check_tree_finish(GrammarCheck *check) {
    Phrases lines = check->tree_lines;
    check->tree_lines = (Phrases){0};
    TreeLines nodes = {0};
    if (!read_tree(check, &lines, &nodes) || !nodes.count)
        return;
    marking_open(check->marking, lines.items[0], _(check->arena->context, "this node of the tree"));
    Numbers leaves = {0}, rules = {0};
    FOR_EACH (node, &nodes) {
        uint32_t rule =
            lexicon_rule(&check->lexicon, node->symbol, node->children.items, node->children.count);
        if (!node->has_children && node->symbol != NO_NUMBER) {
            vector_push(check->arena, &leaves, node->symbol);
        } else if (rule != NO_NUMBER) {
            vector_push(check->arena, &rules, rule);
        } else if (node->has_children) {
            check->marking->place = node->place;
            marking_mistake(
                check->marking, MISTAKE_WRONG,
                "This node cannot have the children `%s`: the grammar has no such rule.",
                lexicon_spell(&check->lexicon, node->children.items, node->children.count));
        }
    }
    if (!check->marking->is_wrong)
        check_yield(check, nodes.items[0].symbol, &leaves,
                    (ProvenTree){.rules = rules, .is_drawn = true});
}
