// The view for a run that asks for none: the sets, the problems, and how each method fares.
#include <inttypes.h>

#include "base/messages.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/show/study.h"

typedef struct {
    bool is_stopped;
    uint64_t states, shift_reduce, reduce_reduce, settled;
} Figures;

static Figures figures_of(const LrAutomaton *automaton) {
    if (!automaton)
        return (Figures){.is_stopped = true};
    return (Figures){false, automaton->states.count, automaton->shift_reduce_count,
                     automaton->reduce_reduce_count, automaton->settled_count};
}

// No method has fewer states than the one before it, so one that stopped is not followed by another
// attempt. An automaton is released as soon as it is counted, since LR(1)'s can be large.
static Figures count(const GrammarStudy *study, Method method, bool is_one_method, Figures before) {
    if (is_one_method || before.is_stopped)
        return figures_of(is_one_method ? study->automaton : NULL);
    Arena scratch = {.context = study->context};
    LrRequest request = {.method = method, .state_limit = study->job->state_limit};
    Figures figures = figures_of(lr_build(&scratch, study->useful_sets, request));
    arena_release(&scratch);
    return figures;
}

static void add_ll1_row(const GrammarStudy *study, Grid *grid) {
    unsigned long conflicts = ll1_conflict_count(study->context, study->sets);
    grid_cell(grid, "");
    grid_cell(grid, conflicts ? _(study->context, "no") : _(study->context, "yes"));
    grid_mark(grid, !conflicts);
    if (conflicts)
        text_format(&grid->cell,
                    PLURAL(study->context, "%lu cell with several rules",
                           "%lu cells with several rules", conflicts),
                    conflicts);
    grid_end_cell(grid);
}

static void add_count(Text *cell, const char *format, unsigned long count) {
    if (!count)
        return;
    text_append(cell, cell->length ? ", " : "");
    text_format(cell, format, count);
}

static void add_lr_row(const GrammarStudy *study, Figures figures, Grid *grid) {
    if (figures.is_stopped) {
        grid_cell(grid, "?");
        grid_cell(grid, "?");
        grid_format(
            grid, _(study->context, "stopped at the limit of %u states; `--max-states` raises it"),
            study->job->state_limit);
        return;
    }
    grid_format(grid, "%" PRIu64, figures.states);
    grid_cell(grid, figures.shift_reduce || figures.reduce_reduce ? _(study->context, "no")
                    : figures.settled ? _(study->context, "with precedence")
                                      : _(study->context, "yes"));
    grid_mark(grid, !figures.shift_reduce && !figures.reduce_reduce);
    add_count(&grid->cell, _(study->context, "%lu shift/reduce"), figures.shift_reduce);
    add_count(&grid->cell, _(study->context, "%lu reduce/reduce"), figures.reduce_reduce);
    add_count(&grid->cell,
              PLURAL(study->context, "%lu settled by precedence", "%lu settled by precedence",
                     figures.settled),
              figures.settled);
    grid_end_cell(grid);
}

// The terminals are listed because they show at a glance whether the file was read as meant.
static void show_sizes(const GrammarStudy *study) {
    const Grammar *grammar = study->grammar;
    Bitset terminals = bitset_create(&study->job->arena, grammar->terminal_count);
    for (uint32_t terminal = 0; terminal < grammar->end; terminal++)
        bitset_add(terminals, terminal);
    document_sentence(&study->job->document, "Rules: %u. Nonterminals: %u. Start symbol: %s",
                      grammar->rules.count - 1, grammar->goal - grammar->terminal_count,
                      grammar_spelling(grammar, grammar->start));
    if (grammar->end)
        document_sentence(&study->job->document, "Terminals: %s", view_cut_set(study, terminals));
}

void view_summary(const GrammarStudy *study, bool is_one_method) {
    study->job->document.topic = "sizes";
    show_sizes(study);
    study->job->document.topic = "sets";
    view_final_sets(study, true);
    view_problems(study);
    study->job->document.topic = "methods";
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "method"));
    grid_column(&grid, _(study->context, "states"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "suits"));
    grid_column(&grid, _(study->context, "conflicts"));
    Figures figures = {0};
    for (Method method = 0; method <= METHOD_LR1; method++) {
        if (is_one_method && method != study->method)
            continue;
        grid_cell(&grid, METHOD_TITLES[method]);
        if (method == METHOD_LL1)
            add_ll1_row(study, &grid);
        else
            add_lr_row(study, figures = count(study, method, is_one_method, figures), &grid);
    }
    document_table(&study->job->document, &grid);
}

static void figures_json(const GrammarStudy *study, Figures figures) {
    Json *json = &study->job->json;
    if (figures.is_stopped) {
        json_put_number(json, "limit", study->job->state_limit);
        return;
    }
    json_put_number(json, "states", figures.states);
    json_put_number(json, "shift_reduce", figures.shift_reduce);
    json_put_number(json, "reduce_reduce", figures.reduce_reduce);
}

void view_summary_json(const GrammarStudy *study, bool is_one_method) {
    Json *json = &study->job->json;
    view_final_sets_json(study);
    Figures figures = {0};
    for (Method method = 0; method <= METHOD_LR1; method++) {
        if (is_one_method && method != study->method)
            continue;
        json_open_object(json, METHOD_KEYS[method]);
        if (method == METHOD_LL1)
            json_put_number(json, "conflicts", ll1_conflict_count(study->context, study->sets));
        else
            figures_json(study, figures = count(study, method, is_one_method, figures));
        json_close_object(json);
    }
}
