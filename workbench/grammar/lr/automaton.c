#include "workbench/grammar/lr/stages.h"

// LR(0) reduces whatever comes next; SLR only before what can follow the rule's left side.
static void add_simple_lookaheads(Arena *arena, LrAutomaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Bitset everything = bitset_create(arena, grammar->terminal_count);
    for (uint32_t terminal = 0; terminal < grammar->terminal_count; terminal++)
        bitset_add(everything, terminal);
    FOR_EACH (state, &automaton->states)
        FOR_EACH (reduction, &state->reductions)
            reduction->lookaheads =
                automaton->method == METHOD_LR0
                    ? everything
                    : automaton->sets->follow[grammar->rules.items[reduction->rule].left];
}

static void count_conflicts(Arena *arena, LrAutomaton *automaton) {
    LrRow row = lr_row_create(arena, automaton->grammar);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        if (!automaton->states.items[state].reductions.count)
            continue;
        lr_row_read(&row, automaton, state);
        automaton->shift_reduce_count += row.shift_reduce_count;
        automaton->reduce_reduce_count += row.reduce_reduce_count;
        automaton->settled_count += automaton->states.items[state].settlements.count;
    }
}

const LrAutomaton *lr_build(Arena *arena, const GrammarSets *sets, LrRequest request) {
    LrAutomaton *automaton = NEW(arena, LrAutomaton);
    *automaton = (LrAutomaton){.sets = sets, .grammar = sets->grammar, .method = request.method};
    if (!lr_collect_states(arena, automaton, request.state_limit))
        return NULL;
    if (request.method == METHOD_LALR && !lr_add_lalr_lookaheads(arena, automaton, request))
        return NULL;
    if (request.method == METHOD_LR0 || request.method == METHOD_SLR)
        add_simple_lookaheads(arena, automaton);
    lr_apply_precedence(arena, automaton);
    count_conflicts(arena, automaton);
    return automaton;
}

const LrTransition *lr_transition(const LrState *state, uint32_t symbol) {
    const LrTransition *first = state->transitions.items;
    for (uint32_t count = state->transitions.count; count > 1; count -= count / 2)
        first += first[count / 2].symbol <= symbol ? count / 2 : 0;
    return state->transitions.count && first->symbol == symbol ? first : NULL;
}

static LrAction shift_or_accept(const LrAutomaton *automaton, const LrState *state,
                                uint32_t terminal) {
    if (state->accepts && terminal == automaton->grammar->end)
        return (LrAction){LR_ACCEPT, 0};
    const LrTransition *shift = lr_transition(state, terminal);
    return shift ? (LrAction){LR_SHIFT, shift->target} : (LrAction){LR_ERROR, 0};
}

void lr_actions(Arena *arena, const LrAutomaton *automaton, uint32_t state, uint32_t terminal,
                LrActions *actions) {
    actions->count = 0;
    LrAction shift = shift_or_accept(automaton, &automaton->states.items[state], terminal);
    if (shift.kind != LR_ERROR)
        vector_push(arena, actions, shift);
    FOR_EACH (reduction, &automaton->states.items[state].reductions)
        if (bitset_has(reduction->lookaheads, terminal))
            vector_push(arena, actions, (LrAction){LR_REDUCE, reduction->rule});
}

LrAction lr_action(const LrAutomaton *automaton, uint32_t state, uint32_t terminal) {
    const LrState *row = &automaton->states.items[state];
    LrAction shift = shift_or_accept(automaton, row, terminal);
    if (shift.kind != LR_ERROR)
        return shift;
    FOR_EACH (settlement, &row->settlements) // `%nonassoc` overrules the other reductions too
        if (settlement->terminal == terminal && settlement->outcome == LR_ERROR)
            return shift;
    FOR_EACH (reduction, &row->reductions)
        if (bitset_has(reduction->lookaheads, terminal))
            return (LrAction){LR_REDUCE, reduction->rule};
    return shift;
}

LrRow lr_row_create(Arena *arena, const Grammar *grammar) {
    return (LrRow){.filled = bitset_create(arena, grammar->terminal_count),
                   .conflicts = bitset_create(arena, grammar->terminal_count)};
}

static void add_shift(LrRow *row, uint32_t terminal) {
    if (bitset_has(row->filled, terminal)) {
        bitset_add(row->conflicts, terminal);
        row->shift_reduce_count++;
    }
    bitset_add(row->filled, terminal);
}

// As bison counts: a cell has a reduce/reduce conflict for each reduction after its first, and one
// shift/reduce conflict if it has a shift as well.
void lr_row_read(LrRow *row, const LrAutomaton *automaton, uint32_t state) {
    const LrState *read = &automaton->states.items[state];
    bitset_clear(row->filled);
    bitset_clear(row->conflicts);
    row->shift_reduce_count = row->reduce_reduce_count = 0;
    FOR_EACH (reduction, &read->reductions) {
        for (uint32_t word = 0; word < row->filled.word_count; word++) {
            uint64_t again = row->filled.words[word] & reduction->lookaheads.words[word];
            row->reduce_reduce_count += again ? (uint32_t)__builtin_popcountll(again) : 0;
            row->conflicts.words[word] |= again;
            row->filled.words[word] |= reduction->lookaheads.words[word];
        }
    }
    uint32_t end = automaton->grammar->end;
    FOR_EACH (transition, &read->transitions)
        if (transition->symbol < end || (transition->symbol == end && !read->accepts))
            add_shift(row, transition->symbol);
    if (read->accepts)
        add_shift(row, end);
}
