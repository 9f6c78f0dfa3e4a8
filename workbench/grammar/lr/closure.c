#include "workbench/grammar/lr/closure.h"

LrClosure closure_create(Arena *arena, const GrammarSets *sets) {
    uint32_t count = sets->grammar->symbols.count;
    return (LrClosure){.arena = arena,
                       .sets = sets,
                       .is_met = NEW_ARRAY(arena, bool, count),
                       .is_pending = NEW_ARRAY(arena, bool, count),
                       .lookaheads = NEW_ARRAY(arena, Bitset, count)};
}

static void add_items(LrClosure *closure) {
    const Grammar *grammar = closure->sets->grammar;
    for (uint32_t index = 0; index < closure->items.count; index++) {
        uint32_t next = grammar->items.items[closure->items.items[index]].next;
        if (!grammar_is_nonterminal(grammar, next) || closure->is_met[next])
            continue;
        closure->is_met[next] = true;
        vector_push(closure->arena, &closure->nonterminals, next);
        FOR_EACH (rule, grammar_rules_of(grammar, next))
            vector_push(closure->arena, &closure->items, grammar->rules.items[*rule].first_item);
    }
}

// [A → α • B β, a] gives B's rules the lookaheads FIRST(β a).
static void pass_on(LrClosure *closure, uint32_t item, Bitset lookaheads) {
    uint32_t next = closure->sets->grammar->items.items[item].next;
    if (!grammar_is_nonterminal(closure->sets->grammar, next))
        return;
    const SuffixFacts *rest = &closure->sets->suffixes[item + 1];
    bool grew = bitset_union(closure->lookaheads[next], rest->first);
    grew |= rest->is_nullable && bitset_union(closure->lookaheads[next], lookaheads);
    if (grew && !closure->is_pending[next]) {
        closure->is_pending[next] = true;
        vector_push(closure->arena, &closure->pending, next);
    }
}

static void add_lookaheads(LrClosure *closure) {
    const Grammar *grammar = closure->sets->grammar;
    FOR_EACH (symbol, &closure->nonterminals) {
        if (!closure->lookaheads[*symbol].words)
            closure->lookaheads[*symbol] = bitset_create(closure->arena, grammar->terminal_count);
        bitset_clear(closure->lookaheads[*symbol]);
    }
    closure->pending.count = 0;
    for (uint32_t index = 0; index < closure->state.kernel_size; index++)
        pass_on(closure, closure->state.kernel[index], closure->state.kernel_lookaheads[index]);
    for (uint32_t index = 0; index < closure->pending.count; index++) {
        uint32_t symbol = closure->pending.items[index];
        closure->is_pending[symbol] = false;
        FOR_EACH (rule, grammar_rules_of(grammar, symbol))
            pass_on(closure, grammar->rules.items[*rule].first_item, closure->lookaheads[symbol]);
    }
}

void closure_compute(LrClosure *closure, const LrState *state) {
    FOR_EACH (symbol, &closure->nonterminals)
        closure->is_met[*symbol] = false;
    closure->nonterminals.count = closure->items.count = 0;
    closure->state = *state;
    numbers_append(closure->arena, &closure->items, state->kernel, state->kernel_size);
    add_items(closure);
    if (state->kernel_lookaheads)
        add_lookaheads(closure);
}

Bitset closure_lookaheads(const LrClosure *closure, uint32_t index) {
    if (index < closure->state.kernel_size)
        return closure->state.kernel_lookaheads[index];
    return closure
        ->lookaheads[grammar_item_rule(closure->sets->grammar, closure->items.items[index])->left];
}
