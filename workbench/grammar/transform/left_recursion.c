// Removes left recursion by Paull's algorithm: in order, each nonterminal gets the alternatives of
// the earlier ones that it starts with, and then loses its direct recursion. Only symbols on one
// cycle are substituted into one another, which leaves the rest of the grammar as it was.
#include "workbench/grammar/problems.h"
#include "workbench/grammar/transform/draft.h"

static bool starts_with(Alternative alternative, uint32_t symbol) {
    return alternative.length && alternative.symbols[0] == symbol;
}

// A → B γ becomes A → δ γ for each B → δ.
static void substitute(Draft *draft, uint32_t symbol, uint32_t earlier) {
    Alternatives result = {0};
    FOR_EACH (alternative, draft_alternatives(draft, symbol)) {
        draft->work++;
        if (!starts_with(*alternative, earlier))
            vector_push(draft->arena, &result, *alternative);
        else if (!draft_is_too_large(draft))
            FOR_EACH (replacement, draft_alternatives(draft, earlier))
                vector_push(draft->arena, &result,
                            draft_join(draft, *replacement, *alternative, 1));
    }
    *draft_alternatives(draft, symbol) = result;
    draft_remove_duplicates(draft, symbol);
}

// The first nonterminal from `least` on, and before `symbol`, that is on its cycle and starts it.
static uint32_t next_earlier(const Draft *draft, const Components *cycles, uint32_t symbol,
                             uint32_t least) {
    uint32_t found = symbol;
    FOR_EACH (alternative, draft_alternatives(draft, symbol)) {
        uint32_t first = alternative->length ? alternative->symbols[0] : symbol;
        if (first >= least && first < found && cycles->of[first] == cycles->of[symbol])
            found = first;
    }
    return found;
}

// A → A α | β becomes A → β A', with A' → α A' | ε.
static void remove_direct_recursion(Draft *draft, uint32_t symbol) {
    Alternatives tails = {0}, others = {0};
    FOR_EACH (alternative, draft_alternatives(draft, symbol)) {
        if (!starts_with(*alternative, symbol))
            vector_push(draft->arena, &others, *alternative);
        else if (alternative->length > 1) // A → A adds nothing
            vector_push(draft->arena, &tails, draft_join(draft, (Alternative){0}, *alternative, 1));
    }
    if (!others.count)
        return; // it derives no word, and a later attempt drops it
    if (tails.count) {
        uint32_t added = draft_add_symbol(draft, symbol);
        FOR_EACH (alternative, &others)
            *alternative = draft_append(draft, *alternative, added);
        FOR_EACH (alternative, &tails)
            *alternative = draft_append(draft, *alternative, added);
        vector_push(draft->arena, &tails, (Alternative){0});
        *draft_alternatives(draft, added) = tails;
    }
    *draft_alternatives(draft, symbol) = others;
}

// NULL if the result is too large, or is still left recursive.
static const Grammar *try_paull(Arena *arena, const GrammarSets *sets) {
    Draft draft = draft_of(arena, sets->grammar);
    Components cycles = problems_recursion(arena, sets, false);
    for (uint32_t symbol = 0; symbol < sets->grammar->goal; symbol++) {
        if (!cycles.is_on_cycle[symbol])
            continue;
        for (uint32_t earlier = next_earlier(&draft, &cycles, symbol, 0);
             earlier < symbol && !draft_is_too_large(&draft);
             earlier = next_earlier(&draft, &cycles, symbol, earlier + 1))
            substitute(&draft, symbol, earlier);
        remove_direct_recursion(&draft, symbol);
    }
    const Grammar *result = draft_finish(&draft);
    if (!result || problems_find(arena, sets_compute(arena, result)).left_recursive.count)
        return NULL;
    return result;
}

// The algorithm is sure to work only on a proper grammar. But it mostly works on the grammar as it
// is, and that gives the answer of the textbooks, so the grammar is cleaned only as far as needed.
const Grammar *draft_without_left_recursion(Arena *arena, const GrammarSets *sets) {
    const Grammar *result = try_paull(arena, sets);
    if (result)
        return result;
    sets = sets_compute(arena, draft_without_useless(arena, sets));
    result = try_paull(arena, sets);
    if (result)
        return result;
    const Grammar *proper = draft_proper(arena, sets);
    return proper ? try_paull(arena, sets_compute(arena, proper)) : NULL;
}
