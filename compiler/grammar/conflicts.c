#include "compiler/grammar/conflicts.h"

#include "compiler/grammar/ll1.h"
#include "compiler/grammar/lr/closure.h"
#include "compiler/workbench/search.h"

static void reverse(Numbers *list) {
    for (uint32_t low = 0, high = list->count; low + 1 < high; low++, high--) {
        uint32_t moved = list->items[low];
        list->items[low] = list->items[high - 1];
        list->items[high - 1] = moved;
    }
}

// The stack was gathered from its top.
static void finish_example(Arena *arena, const GrammarSets *sets, Conflict *conflict) {
    Numbers *stack = &conflict->stack;
    reverse(stack);
    if (stack->count > EXAMPLE_LENGTH_LIMIT ||
        sets_shortest(sets, stack->items, stack->count) > EXAMPLE_LENGTH_LIMIT) {
        conflict->example = EXAMPLE_TOO_LONG;
        return;
    }
    conflict->example = EXAMPLE_FOUND;
    sets_append_word(arena, sets, stack->items, stack->count, &conflict->input);
}

// LL(1). A node is twice a nonterminal that is to be expanded, plus 1 if `terminal` can follow it
// there. An edge is the item whose dot stands before that nonterminal.

static void offer_symbols_of(Search *search, const GrammarSets *sets, uint32_t node,
                             const GrammarRule *rule, uint32_t terminal) {
    uint64_t distance = search_arrival(search, node)->distance;
    for (uint32_t place = 0; place < rule->length; place++) {
        uint32_t symbol = rule->right[place], item = rule->first_item + place;
        const SuffixFacts *rest = &sets->suffixes[item + 1];
        bool is_followed = bitset_has(rest->first, terminal) || (rest->is_nullable && node % 2);
        if (!grammar_is_terminal(sets->grammar, symbol))
            search_offer(search, 2 * symbol + is_followed, (Arrival){distance, node, item});
        if (sets->shortest[symbol] == NO_WORD)
            return;
        distance += sets->shortest[symbol];
    }
}

static uint32_t search_expansions(Search *search, const GrammarSets *sets,
                                  const Conflict *conflict) {
    const Grammar *grammar = sets->grammar;
    bool can_start = bitset_has(sets->first[conflict->place], conflict->terminal);
    search_offer(search, 2 * grammar->goal + (conflict->terminal == grammar->end),
                 (Arrival){0, NO_NUMBER, 0});
    for (uint32_t node; (node = search_next(search)) != NO_NUMBER;) {
        if (node / 2 == conflict->place && (can_start || node % 2))
            return node;
        FOR_EACH (rule, grammar_rules_of(grammar, node / 2))
            offer_symbols_of(search, sets, node, &grammar->rules.items[*rule], conflict->terminal);
    }
    return NO_NUMBER;
}

static Conflict ll1_conflict(Arena *arena, const GrammarSets *sets, uint32_t symbol,
                             uint32_t terminal) {
    const Grammar *grammar = sets->grammar;
    Conflict conflict = {.place = symbol, .terminal = terminal, .example = EXAMPLE_NONE};
    ll1_cell(arena, sets, symbol, terminal, &conflict.items);
    FOR_EACH (rule, &conflict.items)
        *rule = grammar->rules.items[*rule].first_item;
    Arena scratch = {0};
    Search search = {.arena = &scratch};
    uint32_t found = search_expansions(&search, sets, &conflict);
    for (uint32_t node = found; node != NO_NUMBER; node = search_arrival(&search, node)->from) {
        uint32_t item = search_arrival(&search, node)->edge;
        for (uint32_t dot = grammar_item_dot(grammar, item);
             dot > 0 && conflict.stack.count <= EXAMPLE_LENGTH_LIMIT; dot--)
            vector_push(arena, &conflict.stack, grammar_item_rule(grammar, item)->right[dot - 1]);
    }
    if (found != NO_NUMBER)
        finish_example(arena, sets, &conflict);
    arena_release(&scratch);
    return conflict;
}

Conflicts conflicts_of_ll1(Arena *arena, const GrammarSets *sets) {
    Conflicts conflicts = {0};
    for (uint32_t symbol = sets->grammar->terminal_count; symbol < sets->grammar->goal; symbol++) {
        Bitset terminals = ll1_row(arena, sets, symbol).conflicts;
        FOR_EACH_BIT (terminal, terminals)
            if (conflicts.cell_count++ < CONFLICTS_LISTED_LIMIT)
                vector_push(arena, &conflicts.listed, ll1_conflict(arena, sets, symbol, terminal));
    }
    return conflicts;
}

// LR. A node is a state, and an edge is a transition, as long as its symbol's shortest word.

typedef struct {
    Arena *arena;
    const LrAutomaton *automaton;
    Search search;
    Numbers *predecessors; // by state, the nearest first
    LrClosure closure;
} Finder;

