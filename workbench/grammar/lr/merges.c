#include "workbench/grammar/lr/merges.h"

#include <assert.h>

static Numbers rules_reduced(Arena *arena, const LrState *state, uint32_t terminal) {
    Numbers rules = {0};
    FOR_EACH (reduction, &state->reductions)
        if (bitset_has(reduction->lookaheads, terminal))
            vector_push(arena, &rules, reduction->rule);
    return rules;
}

// Shifts depend only on the items, so merging makes no shift/reduce conflict that a member lacks.
static void find_conflicts(Arena *arena, const LrState *state, const LrAutomaton *canonical,
                           Bitset terminals, Merge *merge) {
    FOR_EACH_BIT (terminal, terminals) {
        MergeConflict conflict = {terminal, rules_reduced(arena, state, terminal)};
        bool is_new = conflict.rules.count > 1;
        FOR_EACH (member, &merge->members)
            is_new =
                is_new && rules_reduced(arena, &canonical->states.items[*member], terminal).count <
                              conflict.rules.count;
        if (is_new)
            vector_push(arena, &merge->conflicts, conflict);
    }
}

Merge *lr_merges(Arena *arena, const LrAutomaton *lalr, const LrAutomaton *canonical) {
    Merge *merges = NEW_ARRAY(arena, Merge, lalr->states.count);
    Numbering kernels = {0};
    FOR_EACH (state, &lalr->states)
        numbering_add(arena, &kernels, state->kernel, state->kernel_size * sizeof(uint32_t));
    for (uint32_t member = 0; member < canonical->states.count; member++) {
        const LrState *state = &canonical->states.items[member];
        uint32_t number =
            numbering_find(&kernels, state->kernel, state->kernel_size * sizeof(uint32_t));
        if (number != NO_NUMBER) // precedence may cut off more in one automaton than in the other
            vector_push(arena, &merges[number].members, member);
    }
    assert(lalr->states.items);
    LrRow row = lr_row_create(arena, lalr->grammar);
    for (uint32_t number = 0; number < lalr->states.count; number++) {
        lr_row_read(&row, lalr, number);
        find_conflicts(arena, &lalr->states.items[number], canonical, row.conflicts,
                       &merges[number]);
    }
    return merges;
}
