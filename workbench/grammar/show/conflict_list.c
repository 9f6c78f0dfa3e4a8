// The conflicts of a table, and those that precedence settled.
#include "base/messages.h"
#include "workbench/grammar/conflicts.h"
#include "workbench/grammar/show/study.h"

enum { PROOFS_SHOWN = 10 };

static Conflicts find_conflicts(const GrammarStudy *study) {
    return study->method == METHOD_LL1 ? conflicts_of_ll1(&study->job->arena, study->sets)
                                       : conflicts_of_lr(&study->job->arena, study->automaton);
}

static const char *with_dot(const GrammarStudy *study, const Numbers *read, uint32_t next) {
    return arena_format(&study->job->arena, "%s%s• %s",
                        read->count ? view_symbols(study, read) : "", read->count ? " " : "",
                        grammar_spelling(study->grammar, next));
}

static void write_choice(const GrammarStudy *study, const Conflict *conflict, uint32_t index,
                         Text *cell) {
    uint32_t item = conflict->items.items[index], rule = study->grammar->items.items[item].rule;
    if (study->method == METHOD_LL1)
        grammar_write_rule(cell, study->grammar, rule);
    else
        text_say(cell,
                 index >= conflict->shift_count ? N_("reduce %s")
                 : rule == 0                    ? N_("accept %s")
                                                : N_("shift  %s"),
                 view_item(study, item));
}

// The rest of a whole word, after the conflict's terminal.
static Numbers ending_of(const Conflict *conflict, int choice) {
    const Numbers *word = &conflict->proof.words[choice];
    uint32_t start = MINIMUM(conflict->input.count + 1, word->count);
    return start < word->count ? (Numbers){word->items + start, .count = word->count - start}
                               : (Numbers){0};
}

static void add_conflict(const GrammarStudy *study, const Conflict *conflict, Grid *grid) {
    if (study->method == METHOD_LL1)
        grid_cell(grid, grammar_spelling(study->grammar, conflict->place));
    else
        grid_format(grid, "%u", conflict->place);
    grid_cell(grid, grammar_spelling(study->grammar, conflict->terminal));
    for (uint32_t index = 0; index < conflict->items.count; index++) {
        text_append(&grid->cell, index ? "\n" : "");
        write_choice(study, conflict, index, &grid->cell);
    }
    grid_end_cell(grid);
    grid_cell(grid, conflict->example == EXAMPLE_FOUND
                        ? with_dot(study, &conflict->input, conflict->terminal)
                    : conflict->example == EXAMPLE_TOO_LONG
                        ? _(study->context, "(too long to show)")
                        : _(study->context, "(none found)"));
    if (study->method == METHOD_LL1)
        return;
    Numbers ending = ending_of(conflict, 0);
    grid_cell(grid, ending.count ? view_symbols(study, &ending) : "");
    grid_cell(grid,
              conflict->example == EXAMPLE_FOUND ? view_symbols(study, &conflict->stack) : "");
}

static void show_verdict(const GrammarStudy *study, const Conflict *conflict) {
    Document *document = &study->job->document;
    const Numbers *words = conflict->proof.words;
    if (conflict->proof.is_one_word)
        document_sentence(document, "The grammar is ambiguous: `%s` has two trees.",
                          view_symbols(study, &words[0]));
    else if (study->method == METHOD_LL1 && conflict->proof.is_found)
        document_sentence(document,
                          "Both choices are real: one leads to `%s`, and the other to `%s`.",
                          view_symbols(study, &words[0]), view_symbols(study, &words[1]));
    else if (study->method == METHOD_LL1)
        document_sentence(document, "No whole words were found for the two choices.");
    else if (conflict->proof.is_found)
        document_sentence(document,
                          "Both choices are real: `%s` needs one, and `%s` the other. No word with "
                          "two trees was found within the search's limit.",
                          view_symbols(study, &words[0]), view_symbols(study, &words[1]));
    else if (conflict->reality == CHOICE_NEVER_REAL)
        document_sentence(document, "No input makes two of the choices real: LR(1), with its finer "
                                    "lookaheads, does not have this conflict.");
    else
        document_sentence(document, "The search for whole words stopped at its limit.");
}

static void show_proof(const GrammarStudy *study, const Conflict *conflict) {
    Document *document = &study->job->document;
    const char *terminal = grammar_spelling(study->grammar, conflict->terminal);
    if (study->method == METHOD_LL1)
        document_heading(document, "For `%s`, on `%s`",
                         grammar_spelling(study->grammar, conflict->place), terminal);
    else
        document_heading(document, "State %u, on `%s`", conflict->place, terminal);
    show_verdict(study, conflict);
    for (int choice = 0; choice < 2 && conflict->proof.is_found; choice++) {
        uint32_t index = conflict->proved[choice];
        uint32_t rule = study->grammar->items.items[conflict->items.items[index]].rule;
        if (study->method == METHOD_LL1)
            document_sentence(document, "If the parser takes `%s`:", view_rule(study, rule));
        else if (index >= conflict->shift_count)
            document_sentence(document, "If the parser reduces by `%s`:", view_rule(study, rule));
        else
            document_sentence(document,
                              rule ? N_("If the parser shifts:") : N_("If the parser accepts:"));
        document_tree(document, view_tree_of(study, &conflict->proof.trees[choice]));
    }
}

static void show_proofs(const GrammarStudy *study, const Conflicts *conflicts) {
    Document *document = &study->job->document;
    if (conflicts->listed.count > PROOFS_SHOWN)
        document_sentence(document, "The trees of the first %d follow.", PROOFS_SHOWN);
    document->topic = "proof";
    for (uint32_t index = 0; index < MINIMUM(conflicts->listed.count, PROOFS_SHOWN); index++)
        show_proof(study, &conflicts->listed.items[index]);
    document->topic = "conflicts";
}

