// Two parsers start from the conflict, each with one of its actions, and then try every action
// while they read the same symbols. If their stacks become equal, any ending gives a word with two
// trees. A stack may be known only near its top: it then grows downward when a reduction needs
// that.
#include "workbench/grammar/lr/counterexample.h"

#include <string.h>

#include "workbench/grammar/lr/ending.h"
#include "workbench/grammar/parse/derivation.h"
#include "workbench/grammar/path.h"

// The costs only order the search. A symbol that no kernel item asks for seldom helps.
enum { COST_OF_MOVE = 1, COST_OF_TOKEN = 8, COST_OF_STRAYING = 24 };
// Empty rules could pile up states forever, for next to nothing.
enum { COST_OF_EMPTY_RULE = 4, LEAST_EFFORT = 1000, EFFORT_PER_SEARCH = 100000 };

typedef struct {
    enum { MOVE_START, MOVE_REDUCE, MOVE_SHIFT, MOVE_DEEPEN } kind;
    uint32_t number; // a rule, a symbol, or the state that goes under the stacks
    bool moves[2];   // which of the parsers make it
} Move;

#define ANY_ACTION (LR_CHOICE_SHIFT - 1)

typedef struct {
    Numbers stacks[2];  // of states, from a bottom that they share
    uint32_t duties[2]; // the action that each must take next, or ANY_ACTION
    bool has_shifted;   // the conflict's terminal
    Bitset lookaheads;  // that all the reductions since the last shift allow
} Rivals;

typedef struct {
    Arena arena;
    LrPaths *paths;
    const LrAutomaton *automaton;
    uint32_t terminal;
    Numbering keys;
    VECTOR(Rivals) nodes;
    VECTOR(Move) moves; // the edges of the search
    Search search;
    Numbers key;
    Bitset everything;
    uint64_t effort; // in states written
} Race;

static bool are_equal(const Rivals *rivals) {
    const Numbers *stacks = rivals->stacks;
    return rivals->duties[0] == rivals->duties[1] && stacks[0].count == stacks[1].count &&
           !memcmp(stacks[0].items, stacks[1].items, stacks[0].count * sizeof(uint32_t));
}

static const LrState *top_of(const Race *race, const Numbers *stack) {
    return &race->automaton->states.items[vector_last(stack)];
}

static void offer(Race *race, uint32_t from, Rivals rivals, Move move, uint64_t cost) {
    uint32_t header[] = {rivals.duties[0], rivals.duties[1], rivals.has_shifted,
                         rivals.stacks[0].count};
    race->key.count = 0;
    numbers_append(&race->arena, &race->key, header, COUNT_OF(header));
    for (int side = 0; side < 2; side++)
        numbers_append(&race->arena, &race->key, rivals.stacks[side].items,
                       rivals.stacks[side].count);
    race->effort += race->key.count;
    uint32_t node = numbering_add(&race->arena, &race->keys, race->key.items,
                                  race->key.count * sizeof(uint32_t));
    cost += from == NO_NUMBER ? 0 : search_arrival(&race->search, from)->distance;
    if (node == race->nodes.count)
        vector_push(&race->arena, &race->nodes, rivals);
    else if (cost < search_arrival(&race->search, node)->distance)
        race->nodes.items[node] = rivals;
    search_offer(&race->search, node, (Arrival){cost, from, race->moves.count});
    vector_push(&race->arena, &race->moves, move);
}

// The first `kept` states, then one more.
static Numbers with_top(Race *race, const Numbers *stack, uint32_t kept, uint32_t state) {
    Numbers changed = {NEW_ARRAY(&race->arena, uint32_t, kept + 1), kept + 1, kept + 1};
    memcpy(changed.items, stack->items, kept * sizeof(uint32_t));
    changed.items[kept] = state;
    return changed;
}

