// The canonical collection of LR(0) or LR(1) item sets. The two differ in one thing: whether the
// lookaheads are part of what tells one kernel from another.

#include "base/sort.h"
#include "workbench/grammar/lr/closure.h"
#include "workbench/grammar/lr/stages.h"

// An item, and the number of its set of lookaheads, which is always 0 for LR(0).
typedef struct {
    uint32_t item, lookaheads;
} KernelItem;

typedef VECTOR(KernelItem) Kernel;

typedef struct {
    Arena *arena, scratch;
    LrAutomaton *automaton;
    const Grammar *grammar;
    bool has_lookaheads;
    LrClosure closure;
    Numbering kernels, lookahead_sets;
    // Most transitions of a real grammar lead to a kernel of one item, such as a keyword's. This
    // remembers the last one for each item, which spares the hashing.
    struct Single {
        uint32_t lookaheads, state;
    } * singles;

    // Of the state being expanded:
    Numbers symbols; // that stand after a dot, in the order met
    Bitset has_symbol;
    Kernel *successors; // by symbol
    uint32_t *targets;  // by symbol
} Collector;

// For kernel items and for reductions, which both start with the number that orders them.
static int compare_leading_numbers(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left, second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

static uint32_t number_lookaheads(Collector *collector, Bitset set) {
    return numbering_add(collector->arena, &collector->lookahead_sets, set.words,
                         set.word_count * sizeof(uint64_t));
}

static Bitset lookaheads_numbered(const Collector *collector, uint32_t number) {
    if (!collector->has_lookaheads)
        return (Bitset){0};
    return (Bitset){(uint64_t *)collector->lookahead_sets.keys.items[number],
                    collector->automaton->sets->first[0].word_count};
}

static void add_state(Collector *collector, const Kernel *kernel) {
    uint32_t *items = NEW_ARRAY(collector->arena, uint32_t, kernel->count);
    Bitset *lookaheads =
        collector->has_lookaheads ? NEW_ARRAY(collector->arena, Bitset, kernel->count) : NULL;
    for (uint32_t index = 0; index < kernel->count; index++) {
        items[index] = kernel->items[index].item;
        if (lookaheads)
            lookaheads[index] = lookaheads_numbered(collector, kernel->items[index].lookaheads);
    }
    vector_push(
        collector->arena, &collector->automaton->states,
        (LrState){.kernel = items, .kernel_size = kernel->count, .kernel_lookaheads = lookaheads});
}

static uint32_t state_for(Collector *collector, Kernel *kernel) {
    struct Single *single = kernel->count == 1 ? &collector->singles[kernel->items->item] : NULL;
    if (single && single->state && single->lookaheads == kernel->items->lookaheads)
        return single->state;
    sort_items(collector->arena->context, kernel->items, kernel->count, sizeof(KernelItem),
               compare_leading_numbers);
    uint32_t state = numbering_add(&collector->scratch, &collector->kernels, kernel->items,
                                   kernel->count * sizeof(KernelItem));
    if (state == collector->automaton->states.count)
        add_state(collector, kernel);
    if (single)
        *single = (struct Single){kernel->items->lookaheads, state};
    return state;
}

// Makes each item of the closure a reduction, or moves its dot into a successor's kernel.
static void advance_items(Collector *collector, LrState *state) {
    const LrClosure *closure = &collector->closure;
    const uint64_t *last_set = NULL;
    uint32_t lookaheads = 0;
    for (uint32_t index = 0; index < closure->items.count; index++) {
        uint32_t number = closure->items.items[index];
        GrammarItem item = collector->grammar->items.items[number];
        if (collector->has_lookaheads && closure_lookaheads(closure, index).words != last_set) {
            last_set = closure_lookaheads(closure, index).words;
            lookaheads = number_lookaheads(collector, closure_lookaheads(closure, index));
        }
        if (item.next == NO_NUMBER && item.rule == 0) {
            state->accepts = true;
        } else if (item.next == NO_NUMBER) {
            vector_push(collector->arena, &state->reductions,
                        (LrReduction){item.rule, lookaheads_numbered(collector, lookaheads)});
        } else {
            if (!bitset_has(collector->has_symbol, item.next))
                vector_push(&collector->scratch, &collector->symbols, item.next);
            bitset_add(collector->has_symbol, item.next);
            vector_push(&collector->scratch, &collector->successors[item.next],
                        (KernelItem){number + 1, lookaheads});
        }
    }
    sort_items(collector->arena->context, state->reductions.items, state->reductions.count,
               sizeof(LrReduction), compare_leading_numbers);
}

// New states are numbered in the order of the items that lead to them, as one does by hand.
static void expand(Collector *collector, uint32_t number) {
    LrState state = collector->automaton->states.items[number];
    closure_compute(&collector->closure, &state);
    collector->symbols.count = 0;
    advance_items(collector, &state);
    FOR_EACH (symbol, &collector->symbols) {
        collector->targets[*symbol] = state_for(collector, &collector->successors[*symbol]);
        collector->successors[*symbol].count = 0;
    }
    state.transitions.capacity = collector->symbols.count;
    state.transitions.items = NEW_ARRAY(collector->arena, LrTransition, collector->symbols.count);
    FOR_EACH_BIT (symbol, collector->has_symbol)
        state.transitions.items[state.transitions.count++] =
            (LrTransition){symbol, collector->targets[symbol]};
    bitset_clear(collector->has_symbol);
    collector->automaton->states.items[number] = state;
}

static void start_collection(Collector *collector) {
    const Grammar *grammar = collector->grammar;
    Arena *scratch = &collector->scratch;
    collector->closure = closure_create(scratch, collector->automaton->sets);
    collector->singles = NEW_ARRAY(scratch, struct Single, grammar->items.count);
    collector->has_symbol = bitset_create(scratch, grammar->symbols.count);
    collector->successors = NEW_ARRAY(scratch, Kernel, grammar->symbols.count);
    collector->targets = NEW_ARRAY(scratch, uint32_t, grammar->symbols.count);
    // [S' → • S, $]
    KernelItem first = {
        0, number_lookaheads(collector, collector->automaton->sets->first[grammar->end])};
    state_for(collector, &(Kernel){&first, 1, 1});
}

bool lr_collect_states(Arena *arena, LrAutomaton *automaton, uint32_t state_limit) {
    Collector collector = {.arena = arena,
                           .automaton = automaton,
                           .grammar = automaton->grammar,
                           .has_lookaheads = automaton->method == METHOD_LR1,
                           .scratch.context = arena->context};
    start_collection(&collector);
    uint64_t room_used = 0;
    bool fits = true;
    for (uint32_t state = 0; fits && state < automaton->states.count; state++) {
        expand(&collector, state);
        room_used += collector.closure.items.count;
        fits = automaton->states.count <= state_limit &&
               room_used <= (uint64_t)state_limit * LR_ROOM_PER_STATE;
    }
    arena_release(&collector.scratch);
    return fits;
}
