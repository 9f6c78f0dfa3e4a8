#include "workbench/grammar/lr/ending.h"

#include "workbench/grammar/path.h"

// The parser's stack, cut to `depth` entries, with `state` on top of them.
typedef struct {
    uint32_t depth, state;
} Situation;

typedef struct {
    Arena scratch;
    const LrAutomaton *automaton;
    const uint32_t *states; // of the stack, by depth
    Numbering situations;
    Search search; // over situations; an edge is the item that is completed and reduced
} Escape;

static void offer(Escape *escape, Situation situation, Arrival arrival) {
    search_offer(&escape->search,
                 numbering_add(&escape->scratch, &escape->situations, &situation, sizeof situation),
                 arrival);
}

// Completing rule 0 leads to the situation that has no state: the end.
static void offer_completions(Escape *escape, uint32_t node, Situation situation) {
    const LrAutomaton *automaton = escape->automaton;
    const LrState *state = &automaton->states.items[situation.state];
    for (uint32_t index = 0; index < state->kernel_size; index++) {
        uint32_t item = state->kernel[index], dot = grammar_item_dot(automaton->grammar, item);
        const GrammarRule *rule = grammar_item_rule(automaton->grammar, item);
        uint64_t length = sets_shortest(automaton->sets, rule->right + dot, rule->length - dot);
        Situation next = {0, NO_NUMBER};
        if (rule->left != automaton->grammar->goal) {
            const LrState *uncovered =
                &automaton->states.items[escape->states[situation.depth - dot]];
            next = (Situation){situation.depth - dot + 1,
                               lr_transition(uncovered, rule->left)->target};
        }
        if (length != NO_WORD)
            offer(escape, next,
                  (Arrival){search_arrival(&escape->search, node)->distance + length, node, item});
    }
}

static uint32_t search_end(Escape *escape) {
    for (uint32_t node; (node = search_next(&escape->search)) != NO_NUMBER;) {
        Situation situation = *(const Situation *)escape->situations.keys.items[node];
        if (situation.state == NO_NUMBER)
            return node;
        offer_completions(escape, node, situation);
    }
    return NO_NUMBER;
}

LrEnding lr_shortest_ending(Arena *arena, const LrAutomaton *automaton, const Numbers *states) {
    Escape escape = {
        .scratch = {.context = arena->context}, .automaton = automaton, .states = states->items};
    escape.search.arena = &escape.scratch;
    offer(&escape, (Situation){states->count - 1, vector_last(states)},
          (Arrival){0, NO_NUMBER, NO_NUMBER});
    uint32_t end = search_end(&escape);
    LrEnding ending = {.length = NO_WORD};
    if (end != NO_NUMBER)
        ending = (LrEnding){search_arrival(&escape.search, end)->distance,
                            path_edges(arena, &escape.search, end)};
    arena_release(&escape.scratch);
    return ending;
}
