// The item sets of an LR automaton.
#include "base/drawing.h"
#include "base/messages.h"
#include "workbench/common/diagram.h"
#include "workbench/grammar/lr/closure.h"
#include "workbench/grammar/show/study.h"

enum { DRAWN_LOOKAHEADS = 12 };

// LALR and LR(1) have lookaheads for every item, SLR for those that reduce, LR(0) for none.
static Bitset item_lookaheads(const GrammarStudy *study, const LrClosure *closure, uint32_t index) {
    uint32_t item = closure->items.items[index];
    if (closure->state.kernel_lookaheads)
        return closure_lookaheads(closure, index);
    if (study->method == METHOD_SLR && study->grammar->items.items[item].next == NO_NUMBER)
        return study->useful_sets->follow[grammar_item_rule(study->grammar, item)->left];
    return (Bitset){0};
}

static void write_item_action(Text *output, const Grammar *grammar, const LrState *state,
                              GrammarItem item) {
    const LrTransition *transition = lr_transition(state, item.next);
    if (item.next == NO_NUMBER && item.rule == 0)
        text_say(output, "accept");
    else if (item.next == NO_NUMBER)
        text_say(output, "reduce by rule %u", item.rule);
    else if (!transition)
        text_say(output, "no shift, by precedence");
    else
        text_say(output,
                 grammar_is_terminal(grammar, item.next) ? N_("shift to %u") : N_("go to %u"),
                 transition->target);
}

// Hundreds of keywords may each be a rule, all with the same hundreds of lookaheads.
static void add_lookaheads(const GrammarStudy *study, const LrClosure *closure, uint32_t index,
                           Grid *grid) {
    Bitset set = item_lookaheads(study, closure, index);
    Bitset above = index ? item_lookaheads(study, closure, index - 1) : (Bitset){0};
    if (above.words && bitset_count(set) > LONGEST_SHORT_SET && bitset_equal(set, above))
        text_say(&grid->cell, "(as above)");
    else
        grammar_write_set(&grid->cell, study->grammar, set);
    grid_end_cell(grid);
}

static void add_state_rows(const GrammarStudy *study, const LrClosure *closure, uint32_t state,
                           Grid *grid) {
    for (uint32_t index = 0; index < closure->items.count; index++) {
        uint32_t item = closure->items.items[index];
        if (index == 0)
            text_append_integer(&grid->cell, state);
        grid_end_cell(grid);
        text_append(&grid->cell, index < closure->state.kernel_size ? "" : "  ");
        grammar_write_item(&grid->cell, study->grammar, item);
        grid_end_cell(grid);
        if (study->method != METHOD_LR0)
            add_lookaheads(study, closure, index, grid);
        write_item_action(&grid->cell, study->grammar, &closure->state,
                          study->grammar->items.items[item]);
        grid_end_cell(grid);
    }
}

// On paper a state is only its number: the table that follows has its items.
static void draw_in_tikz(const void *subject, Text *output) {
    const GrammarStudy *study = subject;
    Arena arena = {.context = study->context};
    Diagram diagram = {.name = METHOD_KEYS[study->method]};
    for (uint32_t number = 0; number < study->automaton->states.count; number++) {
        const LrState *state = &study->automaton->states.items[number];
        vector_push(
            &arena, &diagram.nodes,
            (DiagramNode){arena_format(&arena, "%u", number), NULL, !number, state->accepts});
        FOR_EACH (transition, &state->transitions)
            vector_push(
                &arena, &diagram.edges,
                (DiagramEdge){number, transition->target, view_name(study, transition->symbol)});
    }
    diagram_write_tikz(output, &diagram);
    arena_release(&arena);
}