// Parsers that are equal move together. False if the stack is not known deep enough.
static bool offer_reduction(Race *race, uint32_t node, int side, const LrReduction *reduction) {
    Rivals rivals = race->nodes.items[node];
    const GrammarRule *rule = &race->automaton->grammar->rules.items[reduction->rule];
    uint32_t duty = rivals.duties[side];
    if ((duty != ANY_ACTION && duty != rule->first_item + rule->length) ||
        !bitset_intersects(rivals.lookaheads, reduction->lookaheads))
        return true;
    Numbers stack = rivals.stacks[side];
    if (rule->length >= stack.count)
        return false;
    stack.count -= rule->length;
    stack = with_top(race, &stack, stack.count,
                     lr_transition(top_of(race, &stack), rule->left)->target);
    Move move = {MOVE_REDUCE, reduction->rule, {side == 0, side == 1 || are_equal(&rivals)}};
    for (int mover = 0; mover < 2; mover++) {
        rivals.stacks[mover] = move.moves[mover] ? stack : rivals.stacks[mover];
        rivals.duties[mover] = move.moves[mover] ? ANY_ACTION : rivals.duties[mover];
    }
    Bitset allowed = bitset_create(&race->arena, race->automaton->grammar->terminal_count);
    for (uint32_t word = 0; word < allowed.word_count; word++)
        allowed.words[word] = rivals.lookaheads.words[word] & reduction->lookaheads.words[word];
    rivals.lookaheads = allowed;
    offer(race, node, rivals, move, rule->length ? COST_OF_MOVE : COST_OF_EMPTY_RULE);
    return true;
}

static void offer_deeper_stacks(Race *race, uint32_t node) {
    Rivals known = race->nodes.items[node];
    uint32_t bottom = known.stacks[0].items[0];
    FOR_EACH (state, &race->paths->predecessors[bottom]) {
        Rivals rivals = known;
        for (int side = 0; side < 2; side++) {
            rivals.stacks[side] = (Numbers){0};
            vector_push(&race->arena, &rivals.stacks[side], *state);
            numbers_append(&race->arena, &rivals.stacks[side], known.stacks[side].items,
                           known.stacks[side].count);
        }
        offer(race, node, rivals, (Move){.kind = MOVE_DEEPEN, .number = *state},
              COST_OF_MOVE + COST_OF_TOKEN * lr_detour(race->paths, bottom, *state));
    }
}

static bool kernel_wants(const Grammar *grammar, const LrState *state, uint32_t symbol) {
    for (uint32_t index = 0; index < state->kernel_size; index++)
        if (grammar->items.items[state->kernel[index]].next == symbol)
            return true;
    return false;
}

static bool may_shift(const Rivals *rivals) {
    return rivals->duties[0] >= ANY_ACTION && rivals->duties[1] >= ANY_ACTION;
}

static void offer_shift(Race *race, uint32_t node, uint32_t symbol) {
    const GrammarSets *sets = race->automaton->sets;
    Rivals rivals = race->nodes.items[node];
    const LrState *tops[] = {top_of(race, &rivals.stacks[0]), top_of(race, &rivals.stacks[1])};
    if (!lr_transition(tops[1], symbol) || (!rivals.has_shifted && symbol != race->terminal) ||
        !(sets_is_nullable(sets, symbol) ||
          bitset_intersects(sets->first[symbol], rivals.lookaheads)))
        return;
    for (int side = 0; side < 2; side++) {
        rivals.stacks[side] = with_top(race, &rivals.stacks[side], rivals.stacks[side].count,
                                       lr_transition(tops[side], symbol)->target);
        rivals.duties[side] = ANY_ACTION;
    }
    bool strays = rivals.has_shifted && !kernel_wants(sets->grammar, tops[0], symbol) &&
                  !kernel_wants(sets->grammar, tops[1], symbol);
    rivals.has_shifted = true;
    rivals.lookaheads = sets_is_nullable(sets, symbol) ? rivals.lookaheads : race->everything;
    offer(race, node, rivals, (Move){MOVE_SHIFT, symbol, {true, true}},
          COST_OF_MOVE + COST_OF_TOKEN * sets->shortest[symbol] + (strays ? COST_OF_STRAYING : 0));
}

