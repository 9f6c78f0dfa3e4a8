// A parse, one action at a time. A step shows the stack and the input before its action, with the
// table's cell that decides it. The nodes that the action makes appear at the next step.
#include <string.h>

#include "base/messages.h"
#include "base/outline_walk.h"
#include "workbench/grammar/show/steps.h"
#include "workbench/grammar/walk/walk.h"

typedef struct {
    Outline outline; // first, so that a walk of the outline finds the nodes
    uint32_t born;   // the step at which it appears
    uint32_t used;   // the step that takes it off the stack, or NO_NUMBER
} Node;

typedef struct {
    const GrammarStudy *study;
    Arena *arena;
    Walkthrough *walkthrough;
    uint32_t table;
    Numbering titles;   // of the table's rows
    Numbers title_rows; // where each starts
    const ParseTrace *trace;
    const uint32_t *callers; // by step, for recursive descent
    VECTOR(Node *) open;     // a node for each symbol on the stack
} ParseWalk;

static void index_table(ParseWalk *walk) {
    if (walk->table == NO_NUMBER)
        return;
    const Grid *grid = &walk->walkthrough->document->parts.items[walk->table].table;
    uint32_t row_count = grid_row_count(grid) - 1;
    for (uint32_t row = 0; row < row_count; row++) {
        const char *title = grid_at(grid, row, 0);
        if (*title) {
            numbering_add(walk->arena, &walk->titles, title, strlen(title));
            vector_push(walk->arena, &walk->title_rows, row);
        }
    }
    vector_push(walk->arena, &walk->title_rows, row_count);
}

// A table that is too wide has a row for each cell, with the symbol in its second column.
static void use_cell(ParseWalk *walk, const char *title, uint32_t symbol) {
    const Grammar *grammar = walk->study->grammar;
    uint32_t number = numbering_find(&walk->titles, title, strlen(title));
    if (number == NO_NUMBER)
        return;
    const uint32_t *rows = &walk->title_rows.items[number];
    if ((walk->study->automaton ? grammar->goal : grammar->terminal_count) <= WIDEST_TABLE) {
        walkthrough_use(walk->walkthrough, walk->table, rows[0], 1 + symbol);
        return;
    }
    const Grid *grid = &walk->walkthrough->document->parts.items[walk->table].table;
    for (uint32_t row = rows[0]; row < rows[1]; row++)
        if (strcmp(grid_at(grid, row, 1), grammar_spelling(grammar, symbol)) == 0)
            walkthrough_use(walk->walkthrough, walk->table, row, 2);
}

static void use_state_cell(ParseWalk *walk, uint32_t state, uint32_t symbol) {
    use_cell(walk, arena_format(walk->arena, "%u", state), symbol);
}

// `symbol` is NO_NUMBER for ε.
static Node *make_node(ParseWalk *walk, uint32_t symbol) {
    Node *node = NEW(walk->arena, Node);
    *node = (Node){.outline.label = symbol == NO_NUMBER ? "ε" : view_name(walk->study, symbol),
                   .born = walk->walkthrough->steps.count,
                   .used = NO_NUMBER};
    return node;
}

static Node *take_node(ParseWalk *walk) {
    Node *node = vector_pop(&walk->open);
    node->used = walk->walkthrough->steps.count - 1;
    return node;
}

static void adopt(ParseWalk *walk, Node *parent, Node *const *children, uint32_t count) {
    for (uint32_t index = 0; index < count; index++)
        outline_add(walk->arena, &parent->outline, NULL, &children[index]->outline);
    if (!count)
        outline_add(walk->arena, &parent->outline, NULL, &make_node(walk, NO_NUMBER)->outline);
}

static void shift(ParseWalk *walk, const ParseStep *step, const char *next) {
    walkthrough_step(walk->walkthrough, "State %u, on `%s`: shift it, and go to state %u.",
                     step->stack->state, next, step->number);
    Node *leaf = make_node(walk, step->input->terminal);
    leaf->outline.is_marked = !step->input->position;
    vector_push(walk->arena, &walk->open, leaf);
}

static void reduce(ParseWalk *walk, const ParseStep *step, const char *next) {
    const GrammarStudy *study = walk->study;
    const GrammarRule *rule = &study->grammar->rules.items[step->number];
    const StackEntry *uncovered = step->stack;
    for (uint32_t count = 0; count < rule->length; count++)
        uncovered = uncovered->below;
    walkthrough_step(
        walk->walkthrough,
        "State %u, on `%s`: reduce by rule %u, `%s`. That uncovers state %u, which goes to %u.",
        step->stack->state, next, step->number, view_rule(study, step->number), uncovered->state,
        lr_transition(&study->automaton->states.items[uncovered->state], rule->left)->target);
    use_state_cell(walk, uncovered->state, rule->left);
    for (uint32_t count = 0; count < rule->length; count++)
        take_node(walk);
    Node *parent = make_node(walk, rule->left);
    adopt(walk, parent, rule->length ? &walk->open.items[walk->open.count] : NULL, rule->length);
    vector_push(walk->arena, &walk->open, parent);
}