void view_states(const GrammarStudy *study) {
    study->job->document.topic = "states";
    document_heading(&study->job->document, "%s states", METHOD_TITLES[study->method]);
    document_automaton(&study->job->document, view_states_dot, study,
                       study->automaton->states.count);
    document_automaton_tikz(&study->job->document, draw_in_tikz);
    LrClosure closure = closure_create(&study->job->arena, study->useful_sets);
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "state"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "item"))->keeps_lines = true;
    if (study->method != METHOD_LR0)
        grid_column(&grid, _(study->context, "lookaheads"));
    grid_column(&grid, _(study->context, "action"));
    for (uint32_t state = 0; state < study->automaton->states.count; state++) {
        closure_compute(&closure, &study->automaton->states.items[state]);
        add_state_rows(study, &closure, state, &grid);
    }
    document_table(&study->job->document, &grid);
}

static void items_json(const GrammarStudy *study, const LrClosure *closure) {
    Json *json = &study->job->json;
    json_open_array(json, "items");
    for (uint32_t index = 0; index < closure->items.count; index++) {
        uint32_t item = closure->items.items[index];
        json_open_object(json, NULL);
        json_put_number(json, "rule", study->grammar->items.items[item].rule);
        json_put_number(json, "dot", grammar_item_dot(study->grammar, item));
        if (item_lookaheads(study, closure, index).words)
            view_set_json(study, "lookaheads", item_lookaheads(study, closure, index));
        json_close_object(json);
    }
    json_close_array(json);
}

void view_states_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    LrClosure closure = closure_create(&study->job->arena, study->useful_sets);
    json_open_array(json, "states");
    FOR_EACH (state, &study->automaton->states) {
        closure_compute(&closure, state);
        json_open_object(json, NULL);
        items_json(study, &closure);
        json_open_object(json, "transitions");
        FOR_EACH (transition, &state->transitions)
            json_put_number(json, view_name(study, transition->symbol), transition->target);
        json_close_object(json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_label(const GrammarStudy *study, const LrClosure *closure, Text *label) {
    for (uint32_t index = 0; index < closure->items.count; index++) {
        text_append(label, index < closure->state.kernel_size ? "" : "   ");
        grammar_write_item(label, study->grammar, closure->items.items[index]);
        Bitset lookaheads = item_lookaheads(study, closure, index);
        uint32_t count = 0;
        FOR_EACH_BIT (terminal, lookaheads)
            if (++count <= DRAWN_LOOKAHEADS)
                text_format(label, "%s%s", count == 1 ? "    {" : " ",
                            grammar_spelling(study->grammar, terminal));
        text_append(label, count > DRAWN_LOOKAHEADS ? " …}\n" : count ? "}\n" : "\n");
    }
}

// A state with a conflict is red, and the one that accepts has a double border.
void view_states_dot(const void *subject, Text *output) {
    const GrammarStudy *study = subject;
    Arena arena = {.context = study->context};
    Text label = {.context = study->context};
    LrClosure closure = closure_create(&arena, study->useful_sets);
    LrRow row = lr_row_create(&arena, study->grammar);
    drawing_open(output, METHOD_KEYS[study->method],
                 "rankdir=LR; node [shape=box, style=rounded];");
    for (uint32_t number = 0; number < study->automaton->states.count; number++) {
        const LrState *state = &study->automaton->states.items[number];
        closure_compute(&closure, state);
        lr_row_read(&row, study->automaton, number);
        text_truncate(&label, 0);
        text_say(&label, "state %u", number);
        text_append(&label, "\n");
        write_label(study, &closure, &label);
        drawing_node(output, number, label.bytes,
                     arena_format(&arena, "peripheries=%d%s", 1 + state->accepts,
                                  bitset_count(row.conflicts) ? ", color=red, penwidth=2" : ""));
        FOR_EACH (transition, &state->transitions)
            drawing_edge(output, number, transition->target, view_name(study, transition->symbol),
                         grammar_is_terminal(study->grammar, transition->symbol) ? ""
                                                                                 : "style=dashed");
    }
    drawing_entry(output, 0);
    drawing_close(output);
    text_release(&label);
    arena_release(&arena);
}
