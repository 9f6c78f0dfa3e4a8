#include "workbench/grammar/conflicts.h"

#include "workbench/grammar/ll1.h"
#include "workbench/grammar/ll1_counterexample.h"
#include "workbench/grammar/lr/closure.h"
#include "workbench/grammar/lr/prefix.h"
#include "workbench/grammar/path.h"

// The stack was gathered from its top.
static void finish_example(Arena *arena, const GrammarSets *sets, Conflict *conflict) {
    Numbers *stack = &conflict->stack;
    path_reverse(stack);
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

// Unless the terminal `can_start` the rules at stake, it must be able to follow them.
static uint32_t search_expansions(Search *search, const GrammarSets *sets, const Conflict *conflict,
                                  bool can_start) {
    const Grammar *grammar = sets->grammar;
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
    const uint32_t rivals[] = {conflict.items.items[0], conflict.items.items[1]};
    FOR_EACH (rule, &conflict.items)
        *rule = grammar->rules.items[*rule].first_item;
    Arena scratch = {.context = arena->context};
    Search search = {.arena = &scratch};
    // The rules that start with the terminal come first. So the second tells what makes two real.
    uint32_t found =
        search_expansions(&search, sets, &conflict,
                          bitset_has(sets->suffixes[conflict.items.items[1]].first, terminal));
    conflict.reality = found == NO_NUMBER ? CHOICE_NEVER_REAL : CHOICE_REAL;
    if (found == NO_NUMBER && bitset_has(sets->first[symbol], terminal)) {
        search = (Search){.arena = &scratch};
        found = search_expansions(&search, sets, &conflict, true);
    }
    for (uint32_t node = found; node != NO_NUMBER; node = search_arrival(&search, node)->from) {
        uint32_t item = search_arrival(&search, node)->edge;
        for (uint32_t dot = grammar_item_dot(grammar, item);
             dot > 0 && conflict.stack.count <= EXAMPLE_LENGTH_LIMIT; dot--)
            vector_push(arena, &conflict.stack, grammar_item_rule(grammar, item)->right[dot - 1]);
    }
    if (found != NO_NUMBER)
        finish_example(arena, sets, &conflict);
    if (conflict.reality == CHOICE_REAL && conflict.example == EXAMPLE_FOUND) {
        Numbers path = path_edges(&scratch, &search, found);
        conflict.proved[1] = 1;
        conflict.proof = ll1_counterexample(arena, sets, &path, rivals, terminal);
    }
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

// LR. Where no input makes two choices real, the example is one that merely leads to the cell.

typedef struct {
    Arena *arena;
    const LrAutomaton *automaton;
    LrPaths paths;
} Finder;

typedef struct {
    uint32_t state, symbol;
} Start;

// Walks the rule of a symbol's shortest word, and adds to `starts` the symbols of that rule that
// end with the word's last token. False if the rule is not reduced before `terminal`.
static bool walk_shortest_rule(const LrAutomaton *automaton, Start start, uint32_t terminal,
                               Arena *scratch, Numbering *starts) {
    uint32_t number = automaton->sets->shortest_rule[start.symbol], state = start.state;
    const GrammarRule *rule = &automaton->grammar->rules.items[number];
    for (uint32_t place = 0; place < rule->length; place++) {
        const LrTransition *step =
            lr_transition(&automaton->states.items[state], rule->right[place]);
        if (!step)
            return false;
        if (!grammar_is_terminal(automaton->grammar, step->symbol) &&
            automaton->sets->suffixes[rule->first_item + place + 1].is_nullable)
            numbering_add(scratch, starts, &(Start){state, step->symbol}, sizeof(Start));
        state = step->target;
    }
    FOR_EACH (reduction, &automaton->states.items[state].reductions)
        if (reduction->rule == number)
            return bitset_has(reduction->lookaheads, terminal);
    return false;
}

// Whether the parser, from `state` and after the symbol's shortest word, reduces that word to the
// symbol when it sees `terminal`. If not, it stops or shifts before it comes to the conflict.
static bool is_reduced_before(Context *context, const LrAutomaton *automaton, uint32_t state,
                              uint32_t symbol, uint32_t terminal) {
    Arena scratch = {.context = context};
    Numbering starts = {0};
    numbering_add(&scratch, &starts, &(Start){state, symbol}, sizeof(Start));
    bool is_reduced = true;
    for (uint32_t index = 0; is_reduced && index < starts.keys.count; index++)
        is_reduced = walk_shortest_rule(automaton, *(const Start *)starts.keys.items[index],
                                        terminal, &scratch, &starts);
    arena_release(&scratch);
    return is_reduced;
}

// A way into a conflict's state: to `state` by its shortest path, then on through `rest`.
typedef struct Way Way;
struct Way {
    uint32_t state;
    const Way *rest;
};

static const Way *prepend(Arena *arena, uint32_t state, const Way *rest) {
    return arena_copy(arena, &(Way){state, rest}, sizeof(Way));
}

static uint64_t way_length(const Finder *finder, const Way *way) {
    uint32_t next =
        way->rest ? search_arrival(&finder->paths.search, way->rest->state)->edge : NO_NUMBER;
    return search_arrival(&finder->paths.search, way->state)->distance +
           (way->rest ? finder->automaton->sets->shortest[next] : 0);
}

// The reductions after the last token depend on the conflict's terminal, and since LALR merges
// states, only some of the ways in may allow them. So this goes back over those that do, through
// nullable symbols and one more. NULL if there is none.
static const Way *find_way(const Finder *finder, const Conflict *conflict, Arena *scratch) {
    const LrAutomaton *automaton = finder->automaton;
    Bitset is_seen = bitset_create(scratch, automaton->states.count);
    VECTOR(const Way *) pending = {0};
    vector_push(scratch, &pending, prepend(scratch, conflict->place, NULL));
    const Way *best = NULL;
    for (uint32_t index = 0; index < pending.count; index++) {
        const Way *way = pending.items[index];
        uint32_t symbol = search_arrival(&finder->paths.search, way->state)->edge;
        uint32_t next =
            way->rest ? search_arrival(&finder->paths.search, way->rest->state)->edge : 0;
        if (!grammar_is_nonterminal(automaton->grammar, symbol) ||
            !(way->rest == NULL || sets_is_nullable(automaton->sets, next))) {
            best = best && way_length(finder, best) <= way_length(finder, way) ? best : way;
            continue;
        }
        FOR_EACH (state, &finder->paths.predecessors[way->state]) {
            bool goes_on = sets_is_nullable(automaton->sets, symbol);
            if ((goes_on && bitset_has(is_seen, *state)) ||
                !is_reduced_before(scratch->context, automaton, *state, symbol, conflict->terminal))
                continue;
            vector_push(scratch, &pending, prepend(scratch, *state, way));
            if (!goes_on)
                break; // the others are no nearer
            bitset_add(is_seen, *state);
        }
    }
    return best;
}

static void find_lr_example(Finder *finder, Conflict *conflict) {
    Arena scratch = {.context = finder->arena->context};
    const Search *search = &finder->paths.search;
    const Way *way =
        search_arrival(search, conflict->place) ? find_way(finder, conflict, &scratch) : NULL;
    if (way) {
        for (const Way *step = way->rest; step; step = step->rest)
            vector_push(finder->arena, &conflict->stack, search_arrival(search, step->state)->edge);
        path_reverse(&conflict->stack);
        for (const Arrival *step = search_arrival(search, way->state);
             step->from != NO_NUMBER && conflict->stack.count <= EXAMPLE_LENGTH_LIMIT;
             step = search_arrival(search, step->from))
            vector_push(finder->arena, &conflict->stack, step->edge);
        finish_example(finder->arena, finder->automaton->sets, conflict);
    }
    arena_release(&scratch);
}

// The shift counts as one choice, however many items it has.
static uint32_t choice_of(const Conflict *conflict, uint32_t index) {
    return index < conflict->shift_count ? LR_CHOICE_SHIFT : conflict->items.items[index];
}

static bool find_real_pair(Finder *finder, Conflict *conflict, LrChoice *choice) {
    uint32_t first_reduction = MAXIMUM(conflict->shift_count, 1);
    conflict->reality = CHOICE_NEVER_REAL;
    for (uint32_t second = first_reduction; second < conflict->items.count; second++) {
        for (uint32_t first = 0; first < second; first = MAXIMUM(first + 1, first_reduction)) {
            *choice = (LrChoice){conflict->place,
                                 conflict->terminal,
                                 {choice_of(conflict, first), choice_of(conflict, second)}};
            conflict->reality =
                lr_real_prefix(finder->arena, &finder->paths, choice, &conflict->stack);
            conflict->proved[0] = first;
            conflict->proved[1] = second;
            if (conflict->reality != CHOICE_NEVER_REAL)
                return conflict->reality == CHOICE_REAL;
        }
    }
    return false;
}

static void find_real_example(Finder *finder, Conflict *conflict) {
    LrChoice choice;
    if (!find_real_pair(finder, conflict, &choice))
        return find_lr_example(finder, conflict);
    const GrammarSets *sets = finder->automaton->sets;
    if (sets_shortest(sets, conflict->stack.items, conflict->stack.count) <= EXAMPLE_LENGTH_LIMIT &&
        conflict->stack.count <= EXAMPLE_LENGTH_LIMIT)
        conflict->proof =
            lr_counterexample(finder->arena, &finder->paths, &choice, &conflict->stack);
    path_reverse(&conflict->stack);
    finish_example(finder->arena, sets, conflict);
}

static Conflict lr_conflict(Finder *finder, uint32_t number, uint32_t terminal) {
    const Grammar *grammar = finder->automaton->grammar;
    const LrState *state = &finder->automaton->states.items[number];
    Conflict conflict = {.place = number, .terminal = terminal, .example = EXAMPLE_NONE};
    closure_compute(&finder->paths.closure, state);
    if (state->accepts && terminal == grammar->end)
        vector_push(finder->arena, &conflict.items, grammar->rules.items[0].first_item + 1);
    FOR_EACH (item, &finder->paths.closure.items)
        if (grammar->items.items[*item].next == terminal && lr_transition(state, terminal))
            vector_push(finder->arena, &conflict.items, *item);
    conflict.shift_count = conflict.items.count;
    FOR_EACH (reduction, &state->reductions) {
        const GrammarRule *rule = &grammar->rules.items[reduction->rule];
        if (bitset_has(reduction->lookaheads, terminal))
            vector_push(finder->arena, &conflict.items, rule->first_item + rule->length);
    }
    find_real_example(finder, &conflict);
    return conflict;
}

Conflicts conflicts_of_lr(Arena *arena, const LrAutomaton *automaton) {
    Finder finder = {arena, automaton, lr_paths(arena, automaton)};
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
