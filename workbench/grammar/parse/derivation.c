#include "workbench/grammar/parse/derivation.h"

typedef struct TreeNode TreeNode;
struct TreeNode {
    uint32_t symbol;
    TreeNode *children;
    uint32_t child_count;
    Outline *parent_outline; // NULL for the root
};

typedef VECTOR(TreeNode *) Nodes;

// The sentential form is two stacks, top against top: the terminals that the derivation has left
// behind, and the symbols ahead of it.
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    bool is_leftmost;
    Nodes behind, ahead;
} Deriver;

static void apply(Deriver *deriver, const GrammarRule *rule) {
    TreeNode *node = vector_pop(&deriver->ahead);
    for (; grammar_is_terminal(deriver->grammar, node->symbol); node = vector_pop(&deriver->ahead))
        vector_push(deriver->arena, &deriver->behind, node);
    node->children = NEW_ARRAY(deriver->arena, TreeNode, rule->length);
    node->child_count = rule->length;
    for (uint32_t count = 0; count < rule->length; count++) {
        uint32_t place = deriver->is_leftmost ? rule->length - 1 - count : count;
        node->children[place] = (TreeNode){.symbol = rule->right[place]};
        vector_push(deriver->arena, &deriver->ahead, &node->children[place]);
    }
}

static const char *spell_form(const Deriver *deriver) {
    const Nodes *left = deriver->is_leftmost ? &deriver->behind : &deriver->ahead;
    const Nodes *right = deriver->is_leftmost ? &deriver->ahead : &deriver->behind;
    uint32_t symbols[2 * PARSE_WINDOW], count = 0;
    for (uint32_t shown = MINIMUM(left->count, PARSE_WINDOW); shown > 0; shown--)
        symbols[count++] = left->items[left->count - shown]->symbol;
    for (uint32_t shown = 1; shown <= MINIMUM(right->count, PARSE_WINDOW); shown++)
        symbols[count++] = right->items[right->count - shown]->symbol;
    Text text = {.context = deriver->arena->context};
    text_append(&text, left->count > PARSE_WINDOW ? "… " : "");
    grammar_write_symbols(&text, deriver->grammar, symbols, count);
    text_append(&text, right->count > PARSE_WINDOW ? " …" : "");
    const char *form = arena_string(deriver->arena, text.bytes, text.length);
    text_release(&text);
    return form;
}

// `reads` has the steps that read a token, in the order of the leaves.
static Outline *outline_of(Arena *arena, const Grammar *grammar, TreeNode *root,
                           const ParseSteps *reads) {
    Outline *root_outline = NULL;
    Nodes pending = {0};
    uint32_t leaf = 0;
    vector_push(arena, &pending, root);
    while (pending.count) {
        const TreeNode *node = vector_pop(&pending);
        bool is_leaf = grammar_is_terminal(grammar, node->symbol);
        Outline *outline = outline_create(arena, is_leaf ? SHAPE_LEAF : SHAPE_STRUCTURE,
                                          grammar->symbols.items[node->symbol].name);
        // A token that error recovery inserted has no position.
        outline->is_marked =
            is_leaf && leaf < reads->count && !reads->items[leaf++].input->position;
        if (node == root)
            root_outline = outline;
        else
            outline_add(arena, node->parent_outline, NULL, outline);
        if (!is_leaf && !node->child_count)
            outline_add(arena, outline, NULL, outline_create(arena, SHAPE_LEAF, "ε"));
        for (uint32_t place = node->child_count; place-- > 0;) {
            node->children[place].parent_outline = outline;
            vector_push(arena, &pending, &node->children[place]);
        }
    }
    return root_outline;
}

Derivation derivation_of(Arena *arena, const Grammar *grammar, const ParseTrace *trace) {
    Derivation derivation = {.is_leftmost = trace->steps.items->stack->state == NO_NUMBER};
    ParseSteps reads = {0};
    FOR_EACH (step, &trace->steps) {
        if (step->kind == STEP_EXPAND)
            vector_push(arena, &derivation.rules, step->number);
        if (step->kind == STEP_SHIFT || step->kind == STEP_MATCH)
            vector_push(arena, &reads, *step);
    }
    FOR_EACH_REVERSED (step, &trace->steps)
        if (step->kind == STEP_REDUCE)
            vector_push(arena, &derivation.rules, step->number);
    Deriver deriver = {.arena = arena, .grammar = grammar, .is_leftmost = derivation.is_leftmost};
    TreeNode root = {.symbol = grammar->start};
    vector_push(arena, &deriver.ahead, &root);
    FOR_EACH (rule, &derivation.rules) {
        apply(&deriver, &grammar->rules.items[*rule]);
        vector_push(arena, &derivation.forms, spell_form(&deriver));
    }
    derivation.tree = outline_of(arena, grammar, &root, &reads);
    return derivation;
}