static void expand(ParseWalk *walk, const ParseStep *step, const char *next) {
    const Grammar *grammar = walk->study->grammar;
    const GrammarRule *rule = &grammar->rules.items[step->number];
    const char *left = grammar_spelling(grammar, rule->left);
    const char *written = view_rule(walk->study, step->number);
    if (walk->study->tells_run)
        walkthrough_step(walk->walkthrough, "`%s` is on top: the automaton guesses `%s`.", left,
                         written);
    else
        walkthrough_step(walk->walkthrough,
                         walk->callers ? N_("`%s()` is called. It sees `%s`, so it follows `%s`.")
                                       : N_("`%s`, on `%s`: expand by `%s`."),
                         left, next, written);
    Node *parent = take_node(walk);
    Node **children = NEW_ARRAY(walk->arena, Node *, rule->length);
    for (uint32_t place = rule->length; place-- > 0;) {
        children[place] = make_node(walk, rule->right[place]);
        vector_push(walk->arena, &walk->open, children[place]);
    }
    adopt(walk, parent, children, rule->length);
}

static void tell_error(ParseWalk *walk, const ParseError *error, const char *next) {
    Step *told = walkthrough_step(walk->walkthrough, "Error: `%s` cannot come here.", next);
    if (error && walk->study->automaton && !walk->trace->has_values)
        told->text =
            arena_format(walk->arena, "%s %s", told->text, view_repair(walk->study, error));
}

void walk_input(const GrammarStudy *study, Walkthrough *walkthrough, const InputToken *input) {
    Arena *arena = &study->job->arena;
    Step *told = &vector_last(&walkthrough->steps);
    for (; input && told->input.count < PARSE_WINDOW; input = input->next) {
        const char *name = grammar_spelling(study->grammar, input->terminal);
        vector_push(arena, &told->input,
                    input->text ? arena_format(arena, "%s “%s”", name, input->text) : name);
    }
    if (input)
        vector_push(arena, &told->input, "…");
}

static void describe_calls(ParseWalk *walk, const ParseStep *step) {
    Step *told = &vector_last(&walk->walkthrough->steps);
    const ParseStep *steps = walk->trace->steps.items;
    uint32_t call = (uint32_t)(step - steps);
    call =
        grammar_is_terminal(walk->study->grammar, step->stack->symbol) ? walk->callers[call] : call;
    for (; call != NO_NUMBER && told->stack.count < PARSE_WINDOW; call = walk->callers[call]) {
        const char *name = view_name(walk->study, steps[call].stack->symbol);
        vector_push(walk->arena, &told->stack,
                    (StackItem){arena_format(walk->arena, "%s()", name), NO_NUMBER,
                                .is_used = !told->stack.count});
    }
    if (call != NO_NUMBER)
        vector_push(walk->arena, &told->stack, (StackItem){"…", NO_NUMBER, .is_used = false});
}

static void describe_stack(ParseWalk *walk, const ParseStep *step) {
    const Grammar *grammar = walk->study->grammar;
    Step *told = &vector_last(&walk->walkthrough->steps);
    uint32_t used = step->kind == STEP_REDUCE ? grammar->rules.items[step->number].length
                                              : !walk->study->automaton || step->kind == STEP_POP;
    const StackEntry *entry = step->stack;
    for (; entry && told->stack.count < PARSE_WINDOW; entry = entry->below) {
        StackItem item = {
            entry->symbol == NO_NUMBER ? NULL : grammar_spelling(grammar, entry->symbol),
            entry->state, told->stack.count < used, view_value(walk->study, entry->value)};
        vector_push(walk->arena, &told->stack, item);
    }
    if (entry)
        vector_push(walk->arena, &told->stack, (StackItem){"…", NO_NUMBER, .is_used = false});
}

static void tell_step(ParseWalk *walk, const ParseStep *step, const ParseError *error) {
    const Grammar *grammar = walk->study->grammar;
    const char *next = grammar_spelling(grammar, step->input->terminal);
    switch (step->kind) {
    case STEP_SHIFT: shift(walk, step, next); break;
    case STEP_REDUCE: reduce(walk, step, next); break;
    case STEP_EXPAND: expand(walk, step, next); break;
    case STEP_MATCH:
        walkthrough_step(walk->walkthrough,
                         walk->callers
                             ? N_("`%s` is expected, and comes next: read it.")
                             : N_("`%s` is on top of the stack and comes next: match it."),
                         next);
        take_node(walk);
        break;
    case STEP_ACCEPT:
        walkthrough_step(walk->walkthrough, "All the input is read, as a `%s`: accept.",
                         grammar_spelling(grammar, grammar->start));
        break;
    case STEP_ERROR: tell_error(walk, error, next); break;
    case STEP_POP:
        walkthrough_step(walk->walkthrough,
                         "To recover, pop `%s`, on the way to a state that shifts `error`.",
                         grammar_spelling(grammar, step->stack->symbol));
        take_node(walk);
        break;
    case STEP_DISCARD:
        walkthrough_step(walk->walkthrough, "To recover, discard `%s`.", next);
        break;
    }
    if (walk->study->automaton)
        use_state_cell(walk, step->stack->state, step->input->terminal);
    else if (grammar_is_nonterminal(grammar, step->stack->symbol))
        use_cell(walk, grammar_spelling(grammar, step->stack->symbol), step->input->terminal);
    (walk->callers ? describe_calls : describe_stack)(walk, step);
}

