// Chomsky's normal form: every rule is A → B C or A → a, but for S → ε where S is in no rule.
// The steps come in the textbooks' order: ε-rules, unit rules, terminals, long rules.
#include "workbench/grammar/transform/draft.h"

// A rule with N nullable symbols becomes 2^N rules. With more than this, it is cut up first.
enum { MOST_NULLABLE_SYMBOLS = 4 };

static bool is_unit(const Grammar *grammar, const GrammarRule *rule) {
    return rule->length == 1 && !grammar_is_terminal(grammar, rule->right[0]);
}

// A symbol takes the other rules of each symbol that its unit rules lead to.
static Alternatives gather_rules(Draft *draft, uint32_t symbol, uint32_t *visitors) {
    const Grammar *grammar = draft->original;
    Alternatives gathered = {0};
    Numbers reached = {0};
    vector_push(draft->arena, &reached, visitors[symbol] = symbol);
    for (uint32_t index = 0; index < reached.count && !draft_is_too_large(draft); index++) {
        FOR_EACH (number, grammar_rules_of(grammar, reached.items[index])) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            draft->work += rule->length + 1;
            if (!is_unit(grammar, rule)) {
                vector_push(draft->arena, &gathered,
                            (Alternative){rule->right, rule->length, rule->precedence_spelling});
            } else if (visitors[rule->right[0]] != symbol) {
                visitors[rule->right[0]] = symbol;
                vector_push(draft->arena, &reached, rule->right[0]);
            }
        }
    }
    return gathered;
}

const Grammar *draft_without_unit_rules(Arena *arena, const Grammar *grammar) {
    Draft draft = draft_of(arena, grammar);
    uint32_t *visitors = numbers_filled(arena, grammar->goal, NO_NUMBER);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        *draft_alternatives(&draft, symbol) = gather_rules(&draft, symbol, visitors);
        draft_remove_duplicates(&draft, symbol);
    }
    return draft_finish(&draft);
}

// The new nonterminals, each with one rule, are shared by all the rules that need them.
typedef struct {
    Draft draft;
    Numbering bodies;
    Numbers symbols; // by body
    uint32_t pair_count;
} Cutter;

static uint32_t symbol_for(Cutter *cutter, const uint32_t *body, uint32_t length) {
    Draft *draft = &cutter->draft;
    uint32_t number = numbering_add(draft->arena, &cutter->bodies, body, length * sizeof *body);
    if (number == cutter->symbols.count) {
        const char *name =
            length == 1 ? arena_format(draft->arena, "T_%s", draft->symbols.items[*body].text)
                        : arena_format(draft->arena, "X%u", ++cutter->pair_count);
        uint32_t symbol = draft_add_named(draft, draft->original->goal - 1, name);
        vector_push(draft->arena, &cutter->symbols, symbol);
        vector_push(draft->arena, draft_alternatives(draft, symbol),
                    (Alternative){cutter->bodies.keys.items[number], length, NULL});
    }
    return cutter->symbols.items[number];
}

static Alternative cut(Cutter *cutter, Alternative alternative) {
    if (alternative.length < 2)
        return (Alternative){alternative.symbols, alternative.length, NULL};
    uint32_t *symbols =
        arena_copy(cutter->draft.arena, alternative.symbols, alternative.length * sizeof *symbols);
    for (uint32_t place = 0; place < alternative.length; place++)
        if (grammar_is_terminal(cutter->draft.original, symbols[place]))
            symbols[place] = symbol_for(cutter, &symbols[place], 1);
    for (uint32_t place = alternative.length - 2; place > 0; place--)
        symbols[place] = symbol_for(cutter, &symbols[place], 2);
    return (Alternative){symbols, 2, NULL};
}

// Precedence goes, since no rule is left with an operator between its operands.
static const Grammar *with_short_rules(Arena *arena, const Grammar *grammar) {
    Grammar *plain = arena_copy(arena, grammar, sizeof *grammar);
    plain->levels.count = 0;
    Cutter cutter = {.draft = draft_of(arena, plain)};
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        Alternatives alternatives = *draft_alternatives(&cutter.draft, symbol);
        FOR_EACH (alternative, &alternatives)
            *alternative = cut(&cutter, *alternative);
    }
    return draft_finish(&cutter.draft);
}

static bool would_explode(const GrammarSets *sets) {
    FOR_EACH (rule, &sets->grammar->rules) {
        uint32_t count = 0;
        for (uint32_t place = 0; place < rule->length; place++)
            count += sets_is_nullable(sets, rule->right[place]);
        if (count > MOST_NULLABLE_SYMBOLS)
            return true;
    }
    return false;
}

const Grammar *draft_chomsky(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    grammar = would_explode(sets) ? with_short_rules(arena, grammar) : grammar;
    grammar = grammar ? draft_without_empty_rules(arena, sets_compute(arena, grammar)) : NULL;
    grammar = grammar ? draft_without_unit_rules(arena, grammar) : NULL;
    grammar = grammar ? draft_without_useless(arena, sets_compute(arena, grammar)) : NULL;
    return grammar ? with_short_rules(arena, grammar) : NULL;
}
