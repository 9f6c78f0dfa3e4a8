// Repair by guide symbols and anchors, after Röhrich:
//   1. find guide symbols that take the parser from the error to acceptance, and collect as anchors
//      all the terminals that it could read on the way;
//   2. delete input up to the first anchor;
//   3. insert guide symbols until that anchor can be read.
//
// The textbook gives each state one guide symbol, which can lead round in circles. Here the guides
// are the shortest ending for the actual stack, so they always arrive.
#include "workbench/common/search.h"
#include "workbench/grammar/parse/shift_reduce.h"

// The parser's stack, cut to `depth` entries, with `state` on top of them.
typedef struct {
    uint32_t depth, state;
} Situation;

typedef struct {
    Arena scratch;
    const LrAutomaton *automaton;
    uint32_t *states; // of the stack, by depth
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

static uint32_t search_ending(Escape *escape, const StackEntry *stack) {
    escape->search.arena = &escape->scratch;
    escape->states = NEW_ARRAY(&escape->scratch, uint32_t, stack->depth + 1);
    offer(escape, (Situation){stack->depth, stack->state}, (Arrival){0, NO_NUMBER, NO_NUMBER});
    for (; stack; stack = stack->below)
        escape->states[stack->depth] = stack->state;
    for (uint32_t node; (node = search_next(&escape->search)) != NO_NUMBER;) {
        Situation situation = *(const Situation *)escape->situations.keys.items[node];
        if (situation.state == NO_NUMBER)
            return search_arrival(&escape->search, node)->distance < PARSE_STEP_LIMIT ? node
                                                                                      : NO_NUMBER;
        offer_completions(escape, node, situation);
    }
    return NO_NUMBER;
}

// They end with the end marker, which is all there is if the stack has no ending.
static const InputToken *find_guides(const ShiftReducer *parser) {
    const Grammar *grammar = parser->automaton->grammar;
    Escape escape = {.automaton = parser->automaton, .scratch.context = parser->arena->context};
    const InputToken *guides = trace_prepend(parser->arena, grammar->end, 0, NULL);
    for (uint32_t node = search_ending(&escape, parser->stack); node != NO_NUMBER && node != 0;
         node = search_arrival(&escape.search, node)->from) {
        uint32_t item = search_arrival(&escape.search, node)->edge;
        uint32_t dot = grammar_item_dot(grammar, item);
        const GrammarRule *rule = grammar_item_rule(grammar, item);
        Numbers word = {0};
        sets_append_word(&escape.scratch, parser->automaton->sets, rule->right + dot,
                         rule->length - dot, &word);
        FOR_EACH_REVERSED (terminal, &word)
            guides = trace_prepend(parser->arena, *terminal, 0, guides);
    }
    arena_release(&escape.scratch);
    return guides;
}

// A reduction in the table does not prove that a terminal will be shifted, so each is tried out.
static Bitset readable_terminals(const ShiftReducer *parser) {
    uint32_t count = parser->automaton->grammar->terminal_count;
    Bitset readable = bitset_create(parser->arena, count);
    for (uint32_t terminal = 0; terminal < count; terminal++) {
        Arena scratch = {.context = parser->arena->context};
        ShiftReducer trial = {&scratch, parser->automaton, parser->stack, NULL, parser->steps_left};
        FeedResult result = shift_reduce_feed(&trial, &(InputToken){.terminal = terminal});
        if (result == FEED_SHIFTED || result == FEED_ACCEPTED)
            bitset_add(readable, terminal);
        arena_release(&scratch);
    }
    return readable;
}

// Where conflicts were settled against the guides, the route ends early, with the anchors so far.
static void follow_route(ShiftReducer *guided, const InputToken *guides, ParseError *error) {
    error->anchors = bitset_create(guided->arena, guided->automaton->grammar->terminal_count);
    for (; guides; guides = guides->next) {
        vector_push(guided->arena, &error->route_anchors, readable_terminals(guided));
        bitset_union(error->anchors, vector_last(&error->route_anchors));
        if (shift_reduce_feed(guided, guides) != FEED_SHIFTED)
            break;
    }
    error->expected = error->route_anchors.items[0];
}

const InputToken *shift_reduce_repair(const ShiftReducer *parser, ParseError *error,
                                      uint64_t *effort_left) {
    Arena *arena = parser->arena;
    const InputToken *guides = find_guides(parser), *input = error->at;
    ShiftReducer guided = {arena, parser->automaton, parser->stack, &error->route, effort_left};
    follow_route(&guided, guides, error);
    for (; input && !bitset_has(error->anchors, input->terminal); input = input->next)
        vector_push(arena, &error->deleted, input->terminal);
    if (!input) {
        error->deleted.count = 0;
        return NULL;
    }
    for (const Bitset *anchors = error->route_anchors.items;
         guides && !bitset_has(*anchors, input->terminal); anchors++, guides = guides->next)
        vector_push(arena, &error->inserted, guides->terminal);
    FOR_EACH_REVERSED (terminal, &error->inserted)
        input = trace_prepend(arena, *terminal, 0, input);
    error->is_repaired = true;
    return input;
}
