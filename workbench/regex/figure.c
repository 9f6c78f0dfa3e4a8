#include "workbench/regex/figure.h"

#include "base/messages.h"
#include "workbench/common/diagram.h"

Nfa figure_as_nfa(Arena *arena, const Figure *figure) {
    return figure->nfa ? *figure->nfa : dfa_as_nfa(arena, figure->dfa, figure->prefix);
}

static Diagram make_diagram(Arena *arena, const Figure *figure) {
    Nfa nfa = figure_as_nfa(arena, figure);
    const char **labels = NEW_ARRAY(arena, const char *, nfa.labels.count);
    for (uint32_t label = 0; label < nfa.labels.count; label++) {
        Text text = {.context = arena->context};
        nfa_write_label(&text, &nfa, label);
        labels[label] = arena_string(arena, text.bytes, text.length);
        text_release(&text);
    }
    Diagram diagram = {.name = figure->name};
    FOR_EACH (state, &nfa.states) {
        FOR_EACH (edge, &state->edges)
            vector_push(arena, &diagram.edges,
                        (DiagramEdge){diagram.nodes.count, edge->target,
                                      edge->label == NO_NUMBER ? NULL : labels[edge->label]});
        vector_push(arena, &diagram.nodes,
                    (DiagramNode){state->name, state->rule ? figure->captions[state->rule] : NULL,
                                  state->is_start, state->is_final});
    }
    return diagram;
}

static void paint(Text *output, const Figure *figure, void (*write)(Text *, const Diagram *)) {
    Arena arena = {.context = output->context};
    Diagram diagram = make_diagram(&arena, figure);
    write(output, &diagram);
    arena_release(&arena);
}

static void paint_dot(const void *figure, Text *output) {
    paint(output, figure, diagram_write_dot);
}

static void paint_tikz(const void *figure, Text *output) {
    paint(output, figure, diagram_write_tikz);
}

void figure_write_dot(Text *output, const Figure *figure) {
    paint_dot(figure, output);
}

void figure_add_drawing(Document *document, Figure figure) {
    document_automaton(document, paint_dot, arena_copy(&document->arena, &figure, sizeof figure),
                       figure.nfa ? figure.nfa->states.count : figure.dfa->states.count);
    document_automaton_tikz(document, paint_tikz);
}

static void json_marked_states(Json *json, const char *key, const Nfa *nfa, bool wants_final) {
    json_open_array(json, key);
    FOR_EACH (state, &nfa->states)
        if (wants_final ? state->is_final : state->is_start)
            json_put_string(json, NULL, state->name);
    json_close_array(json);
}

static void json_transitions(Json *json, const Nfa *nfa) {
    json_open_array(json, "transitions");
    Text label = {.context = json->output->context};
    FOR_EACH (state, &nfa->states) {
        FOR_EACH (edge, &state->edges) {
            text_truncate(&label, 0);
            if (edge->label != NO_NUMBER)
                (nfa->reads_bytes ? characters_write_bytes
                                  : characters_write)(&label, &nfa->labels.items[edge->label]);
            json_open_object(json, NULL);
            json_put_string(json, "from", state->name);
            json_put_string(json, "on", label.length ? label.bytes : NULL);
            json_put_string(json, "to", nfa->states.items[edge->target].name);
            json_close_object(json);
        }
    }
    text_release(&label);
    json_close_array(json);
}

void figure_write_json(Json *json, const Figure *figure) {
    Arena arena = {.context = json->output->context};
    Nfa nfa = figure_as_nfa(&arena, figure);
    json_marked_states(json, "start", &nfa, false);
    json_marked_states(json, "final", &nfa, true);
    json_transitions(json, &nfa);
    if (figure->captions) {
        json_open_object(json, "rules");
        FOR_EACH (state, &nfa.states)
            if (state->is_final)
                json_put_number(json, state->name, state->rule);
        json_close_object(json);
    }
    arena_release(&arena);
}

static void add_marks(Grid *grid, bool is_start, bool is_final, uint32_t rule) {
    Context *context = grid->cell.context;
    text_format(&grid->cell, "%s%s", is_start ? _(context, "start") : "",
                is_start && is_final ? ", " : "");
    if (rule)
        text_say(&grid->cell, "rule %u", rule);
    else if (is_final)
        text_append(&grid->cell, _(context, "final"));
    grid_end_cell(grid);
}

void figure_add_list(Document *document, const Figure *figure) {
    Nfa nfa = figure_as_nfa(&document->arena, figure);
    Grid grid = grid_empty(document->arena.context);
    grid_column(&grid, _(document->arena.context, "state"))->is_right_aligned = true;
    grid_column(&grid, "");
    grid_column(&grid, _(document->arena.context, "transitions"));
    FOR_EACH (state, &nfa.states) {
        grid_cell(&grid, state->name);
        add_marks(&grid, state->is_start, state->is_final, state->rule);
        FOR_EACH (edge, &state->edges) {
            text_append(&grid.cell, grid.cell.length ? ",  " : "");
            nfa_write_label(&grid.cell, &nfa, edge->label);
            text_format(&grid.cell, " → %s", nfa.states.items[edge->target].name);
        }
        grid_end_cell(&grid);
    }
    document_table(document, &grid);
}

static void write_name(Text *output, const Figure *figure, uint32_t state) {
    if (state == NO_NUMBER)
        text_append(output, "-");
    else if (figure->nfa)
        text_append(output, figure->nfa->states.items[state].name);
    else
        text_format(output, "%s%u", figure->prefix, state);
}

static void add_row(Grid *grid, const Figure *figure, uint32_t number, const Figure *origin) {
    const Dfa *dfa = figure->dfa;
    const DfaState *state = &dfa->states.items[number];
    write_name(&grid->cell, figure, number);
    grid_end_cell(grid);
    add_marks(grid, number == 0, state->is_final, state->rule);
    for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++) {
        write_name(&grid->cell, figure, dfa_next(dfa, number, letter));
        grid_end_cell(grid);
    }
    if (!origin)
        return;
    for (uint32_t index = 0; index < state->member_count; index++) {
        text_append(&grid->cell, index ? ", " : "{");
        write_name(&grid->cell, origin, state->members[index]);
    }
    text_append(&grid->cell, "}");
    grid_end_cell(grid);
}

void figure_add_table(Document *document, const Figure *figure, const Figure *origin) {
    const Alphabet *alphabet = &figure->dfa->alphabet;
    Grid grid = grid_empty(document->arena.context);
    grid_column(&grid, _(document->arena.context, "state"));
    grid_column(&grid, "");
    FOR_EACH (letter, &alphabet->letters) {
        (alphabet->reads_bytes ? characters_write_bytes : characters_write_label)(&grid.cell,
                                                                                  letter);
        grid_column(&grid, grid.cell.bytes)->starts_group = letter == alphabet->letters.items;
        text_truncate(&grid.cell, 0);
    }
    if (origin)
        grid_column(&grid, _(document->arena.context, "stands for"))->starts_group = true;
    for (uint32_t state = 0; state < figure->dfa->states.count; state++)
        add_row(&grid, figure, state, origin);
    document_table(document, &grid);
}