static void search_states(Finder *finder) {
    const LrAutomaton *automaton = finder->automaton;
    search_offer(&finder->search, 0, (Arrival){0, NO_NUMBER, NO_NUMBER});
    for (uint32_t state; (state = search_next(&finder->search)) != NO_NUMBER;) {
        uint64_t distance = search_arrival(&finder->search, state)->distance;
        FOR_EACH (transition, &automaton->states.items[state].transitions) {
            uint64_t length = automaton->sets->shortest[transition->symbol];
            if (length == NO_WORD)
                continue;
            search_offer(&finder->search, transition->target,
                         (Arrival){distance + length, state, transition->symbol});
            if (!grammar_is_terminal(automaton->grammar, transition->symbol))
                vector_push(finder->arena, &finder->predecessors[transition->target], state);
        }
    }
}

// Whether the parser, from `state` and after the symbol's shortest word, reduces that word to the
// symbol when it sees `terminal`. If not, it stops or shifts before it comes to the conflict.
static bool is_reduced_before(const LrAutomaton *automaton, uint32_t state, uint32_t symbol,
                              uint32_t terminal) {
    while (grammar_is_nonterminal(automaton->grammar, symbol)) {
        uint32_t number = automaton->sets->shortest_rule[symbol], last = state;
        const GrammarRule *rule = &automaton->grammar->rules.items[number];
        symbol = NO_NUMBER;
        for (uint32_t place = 0; place < rule->length; place++) {
            const LrTransition *step =
                lr_transition(&automaton->states.items[last], rule->right[place]);
            if (!step)
                return false;
            if (!sets_is_nullable(automaton->sets, step->symbol)) {
                state = last;
                symbol = step->symbol;
            }
            last = step->target;
        }
        bool reduces = false;
        FOR_EACH (reduction, &automaton->states.items[last].reductions)
            reduces |= reduction->rule == number && bitset_has(reduction->lookaheads, terminal);
        if (!reduces)
            return false;
    }
    return true;
}

// LALR merges states, so a terminal may lead to the conflict from only some of the ways in.
static Arrival last_step(const Finder *finder, Arrival nearest, const Conflict *conflict) {
    FOR_EACH (state, &finder->predecessors[conflict->place])
        if (is_reduced_before(finder->automaton, *state, nearest.edge, conflict->terminal))
            return (Arrival){.from = *state, .edge = nearest.edge};
    return nearest;
}

static void find_lr_example(Finder *finder, Conflict *conflict) {
    const Arrival *nearest = search_arrival(&finder->search, conflict->place);
    if (!nearest)
        return;
    for (Arrival step = last_step(finder, *nearest, conflict);
         step.from != NO_NUMBER && conflict->stack.count <= EXAMPLE_LENGTH_LIMIT;
         step = *search_arrival(&finder->search, step.from))
        vector_push(finder->arena, &conflict->stack, step.edge);
    finish_example(finder->arena, finder->automaton->sets, conflict);
}

static Conflict lr_conflict(Finder *finder, uint32_t number, uint32_t terminal) {
    const Grammar *grammar = finder->automaton->grammar;
    const LrState *state = &finder->automaton->states.items[number];
    Conflict conflict = {.place = number, .terminal = terminal, .example = EXAMPLE_NONE};
    closure_compute(&finder->closure, state);
    if (state->accepts && terminal == grammar->end)
        vector_push(finder->arena, &conflict.items, grammar->rules.items[0].first_item + 1);
    FOR_EACH (item, &finder->closure.items)
        if (grammar->items.items[*item].next == terminal && lr_transition(state, terminal))
            vector_push(finder->arena, &conflict.items, *item);
    conflict.shift_count = conflict.items.count;
    FOR_EACH (reduction, &state->reductions) {
        const GrammarRule *rule = &grammar->rules.items[reduction->rule];
        if (bitset_has(reduction->lookaheads, terminal))
            vector_push(finder->arena, &conflict.items, rule->first_item + rule->length);
    }
    find_lr_example(finder, &conflict);
    return conflict;
}

Conflicts conflicts_of_lr(Arena *arena, const LrAutomaton *automaton) {
    Finder finder = {arena,
                     automaton,
                     {.arena = arena},
                     NEW_ARRAY(arena, Numbers, automaton->states.count),
                     closure_create(arena, automaton->sets)};
    search_states(&finder);
    Conflicts conflicts = {0};
    LrRow row = lr_row_create(arena, automaton->grammar);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        lr_row_read(&row, automaton, state);
        FOR_EACH_BIT (terminal, row.conflicts)
            if (conflicts.cell_count++ < CONFLICTS_LISTED_LIMIT)
                vector_push(arena, &conflicts.listed, lr_conflict(&finder, state, terminal));
    }
    return conflicts;
}
