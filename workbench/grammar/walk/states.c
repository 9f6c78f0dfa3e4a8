// The LR automaton, one transition at a time.
#include "base/messages.h"
#include "base/sort.h"
#include "workbench/grammar/walk/walk.h"

typedef struct {
    const GrammarStudy *study;
    Walkthrough *walkthrough;
    uint32_t drawing, table;
    Numbers first_rows; // of each state, then the number of rows
    bool *is_shown;
} StateWalk;

static void show_state(StateWalk *walk, uint32_t state) {
    walk->is_shown[state] = true;
    walkthrough_show(walk->walkthrough, walk->drawing, state, NO_NUMBER);
    const uint32_t *rows = &walk->first_rows.items[state];
    for (uint32_t row = rows[0]; row < rows[1]; row++)
        walkthrough_show(walk->walkthrough, walk->table, row, NO_NUMBER);
}

static int compare_targets(const void *left, const void *right) {
    uint32_t first = ((const LrTransition *)left)->target;
    uint32_t second = ((const LrTransition *)right)->target;
    return (first > second) - (first < second);
}

// By their targets, so that the new states come in the order of their numbers.
static void follow_transitions(StateWalk *walk, uint32_t number) {
    const GrammarStudy *study = walk->study;
    VECTOR(LrTransition) transitions = {0};
    FOR_EACH (transition, &study->automaton->states.items[number].transitions)
        vector_push(&study->job->arena, &transitions, *transition);
    sort_items(study->context, transitions.items, transitions.count, sizeof(LrTransition),
               compare_targets);
    FOR_EACH (transition, &transitions) {
        bool is_new = !walk->is_shown[transition->target];
        walkthrough_step(
            walk->walkthrough,
            is_new
                ? N_("In state %u, move the dot over `%s` and take the closure: state %u is new.")
                : N_("In state %u, moving the dot over `%s` gives the items of state %u again."),
            number, grammar_spelling(study->grammar, transition->symbol), transition->target);
        walkthrough_use(walk->walkthrough, walk->drawing, number, NO_NUMBER);
        walkthrough_show(walk->walkthrough, walk->drawing, number, transition->target);
        if (is_new)
            show_state(walk, transition->target);
        else
            walkthrough_use(walk->walkthrough, walk->table,
                            walk->first_rows.items[transition->target], NO_NUMBER);
    }
}

void walk_states(const GrammarStudy *study) {
    Document *document = &study->job->document;
    Arena *arena = &study->job->arena;
    uint64_t step_count = 1;
    FOR_EACH (state, &study->automaton->states)
        step_count += state->transitions.count;
    StateWalk walk = {study, walkthrough_start(document, "states", step_count),
                      document_find(document, "states", PART_AUTOMATON),
                      document_find(document, "states", PART_TABLE),
                      .is_shown = NEW_ARRAY(arena, bool, study->automaton->states.count)};
    if (!walk.walkthrough)
        return;
    const Grid *grid = &document->parts.items[walk.table].table;
    uint32_t row_count = grid_row_count(grid) - 1;
    for (uint32_t row = 0; row <= row_count; row++)
        if (row == row_count || *grid_at(grid, row, 0))
            vector_push(arena, &walk.first_rows, row);
    walkthrough_step(walk.walkthrough, "State 0 is the closure of `%s`.",
                     view_item(study, study->grammar->rules.items[0].first_item));
    show_state(&walk, 0);
    for (uint32_t state = 0; state < study->automaton->states.count; state++)
        follow_transitions(&walk, state);
}