static void show_conflicts(const GrammarStudy *study, const Conflicts *conflicts) {
    Document *document = &study->job->document;
    bool is_lr = study->method != METHOD_LL1;
    if (is_lr)
        document_sentence(document, "Conflicts: %lu shift/reduce, %lu reduce/reduce.",
                          (unsigned long)study->automaton->shift_reduce_count,
                          (unsigned long)study->automaton->reduce_reduce_count);
    Grid grid = grid_empty(study->context);
    grid_column(&grid, is_lr ? _(study->context, "state") : _(study->context, "symbol"))
        ->is_right_aligned = is_lr;
    grid_column(&grid, _(study->context, "on"));
    grid_column(&grid, _(study->context, "choices"))->keeps_lines = true;
    grid_column(&grid, _(study->context, "shortest input"));
    if (is_lr) {
        grid_column(&grid, _(study->context, "ending"));
        grid_column(&grid, _(study->context, "stack"));
    }
    FOR_EACH (conflict, &conflicts->listed)
        add_conflict(study, conflict, &grid);
    document_table(document, &grid);
    if (conflicts->cell_count > conflicts->listed.count)
        document_sentence(document, "These are the first %u of %lu cells with a conflict.",
                          conflicts->listed.count, (unsigned long)conflicts->cell_count);
    show_proofs(study, conflicts);
}

// One row for each state, rule and outcome: an operator's rule meets all the other operators.
static void add_settlements(const GrammarStudy *study, uint32_t number, Grid *grid) {
    static const char *const OUTCOMES[] = {
        [LR_ERROR] = N_("error"), [LR_SHIFT] = N_("shift"), [LR_REDUCE] = N_("reduce")};
    const LrState *state = &study->automaton->states.items[number];
    FOR_EACH (reduction, &state->reductions) {
        for (LrActionKind outcome = 0; outcome < COUNT_OF(OUTCOMES); outcome++) {
            Numbers terminals = {0};
            FOR_EACH (settlement, &state->settlements)
                if (settlement->rule == reduction->rule && settlement->outcome == outcome)
                    vector_push(&study->job->arena, &terminals, settlement->terminal);
            if (!terminals.count)
                continue;
            grid_format(grid, "%u", number);
            grid_cell(grid, view_rule(study, reduction->rule));
            grid_cell(grid, _(study->context, OUTCOMES[outcome]));
            grid_cell(grid, view_symbols(study, &terminals));
        }
    }
}

static void show_settlements(const GrammarStudy *study) {
    document_heading(&study->job->document, "Settled by precedence");
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "state"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "rule"));
    grid_column(&grid, _(study->context, "action"));
    grid_column(&grid, _(study->context, "on"));
    for (uint32_t state = 0; state < study->automaton->states.count; state++)
        add_settlements(study, state, &grid);
    document_table(&study->job->document, &grid);
}

void view_conflicts(const GrammarStudy *study) {
    study->job->document.topic = "conflicts";
    document_heading(&study->job->document, "%s conflicts", METHOD_TITLES[study->method]);
    Conflicts conflicts = find_conflicts(study);
    if (conflicts.cell_count) {
        show_conflicts(study, &conflicts);
    } else {
        document_sentence(&study->job->document, "No conflict.");
        document_mark(&study->job->document, true);
    }
    if (study->automaton && study->automaton->settled_count)
        show_settlements(study);
}

static void proof_json(const GrammarStudy *study, const Conflict *conflict, Json *json) {
    if (conflict->reality == CHOICE_UNDECIDED)
        json_put_null(json, "real");
    else
        json_put_boolean(json, "real", conflict->reality == CHOICE_REAL);
    if (!conflict->proof.is_found)
        return;
    json_put_boolean(json, "ambiguous", conflict->proof.is_one_word);
    json_open_array(json, "choices");
    for (int choice = 0; choice < 2; choice++) {
        json_open_object(json, NULL);
        json_put_number(json, "item", conflict->proved[choice]);
        view_symbols_json(study, "word", &conflict->proof.words[choice]);
        outline_json(view_tree_of(study, &conflict->proof.trees[choice]), "tree", json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void conflict_json(const GrammarStudy *study, const Conflict *conflict, Json *json) {
    json_open_object(json, NULL);
    if (study->method == METHOD_LL1)
        json_put_string(json, "symbol", view_name(study, conflict->place));
    else
        json_put_number(json, "state", conflict->place);
    json_put_string(json, "on", view_name(study, conflict->terminal));
    json_open_array(json, "items");
    FOR_EACH (item, &conflict->items) {
        json_open_object(json, NULL);
        json_put_number(json, "rule", study->grammar->items.items[*item].rule);
        json_put_number(json, "dot", grammar_item_dot(study->grammar, *item));
        json_close_object(json);
    }
    json_close_array(json);
    if (conflict->example == EXAMPLE_FOUND)
        view_symbols_json(study, "input", &conflict->input);
    else
        json_put_string(json, "input", NULL);
    proof_json(study, conflict, json);
    json_close_object(json);
}

void view_conflicts_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    Conflicts conflicts = find_conflicts(study);
    json_put_number(json, "conflict_cells", conflicts.cell_count);
    json_open_array(json, "conflicts");
    FOR_EACH (conflict, &conflicts.listed)
        conflict_json(study, conflict, json);
    json_close_array(json);
}
