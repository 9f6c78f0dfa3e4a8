#include "workbench/grammar/parse/derivation.h"

#include <inttypes.h>

typedef struct TreeNode TreeNode;
struct TreeNode {
    uint32_t symbol;
    TreeNode *children;
    uint32_t child_count;
    bool is_expanded;
    RuleValue value;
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

static void apply(Deriver *deriver, const GrammarRule *rule, RuleValue value) {
    TreeNode *node = vector_pop(&deriver->ahead);
    for (; grammar_is_terminal(deriver->grammar, node->symbol); node = vector_pop(&deriver->ahead))
        vector_push(deriver->arena, &deriver->behind, node);
    node->children = NEW_ARRAY(deriver->arena, TreeNode, rule->length);
    node->child_count = rule->length;
    node->is_expanded = true;
    node->value = value;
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

// What a parse adds to its tree. Either list may be short, or empty.
typedef struct {
    VECTOR(const InputToken *) tokens; // in the order of the leaves
    VECTOR(RuleValue) values;          // in the order of the derivation
} Decoration;

static Outline *outline_of_node(Arena *arena, const Grammar *grammar, const TreeNode *node,
                                const InputToken *token) {
    const char *label = grammar->symbols.items[node->symbol].name;
    if (token && token->text)
        label = arena_format(arena, "%s “%s”", label, token->text);
    else if (node->value.is_known)
        label = arena_format(arena, "%s = %" PRId64, label, node->value.number);
    Outline *outline = outline_create(
        arena, grammar_is_terminal(grammar, node->symbol) ? SHAPE_LEAF : SHAPE_STRUCTURE, label);
    outline->is_marked = token && !token->position; // error recovery inserted it
    if (node->is_expanded && !node->child_count)
        outline_add(arena, outline, NULL, outline_create(arena, SHAPE_LEAF, "ε"));
    return outline;
}

static Outline *outline_of(Arena *arena, const Grammar *grammar, TreeNode *root,
                           const Decoration *decoration) {
    Outline *root_outline = NULL;
    Nodes pending = {0};
    uint32_t leaf = 0;
    vector_push(arena, &pending, root);
    while (pending.count) {
        const TreeNode *node = vector_pop(&pending);
        bool has_token =
            grammar_is_terminal(grammar, node->symbol) && leaf < decoration->tokens.count;
        Outline *outline = outline_of_node(arena, grammar, node,
                                           has_token ? decoration->tokens.items[leaf++] : NULL);
        if (node == root)
            root_outline = outline;
        else
            outline_add(arena, node->parent_outline, NULL, outline);
        for (uint32_t place = node->child_count; place-- > 0;) {
            node->children[place].parent_outline = outline;
            vector_push(arena, &pending, &node->children[place]);
        }
    }
    return root_outline;
}

static Derivation derive(Arena *arena, const Grammar *grammar, Derivation derivation,
                         const Decoration *decoration) {
    Deriver deriver = {.arena = arena, .grammar = grammar, .is_leftmost = derivation.is_leftmost};
    TreeNode root = {.symbol = grammar->start};
    vector_push(arena, &deriver.ahead, &root);
    for (uint32_t index = 0; index < derivation.rules.count; index++) {
        apply(&deriver, &grammar->rules.items[derivation.rules.items[index]],
              index < decoration->values.count ? decoration->values.items[index] : (RuleValue){0});
        vector_push(arena, &derivation.forms, spell_form(&deriver));
    }
    derivation.tree = outline_of(arena, grammar, &root, decoration);
    return derivation;
}

Derivation derivation_of(Arena *arena, const Grammar *grammar, const ParseTrace *trace) {
    Derivation derivation = {.is_leftmost = trace_is_top_down(trace)};
    Decoration decoration = {0};
    FOR_EACH (step, &trace->steps) {
        if (step->kind == STEP_EXPAND && !step->undone_at)
            vector_push(arena, &derivation.rules, step->number);
        if ((step->kind == STEP_SHIFT || step->kind == STEP_MATCH) && !step->undone_at)
            vector_push(arena, &decoration.tokens, step->input);
    }
    FOR_EACH_REVERSED (step, &trace->steps) {
        if (step->kind != STEP_REDUCE || step->undone_at)
            continue;
        vector_push(arena, &derivation.rules, step->number);
        vector_push(arena, &decoration.values, step[1].stack->value);
    }
    return derive(arena, grammar, derivation, &decoration);
}

Derivation derivation_by_rules(Arena *arena, const Grammar *grammar, Numbers rules,
                               bool is_leftmost, const InputToken *input) {
    Decoration decoration = {0};
    for (; input; input = input->next)
        vector_push(arena, &decoration.tokens, input);
    return derive(arena, grammar, (Derivation){.is_leftmost = is_leftmost, .rules = rules},
                  &decoration);
}

// A node is a place in the derivation. Its children follow it, each after the one before it ends.
Numbers derivation_mirror(Arena *arena, const Grammar *grammar, const Numbers *rules) {
    Arena scratch = {.context = arena->context};
    uint32_t *ends = NEW_ARRAY(&scratch, uint32_t, rules->count);
    for (uint32_t node = rules->count; node-- > 0;) {
        const GrammarRule *rule = &grammar->rules.items[rules->items[node]];
        ends[node] = node + 1;
        for (uint32_t place = 0; place < rule->length; place++)
            if (!grammar_is_terminal(grammar, rule->right[place]))
                ends[node] = ends[ends[node]];
    }
    Numbers pending = {0}, mirrored = {0};
    vector_push(&scratch, &pending, 0);
    while (pending.count) {
        uint32_t node = vector_pop(&pending);
        vector_push(arena, &mirrored, rules->items[node]);
        for (uint32_t child = node + 1; child < ends[node]; child = ends[child])
            vector_push(&scratch, &pending, child);
    }
    arena_release(&scratch);
    return mirrored;
}

Numbers derivation_word(Arena *arena, const Grammar *grammar, const Numbers *rules) {
    Numbers pending = {0}, word = {0};
    FOR_EACH (number, rules) {
        const GrammarRule *rule = &grammar->rules.items[*number];
        pending.count -= pending.count > 0;
        for (uint32_t place = rule->length; place-- > 0;)
            vector_push(arena, &pending, rule->right[place]);
        while (pending.count && grammar_is_terminal(grammar, vector_last(&pending)))
            vector_push(arena, &word, vector_pop(&pending));
    }
    return word;
}