// Nodes come and go as the parser goes back, so each step has its own picture of the tree.
static void draw_attempt(ParseWalk *walk, const ParseStep *step) {
    enum { MOST_RULES_DRAWN = 100 };
    const ParseStep *steps = walk->trace->steps.items;
    Arena scratch = {.context = walk->arena->context};
    Numbers rules = {0};
    for (const ParseStep *earlier = steps; earlier <= step; earlier++)
        if (earlier->kind == STEP_EXPAND && rules.count < MOST_RULES_DRAWN &&
            (!earlier->undone_at || steps + earlier->undone_at >= step))
            vector_push(&scratch, &rules, earlier->number);
    Text picture = {.context = scratch.context};
    outline_draw_plain(derivation_by_rules(&scratch, walk->study->grammar, rules, true, NULL).tree,
                       &picture);
    vector_last(&walk->walkthrough->steps).picture =
        arena_string(walk->arena, picture.bytes, picture.length);
    text_release(&picture);
    arena_release(&scratch);
}

static void tell_attempt(ParseWalk *walk, const ParseStep *step) {
    const Grammar *grammar = walk->study->grammar;
    if (step->kind == STEP_EXPAND) {
        walkthrough_step(walk->walkthrough, "Try `%s`.", view_rule(walk->study, step->number));
        describe_stack(walk, step);
    } else if (step->kind == STEP_ERROR) {
        walkthrough_step(walk->walkthrough,
                         "`%s` is wanted, but `%s` comes: go back to the last choice.",
                         grammar_spelling(grammar, step->stack->symbol),
                         grammar_spelling(grammar, step->input->terminal));
        describe_stack(walk, step);
    } else {
        vector_push(walk->arena, &walk->open, make_node(walk, step->stack->symbol));
        tell_step(walk, step, NULL);
    }
    draw_attempt(walk, step);
}

// An LR parse that fails leaves several trees. They are drawn under a root that stands for none.
static Node *root_of_forest(ParseWalk *walk, bool is_complete) {
    if (is_complete)
        return walk->open.items[0];
    Node *root = make_node(walk, NO_NUMBER);
    root->outline = (Outline){.label = "?", .is_marked = true};
    FOR_EACH (node, &walk->open)
        outline_add(walk->arena, &root->outline, NULL, &(*node)->outline);
    return root;
}

static void cue_tree(ParseWalk *walk, const Node *root) {
    Walkthrough *walkthrough = walk->walkthrough;
    uint32_t part = document_find(walkthrough->document, "tree", PART_TREE);
    OutlineWalk nodes = {.arena.context = walk->arena->context};
    for (OutlineVisit *visit = outline_walk_enter(&nodes, &root->outline); visit;
         visit = outline_walk_next_node(&nodes)) {
        const Node *node = (const Node *)visit->node;
        walkthrough_cue(walkthrough, MINIMUM(node->born, walkthrough->steps.count - 1),
                        (Cue){CUE_APPEARS, part, visit->number, NO_NUMBER, NULL});
        if (node->used != NO_NUMBER)
            walkthrough_cue(walkthrough, node->used,
                            (Cue){CUE_IS_USED, part, visit->number, NO_NUMBER, NULL});
    }
}

void walk_parse(const GrammarStudy *study, const ParseTrace *trace) {
    Document *document = &study->job->document;
    ParseWalk walk = {study,
                      &study->job->arena,
                      walkthrough_start(document, "parse", trace->steps.count),
                      .table = document_find(document, "table", PART_TABLE),
                      .trace = trace,
                      .callers =
                          study->tells_calls ? trace_callers(&study->job->arena, trace) : NULL};
    if (!walk.walkthrough)
        return;
    index_table(&walk);
    Node *root = study->automaton ? NULL : make_node(&walk, study->grammar->start);
    if (root)
        vector_push(walk.arena, &walk.open, root);
    uint32_t steps_part = document_find(document, "parse", PART_TABLE), errors = 0;
    FOR_EACH (step, &trace->steps) {
        bool has_error = step->kind == STEP_ERROR && errors < trace->errors.count;
        if (study->method == METHOD_BACKTRACK)
            tell_attempt(&walk, step);
        else
            tell_step(&walk, step, has_error ? &trace->errors.items[errors++] : NULL);
        walk_input(study, walk.walkthrough, step->input);
        walkthrough_show(walk.walkthrough, steps_part, walk.walkthrough->steps.count - 1,
                         NO_NUMBER);
    }
    bool has_tree = document_find(document, "tree", PART_TREE) != NO_NUMBER;
    root = root ?: root_of_forest(&walk, has_tree);
    if (!has_tree) {
        document->topic = "tree";
        document_tree(document, &root->outline);
    }
    if (study->method != METHOD_BACKTRACK)
        cue_tree(&walk, root);
}
