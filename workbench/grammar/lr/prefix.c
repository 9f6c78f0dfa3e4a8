// An item of a state is valid on every stack that ends in that state, but a reduction is real only
// if the terminal can follow it on the stack at hand. So the search goes back from the conflict,
// along each reducing item and out to the items that predicted it, until one has the terminal next.
#include "workbench/grammar/lr/prefix.h"

#include "workbench/grammar/path.h"

LrPaths lr_paths(Arena *arena, const LrAutomaton *automaton) {
    LrPaths paths = {automaton,
                     {.arena = arena},
                     NEW_ARRAY(arena, Numbers, automaton->states.count),
                     NEW_ARRAY(arena, Numbers, automaton->states.count),
                     closure_create(arena, automaton->sets),
                     PREFIX_EFFORT,
                     COUNTEREXAMPLE_EFFORT};
    search_offer(&paths.search, 0, (Arrival){0, NO_NUMBER, NO_NUMBER});
    for (uint32_t state; (state = search_next(&paths.search)) != NO_NUMBER;) {
        uint64_t distance = lr_way_in(&paths, state)->distance;
        FOR_EACH (transition, &automaton->states.items[state].transitions) {
            uint64_t length = automaton->sets->shortest[transition->symbol];
            if (length == NO_WORD)
                continue;
            search_offer(&paths.search, transition->target,
                         (Arrival){distance + length, state, transition->symbol});
            vector_push(arena, &paths.predecessors[transition->target], state);
        }
    }
    return paths;
}

uint64_t lr_detour(const LrPaths *paths, uint32_t state, uint32_t predecessor) {
    const Arrival *way = lr_way_in(paths, state);
    return lr_way_in(paths, predecessor)->distance + paths->automaton->sets->shortest[way->edge] -
           way->distance;
}

#define SATISFIED LR_CHOICE_SHIFT // a shift asks nothing of the stack
enum { EFFORT_PER_OFFER = 16 };

// For each action, the item after whose rule the terminal must come, or SATISFIED.
typedef struct {
    uint32_t state;
    uint32_t items[2];
} Demand;

typedef struct {
    Arena scratch;
    LrPaths *paths;
    uint32_t terminal;
    Numbering demands;
    Search search; // an edge is the symbol that was gone back over, or NO_NUMBER
} PrefixSearch;

static void spend(LrPaths *paths, uint64_t effort) {
    paths->prefix_effort -= MINIMUM(effort, paths->prefix_effort);
}

static void offer(PrefixSearch *search, Demand demand, Arrival arrival) {
    spend(search->paths, EFFORT_PER_OFFER);
    search_offer(&search->search,
                 numbering_add(&search->scratch, &search->demands, &demand, sizeof demand),
                 arrival);
}

static const Numbers *items_of(LrPaths *paths, uint32_t state) {
    Numbers *items = &paths->items[state];
    if (!items->count) {
        closure_compute(&paths->closure, &paths->automaton->states.items[state]);
        numbers_append(paths->closure.arena, items, paths->closure.items.items,
                       paths->closure.items.count);
    }
    spend(paths, items->count);
    return items;
}

// The item of that action has its dot at the start. Only the end marker follows rule 0.
static void offer_predictors(PrefixSearch *search, Demand demand, int action, Arrival arrival) {
    const GrammarSets *sets = search->paths->automaton->sets;
    uint32_t left = grammar_item_rule(sets->grammar, demand.items[action])->left;
    demand.items[action] = SATISFIED;
    if (left == sets->grammar->goal && search->terminal == sets->grammar->end)
        offer(search, demand, arrival);
    const Numbers *items = items_of(search->paths, demand.state);
    FOR_EACH (item, items) {
        if (sets->grammar->items.items[*item].next != left)
            continue;
        const SuffixFacts *rest = &sets->suffixes[*item + 1];
        demand.items[action] = bitset_has(rest->first, search->terminal) ? SATISFIED : *item;
        if (demand.items[action] == SATISFIED || rest->is_nullable)
            offer(search, demand, arrival);
    }
}

static void offer_earlier(PrefixSearch *search, uint32_t node, Demand demand) {
    LrPaths *paths = search->paths;
    uint64_t distance = search_arrival(&search->search, node)->distance;
    for (int action = 0; action < 2; action++) {
        uint32_t item = demand.items[action];
        if (item != SATISFIED && grammar_item_dot(paths->automaton->grammar, item) == 0)
            return offer_predictors(search, demand, action, (Arrival){distance, node, NO_NUMBER});
    }
    for (int action = 0; action < 2; action++)
        demand.items[action] -= demand.items[action] != SATISFIED;
    FOR_EACH (state, &paths->predecessors[demand.state])
        offer(search, (Demand){*state, {demand.items[0], demand.items[1]}},
              (Arrival){distance + lr_detour(paths, demand.state, *state), node,
                        lr_way_in(paths, demand.state)->edge});
}

ChoiceReality lr_real_prefix(Arena *arena, LrPaths *paths, const LrChoice *choice, Numbers *stack) {
    if (!lr_way_in(paths, choice->state))
        return CHOICE_NEVER_REAL;
    PrefixSearch search = {
        .scratch = {.context = arena->context}, .paths = paths, .terminal = choice->terminal};
    search.search.arena = &search.scratch;
    offer(&search, (Demand){choice->state, {choice->actions[0], choice->actions[1]}},
          (Arrival){0, NO_NUMBER, NO_NUMBER});
    uint32_t node = NO_NUMBER;
    while (paths->prefix_effort && (node = search_next(&search.search)) != NO_NUMBER) {
        Demand demand = *(const Demand *)search.demands.keys.items[node];
        if (demand.items[0] == SATISFIED && demand.items[1] == SATISFIED) {
            *stack = path_edges(arena, &paths->search, demand.state);
            Numbers passed = path_edges(&search.scratch, &search.search, node);
            FOR_EACH_REVERSED (symbol, &passed)
                if (*symbol != NO_NUMBER)
                    vector_push(arena, stack, *symbol);
            break;
        }
        offer_earlier(&search, node, demand);
    }
    arena_release(&search.scratch);
    return !paths->prefix_effort ? CHOICE_UNDECIDED
           : node == NO_NUMBER   ? CHOICE_NEVER_REAL
                                 : CHOICE_REAL;
}