static void offer_moves(Race *race, uint32_t node) {
    Rivals rivals = race->nodes.items[node];
    bool is_deep_enough = true;
    for (int side = 0; side < (are_equal(&rivals) ? 1 : 2); side++)
        FOR_EACH (reduction, &top_of(race, &rivals.stacks[side])->reductions)
            is_deep_enough &= offer_reduction(race, node, side, reduction);
    if (!is_deep_enough)
        offer_deeper_stacks(race, node);
    if (may_shift(&rivals))
        FOR_EACH (transition, &top_of(race, &rivals.stacks[0])->transitions)
            offer_shift(race, node, transition->symbol);
}

static bool is_finished(const Race *race, Rivals rivals) {
    if (!may_shift(&rivals))
        return false;
    rivals.duties[0] = rivals.duties[1];
    return are_equal(&rivals) &&
           (rivals.has_shifted || (race->terminal == race->automaton->grammar->end &&
                                   top_of(race, &rivals.stacks[0])->accepts));
}

// The node at which the two parsers agree, or NO_NUMBER.
static uint32_t run_race(Race *race, const Numbers *states, const uint32_t *actions) {
    uint32_t count = race->automaton->grammar->terminal_count;
    Rivals start = {{*states, *states},
                    {actions[0], actions[1]},
                    .lookaheads = bitset_create(&race->arena, count)};
    bitset_add(start.lookaheads, race->terminal);
    race->everything = bitset_create(&race->arena, count);
    memset(race->everything.words, 0xff, race->everything.word_count * sizeof(uint64_t));
    race->search.arena = &race->arena;
    offer(race, NO_NUMBER, start, (Move){.kind = MOVE_START}, 0);
    uint64_t *effort_left = &race->paths->counterexample_effort;
    // Each search leaves most of the effort to those that come later.
    uint64_t allowed = MINIMUM(*effort_left / 16 + LEAST_EFFORT, EFFORT_PER_SEARCH);
    uint32_t node;
    while ((node = race->effort > allowed ? NO_NUMBER : search_next(&race->search)) != NO_NUMBER &&
           !is_finished(race, race->nodes.items[node]))
        offer_moves(race, node);
    *effort_left -= MINIMUM(*effort_left, race->effort);
    return node;
}

// A parse as the rules that it reduces, in order.
typedef struct {
    Arena *arena;
    const GrammarSets *sets;
    Numbers reduced;
} Replay;

// Reduces the shortest words of some symbols. That is their rightmost derivation, backward.
static void replay_symbols(Replay *replay, const uint32_t *symbols, uint32_t count) {
    const Grammar *grammar = replay->sets->grammar;
    Numbers pending = {0}, rules = {0};
    numbers_append(replay->arena, &pending, symbols, count);
    while (pending.count && replay->reduced.count + rules.count <= COUNTEREXAMPLE_SIZE_LIMIT) {
        uint32_t symbol = vector_pop(&pending);
        if (grammar_is_terminal(grammar, symbol))
            continue;
        const GrammarRule *rule = &grammar->rules.items[replay->sets->shortest_rule[symbol]];
        vector_push(replay->arena, &rules, replay->sets->shortest_rule[symbol]);
        numbers_append(replay->arena, &pending, rule->right, rule->length);
    }
    FOR_EACH_REVERSED (rule, &rules)
        vector_push(replay->arena, &replay->reduced, *rule);
}

static void replay_ending(Replay *replay, const LrEnding *ending) {
    const Grammar *grammar = replay->sets->grammar;
    FOR_EACH (item, &ending->items) {
        const GrammarRule *rule = grammar_item_rule(grammar, *item);
        uint32_t dot = grammar_item_dot(grammar, *item);
        replay_symbols(replay, rule->right + dot, rule->length - dot);
        if (rule->left != grammar->goal)
            vector_push(replay->arena, &replay->reduced, grammar->items.items[*item].rule);
    }
}

static Numbers states_along(Arena *arena, const LrAutomaton *automaton, const Numbers *symbols) {
    Numbers states = {0};
    vector_push(arena, &states, 0);
    FOR_EACH (symbol, symbols)
        vector_push(arena, &states,
                    lr_transition(&automaton->states.items[vector_last(&states)], *symbol)->target);
    return states;
}

typedef struct {
    Numbers stack; // the symbols under the conflict
    Numbers trees[2];
} Outcome;

