// Repair by guide symbols and anchors, after Röhrich:
//   1. find guide symbols that take the parser from the error to acceptance, and collect as anchors
//      all the terminals that it could read on the way;
//   2. delete input up to the first anchor;
//   3. insert guide symbols until that anchor can be read.
//
// The textbook gives each state one guide symbol, which can lead round in circles. Here the guides
// are the shortest ending for the actual stack, so they always arrive.
#include "workbench/grammar/lr/ending.h"
#include "workbench/grammar/parse/shift_reduce.h"
#include "workbench/grammar/path.h"

// They end with the end marker, which is all there is if the stack has no ending.
static const InputToken *find_guides(const ShiftReducer *parser) {
    const Grammar *grammar = parser->automaton->grammar;
    Arena scratch = {.context = parser->arena->context};
    Numbers states = {0}, word = {0};
    for (const StackEntry *entry = parser->stack; entry; entry = entry->below)
        vector_push(&scratch, &states, entry->state);
    path_reverse(&states);
    LrEnding ending = lr_shortest_ending(&scratch, parser->automaton, &states);
    ending.items.count = ending.length < PARSE_STEP_LIMIT ? ending.items.count : 0;
    FOR_EACH (item, &ending.items) {
        uint32_t dot = grammar_item_dot(grammar, *item);
        const GrammarRule *rule = grammar_item_rule(grammar, *item);
        sets_append_word(&scratch, parser->automaton->sets, rule->right + dot, rule->length - dot,
                         &word);
    }
    const InputToken *guides = trace_prepend(parser->arena, grammar->end, 0, NULL);
    FOR_EACH_REVERSED (terminal, &word)
        guides = trace_prepend(parser->arena, *terminal, 0, guides);
    arena_release(&scratch);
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
