// Left factoring: A → α β | α γ becomes A → α A', with A' → β | γ.
#include "workbench/grammar/transform/draft.h"

static uint32_t common_length(const Alternatives *group) {
    uint32_t length = group->items[0].length;
    FOR_EACH (alternative, group) {
        uint32_t same = 0;
        while (same < MINIMUM(length, alternative->length) &&
               alternative->symbols[same] == group->items[0].symbols[same])
            same++;
        length = same;
    }
    return length;
}

static Alternative factor_group(Draft *draft, uint32_t symbol, const Alternatives *group) {
    if (group->count == 1)
        return group->items[0];
    uint32_t length = common_length(group), added = draft_add_symbol(draft, symbol);
    FOR_EACH (alternative, group)
        vector_push(draft->arena, draft_alternatives(draft, added),
                    (Alternative){alternative->symbols + length, alternative->length - length,
                                  alternative->precedence_spelling});
    return draft_append(draft, (Alternative){group->items[0].symbols, length, NULL}, added);
}

static void factor(Draft *draft, uint32_t symbol) {
    Arena scratch = {.context = draft->arena->context};
    Numbering first_symbols = {0};
    Alternatives *groups =
        NEW_ARRAY(&scratch, Alternatives, draft_alternatives(draft, symbol)->count);
    FOR_EACH (alternative, draft_alternatives(draft, symbol)) {
        uint32_t group = numbering_add(&scratch, &first_symbols, alternative->symbols,
                                       alternative->length ? sizeof(uint32_t) : 0);
        vector_push(&scratch, &groups[group], *alternative);
    }
    Alternatives factored = {0};
    for (uint32_t group = 0; group < first_symbols.keys.count; group++)
        vector_push(draft->arena, &factored, factor_group(draft, symbol, &groups[group]));
    *draft_alternatives(draft, symbol) = factored;
    arena_release(&scratch);
}

// New nonterminals come at the end, so the loop factors them in their turn.
const Grammar *draft_left_factored(Arena *arena, const Grammar *grammar) {
    Draft draft = draft_of(arena, grammar);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        draft_remove_duplicates(&draft, symbol);
    for (uint32_t symbol = grammar->terminal_count; symbol < draft.symbols.count; symbol++)
        factor(&draft, symbol);
    return draft_finish(&draft);
}