// The symbols of the whole stack at the start, given the states that were known then.
static Numbers starting_stack(Race *race, const Numbers *edges, const Numbers *states) {
    Numbers known = {0};
    FOR_EACH_REVERSED (edge, edges)
        if (race->moves.items[*edge].kind == MOVE_DEEPEN)
            vector_push(&race->arena, &known, race->moves.items[*edge].number);
    numbers_append(&race->arena, &known, states->items, states->count);
    Numbers symbols = path_edges(&race->arena, &race->paths->search, known.items[0]);
    for (uint32_t depth = 1; depth < known.count; depth++)
        vector_push(&race->arena, &symbols, lr_way_in(race->paths, known.items[depth])->edge);
    return symbols;
}

static LrEnding ending_after(Race *race, const Numbers *top) {
    Numbers below = path_edges(&race->arena, &race->paths->search, top->items[0]);
    Numbers states = states_along(&race->arena, race->automaton, &below);
    numbers_append(&race->arena, &states, top->items + 1, top->count - 1);
    return lr_shortest_ending(&race->arena, race->automaton, &states);
}

static bool replay_race(Arena *arena, Race *race, uint32_t end, Outcome *outcome) {
    Numbers edges = path_edges(&race->arena, &race->search, end);
    Numbers stack = starting_stack(race, &edges, &race->nodes.items[0].stacks[0]);
    LrEnding ending = ending_after(race, &race->nodes.items[end].stacks[0]);
    for (int side = 0; side < 2; side++) {
        Replay replay = {.arena = &race->arena, .sets = race->automaton->sets};
        replay_symbols(&replay, stack.items, stack.count);
        FOR_EACH (edge, &edges) {
            const Move *move = &race->moves.items[*edge];
            if (move->kind == MOVE_SHIFT)
                replay_symbols(&replay, &move->number, 1);
            else if (move->moves[side])
                vector_push(&race->arena, &replay.reduced, move->number);
        }
        replay_ending(&replay, &ending);
        if (ending.length == NO_WORD || replay.reduced.count > COUNTEREXAMPLE_SIZE_LIMIT)
            return false;
        path_reverse(&replay.reduced);
        outcome->trees[side] = derivation_mirror(arena, race->automaton->grammar, &replay.reduced);
    }
    outcome->stack = (Numbers){0};
    numbers_append(arena, &outcome->stack, stack.items, stack.count);
    return true;
}

static bool race_from(Arena *arena, LrPaths *paths, const LrChoice *choice, const Numbers *states,
                      Outcome *outcome) {
    Race race = {.arena = {.context = arena->context},
                 .paths = paths,
                 .automaton = paths->automaton,
                 .terminal = choice->terminal};
    uint32_t end = run_race(&race, states, choice->actions);
    bool is_found = end != NO_NUMBER && replay_race(arena, &race, end, outcome);
    arena_release(&race.arena);
    return is_found;
}

Counterexample lr_counterexample(Arena *arena, LrPaths *paths, const LrChoice *choice,
                                 Numbers *stack) {
    Numbers states = states_along(arena, paths->automaton, stack);
    Numbers top = {&vector_last(&states), 1, 1};
    Outcome outcome = {0};
    Counterexample proof = {.is_found = true};
    for (int side = 0; side < 2; side++) {
        LrChoice alone = *choice; // a parser that races itself only has to read the terminal
        alone.actions[!side] = choice->actions[side];
        proof.is_found = proof.is_found && race_from(arena, paths, &alone, &states, &outcome);
        proof.trees[side] = outcome.trees[side];
    }
    proof.is_one_word = race_from(arena, paths, choice, &states, &outcome) ||
                        race_from(arena, paths, choice, &top, &outcome);
    proof.is_found |= proof.is_one_word;
    *stack = proof.is_one_word ? outcome.stack : *stack;
    for (int side = 0; side < 2 && proof.is_found; side++) {
        proof.trees[side] = proof.is_one_word ? outcome.trees[side] : proof.trees[side];
        proof.words[side] = derivation_word(arena, paths->automaton->grammar, &proof.trees[side]);
    }
    return proof;
}
