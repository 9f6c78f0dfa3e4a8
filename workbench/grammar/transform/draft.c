#include "workbench/grammar/transform/draft.h"

#include <string.h>

#include "workbench/grammar/builder.h"

enum { MOST_PRIMES = 3, WORK_LIMIT = 10 * GRAMMAR_SIZE_LIMIT };

Draft draft_of(Arena *arena, const Grammar *grammar) {
    Draft draft = {.arena = arena, .original = grammar, .start = grammar->start};
    for (uint32_t number = 0; number < grammar->goal; number++) {
        const GrammarSymbol *symbol = &grammar->symbols.items[number];
        uint32_t next = number + 1 < grammar->goal ? number + 1 : NO_NUMBER;
        DraftSymbol added = {symbol->text, symbol->quote, {0}, next, number};
        FOR_EACH (index, &symbol->rules) {
            const GrammarRule *rule = &grammar->rules.items[*index];
            vector_push(arena, &added.alternatives,
                        (Alternative){rule->right, rule->length, rule->precedence_spelling});
        }
        vector_push(arena, &draft.symbols, added);
        map_put_name(arena, &draft.names, symbol->text, (void *)symbol);
    }
    FOR_EACH (level, &grammar->levels)
        FOR_EACH (spelling, &level->spellings)
            map_put_name(arena, &draft.names, *spelling, level);
    return draft;
}

uint32_t draft_add_symbol(Draft *draft, uint32_t from) {
    return draft_add_named(draft, from, draft->symbols.items[from].text);
}

uint32_t draft_add_named(Draft *draft, uint32_t from, const char *wanted) {
    DraftSymbol *origin = &draft->symbols.items[from],
                *before = &draft->symbols.items[origin->last];
    uint32_t number = draft->symbols.count;
    int stem = (int)strlen(wanted);
    while (stem > 1 && wanted[stem - 1] == '\'')
        stem--;
    const char *name = wanted;
    for (uint32_t tries = 1; map_get_name(&draft->names, name); tries++)
        name = tries <= MOST_PRIMES
                   ? arena_format(draft->arena, "%.*s%.*s", stem, wanted, (int)tries, "'''")
                   : arena_format(draft->arena, "%.*s_%u", stem, wanted,
                                  number - draft->original->goal + tries - MOST_PRIMES);
    map_put_name(draft->arena, &draft->names, name, draft->arena);
    DraftSymbol added = {name, 0, {0}, before->next, number};
    before->next = origin->last = number;
    vector_push(draft->arena, &draft->symbols, added);
    return number;
}

Alternative draft_join(Draft *draft, Alternative first, Alternative second, uint32_t place) {
    uint32_t length = first.length + second.length - place;
    draft->work += length + 1;
    if (draft_is_too_large(draft))
        return first; // the draft is already too large, so its callers only need to finish
    uint32_t *symbols = NEW_ARRAY(draft->arena, uint32_t, length);
    for (uint32_t index = 0; index < length; index++)
        symbols[index] = index < first.length ? first.symbols[index]
                                              : second.symbols[index - first.length + place];
    return (Alternative){symbols, length, second.precedence_spelling};
}

Alternative draft_append(Draft *draft, Alternative first, uint32_t symbol) {
    return draft_join(draft, first, (Alternative){&symbol, 1, first.precedence_spelling}, 0);
}

void draft_remove_duplicates(Draft *draft, uint32_t symbol) {
    Arena scratch = {.context = draft->arena->context};
    Numbering seen = {0};
    Alternatives *alternatives = draft_alternatives(draft, symbol);
    FOR_EACH (alternative, alternatives) {
        uint32_t kept = seen.keys.count;
        if (numbering_add(&scratch, &seen, alternative->symbols,
                          alternative->length * sizeof(uint32_t)) == kept)
            alternatives->items[kept] = *alternative;
    }
    alternatives->count = seen.keys.count;
    arena_release(&scratch);
}

bool draft_is_too_large(const Draft *draft) {
    return draft->work > WORK_LIMIT;
}

// A precedence may belong to a name that no rule uses, which is then known only by its spelling.
static uint32_t symbol_spelt(GrammarBuilder *builder, const Map *spellings, const char *spelling) {
    const GrammarSymbol *symbol = map_get_name(spellings, spelling);
    if (symbol)
        return builder_symbol(builder, symbol->text, symbol->quote, (Span){0});
    bool is_quoted = *spelling == '\'' || *spelling == '"';
    const char *text =
        is_quoted ? arena_string(builder->arena, spelling + 1, strlen(spelling) - 2) : spelling;
    return builder_symbol(builder, text, is_quoted ? *spelling : 0, (Span){0});
}

static Map add_levels(GrammarBuilder *builder, const Grammar *grammar) {
    Map spellings = {0};
    for (uint32_t terminal = 0; terminal < grammar->terminal_count; terminal++)
        map_put_name(builder->arena, &spellings, grammar_spelling(grammar, terminal),
                     &grammar->symbols.items[terminal]);
    FOR_EACH (level, &grammar->levels) {
        builder_open_level(builder, level->associativity);
        FOR_EACH (spelling, &level->spellings)
            builder_rank(builder, symbol_spelt(builder, &spellings, *spelling));
    }
    return spellings;
}

const Grammar *draft_finish(Draft *draft) {
    if (draft_is_too_large(draft))
        return NULL;
    GrammarBuilder builder = builder_create(draft->arena);
    uint32_t *numbers = NEW_ARRAY(draft->arena, uint32_t, draft->symbols.count);
    for (uint32_t symbol = 0; symbol < draft->symbols.count; symbol++) {
        const DraftSymbol *known = &draft->symbols.items[symbol];
        numbers[symbol] = builder_symbol(&builder, known->text, known->quote, (Span){0});
        if (grammar_is_terminal(draft->original, symbol))
            builder.symbols.items[numbers[symbol]].alias =
                draft->original->symbols.items[symbol].alias;
        else
            builder.symbols.items[numbers[symbol]].is_nonterminal = true;
    }
    Map spellings = add_levels(&builder, draft->original);
    for (uint32_t symbol = draft->original->terminal_count; symbol != NO_NUMBER;
         symbol = draft->symbols.items[symbol].next) {
        FOR_EACH (alternative, draft_alternatives(draft, symbol)) {
            const char *spelling = alternative->precedence_spelling;
            BuilderRule rule = {.left = numbers[symbol],
                                .right = {0},
                                .precedence_symbol =
                                    spelling ? symbol_spelt(&builder, &spellings, spelling)
                                             : NO_NUMBER};
            for (uint32_t place = 0; place < alternative->length; place++)
                vector_push(draft->arena, &rule.right, numbers[alternative->symbols[place]]);
            builder_rule(&builder, rule);
        }
    }
    builder.start = numbers[draft->start];
    return builder_finish(&builder);
}
