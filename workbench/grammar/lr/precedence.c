// Settles conflicts by precedence, exactly as bison does, so that the two count alike.
#include "workbench/grammar/lr/stages.h"

// False where both have one level, and `%precedence` gave it no associativity.
static bool choose(const Grammar *grammar, uint32_t of_rule, uint32_t of_terminal,
                   LrActionKind *outcome) {
    Associativity associativity = grammar->levels.items[of_terminal - 1].associativity;
    if (of_rule != of_terminal)
        *outcome = of_rule > of_terminal ? LR_REDUCE : LR_SHIFT;
    else
        *outcome = associativity == GROUPS_LEFT    ? LR_REDUCE
                   : associativity == GROUPS_RIGHT ? LR_SHIFT
                                                   : LR_ERROR;
    return of_rule != of_terminal || associativity != GROUPS_UNSAID;
}

static void settle(Arena *arena, const Grammar *grammar, LrState *state, LrReduction *reduction) {
    uint32_t of_rule = grammar->rules.items[reduction->rule].precedence;
    if (!of_rule)
        return;
    Bitset lookaheads = bitset_create(arena, grammar->terminal_count);
    bitset_copy(lookaheads, reduction->lookaheads);
    reduction->lookaheads = lookaheads;
    uint32_t kept = 0;
    FOR_EACH (transition, &state->transitions) {
        uint32_t symbol = transition->symbol, of_symbol = grammar->symbols.items[symbol].precedence;
        LrActionKind outcome = LR_SHIFT;
        bool is_settled = of_symbol && bitset_has(lookaheads, symbol) &&
                          choose(grammar, of_rule, of_symbol, &outcome);
        if (is_settled)
            vector_push(arena, &state->settlements,
                        (LrSettlement){reduction->rule, symbol, outcome});
        if (is_settled && outcome != LR_REDUCE)
            bitset_remove(lookaheads, symbol);
        if (!is_settled || outcome == LR_SHIFT)
            state->transitions.items[kept++] = *transition;
    }
    state->transitions.count = kept;
}

static void drop_unreachable_states(Arena *arena, LrAutomaton *automaton) {
    LrState *states = automaton->states.items;
    uint32_t *numbers = numbers_filled(arena, automaton->states.count, NO_NUMBER);
    Numbers reached = {0};
    vector_push(arena, &reached, numbers[0] = 0);
    for (uint32_t index = 0; index < reached.count; index++) {
        const LrState *state = &states[reached.items[index]];
        FOR_EACH (transition, &state->transitions) {
            if (numbers[transition->target] == NO_NUMBER)
                vector_push(arena, &reached, transition->target);
            numbers[transition->target] = 0;
        }
    }
    numbers_sort(arena->context, &reached);
    for (uint32_t index = 0; index < reached.count; index++) {
        numbers[reached.items[index]] = index;
        states[index] = states[reached.items[index]];
    }
    automaton->states.count = reached.count;
    FOR_EACH (state, &automaton->states)
        FOR_EACH (transition, &state->transitions)
            transition->target = numbers[transition->target];
}

void lr_apply_precedence(Arena *arena, LrAutomaton *automaton) {
    if (!automaton->grammar->levels.count)
        return;
    FOR_EACH (state, &automaton->states)
        FOR_EACH (reduction, &state->reductions)
            settle(arena, automaton->grammar, state, reduction);
    if (!automaton->grammar->keeps_unreachable_states)
        drop_unreachable_states(arena, automaton);
}
