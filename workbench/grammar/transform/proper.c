// Makes a grammar proper: no ε-rule and no cycle. Both can hide left recursion, as in A → B A x
// with B nullable.
#include "workbench/grammar/problems.h"
#include "workbench/grammar/transform/draft.h"

// The alternative with and without each of its nullable symbols, but never A → ε or A → A.
// A symbol that derives only ε is about to lose its rules, so it is always left out.
static void add_variants(Draft *draft, const GrammarSets *sets, uint32_t left,
                         Alternative alternative, Alternatives *result) {
    Alternatives variants = {0};
    vector_push(draft->arena, &variants, (Alternative){NULL, 0, alternative.precedence_spelling});
    for (uint32_t place = 0; place < alternative.length && !draft_is_too_large(draft); place++) {
        uint32_t symbol = alternative.symbols[place];
        uint32_t count = bitset_count(sets->first[symbol]) ? variants.count : 0;
        for (uint32_t index = 0; index < count; index++) {
            if (sets_is_nullable(sets, symbol))
                vector_push(draft->arena, &variants, variants.items[index]);
            variants.items[index] = draft_append(draft, variants.items[index], symbol);
        }
    }
    FOR_EACH (variant, &variants)
        if (variant->length > 1 || (variant->length && variant->symbols[0] != left))
            vector_push(draft->arena, result, *variant);
}

const Grammar *draft_without_empty_rules(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Draft draft = draft_of(arena, grammar);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        Alternatives result = {0};
        FOR_EACH (alternative, draft_alternatives(&draft, symbol))
            add_variants(&draft, sets, symbol, *alternative, &result);
        *draft_alternatives(&draft, symbol) = result;
        draft_remove_duplicates(&draft, symbol);
    }
    if (sets_is_nullable(sets, grammar->start)) {
        draft.start = draft_add_symbol(&draft, grammar->start);
        Alternatives *alternatives = draft_alternatives(&draft, draft.start);
        if (draft_alternatives(&draft, grammar->start)->count)
            vector_push(arena, alternatives, (Alternative){&grammar->start, 1, NULL});
        vector_push(arena, alternatives, (Alternative){0});
    }
    return draft_finish(&draft);
}

// Symbols on a cycle derive the same words. One takes the rules of all, less those that lead round,
// and the others just lead to it.
static const Grammar *without_cycles(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Components cycles = problems_recursion(arena, sets, true);
    Draft draft = draft_of(arena, grammar);
    Alternatives *gathered = NEW_ARRAY(arena, Alternatives, grammar->goal);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        uint32_t *keeper = &cycles.of[symbol];
        FOR_EACH (alternative, draft_alternatives(&draft, symbol))
            if (alternative->length != 1 || cycles.of[alternative->symbols[0]] != *keeper)
                vector_push(arena, &gathered[*keeper], *alternative);
        if (symbol != *keeper)
            vector_push(arena, &gathered[symbol], (Alternative){keeper, 1, NULL});
    }
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        *draft_alternatives(&draft, symbol) = gathered[symbol];
        draft_remove_duplicates(&draft, symbol);
    }
    return draft_finish(&draft);
}

const Grammar *draft_proper(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = draft_without_empty_rules(arena, sets);
    return grammar ? without_cycles(arena, sets_compute(arena, grammar)) : NULL;
}
