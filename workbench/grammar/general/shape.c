#include "workbench/grammar/general/shape.h"

#include "base/relation.h"

// NO_WORD if the rule leads back to its own component with a token more.
static uint64_t longest_of_rule(const GrammarSets *sets, const Components *components,
                                const uint64_t *longest, const GrammarRule *rule) {
    uint64_t length = 0;
    uint32_t recursions = 0;
    for (const uint32_t *symbol = rule->right; symbol < rule->right + rule->length; symbol++) {
        if (components->of[*symbol] == components->of[rule->left])
            recursions += bitset_count(sets->first[*symbol]) > 0;
        else
            length += longest[components->of[*symbol]];
    }
    return recursions > 1 || (recursions && length) ? NO_WORD : MINIMUM(length, UINT32_MAX);
}

uint64_t shape_longest(Context *context, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    if (sets->shortest[grammar->start] == NO_WORD)
        return 0;
    Arena scratch = {.context = context};
    Relation uses = relation_create(&scratch, grammar->symbols.count);
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++)
        FOR_EACH (rule, grammar_rules_of(grammar, symbol))
            for (uint32_t place = 0; place < grammar->rules.items[*rule].length; place++)
                relation_add(&uses, symbol, grammar->rules.items[*rule].right[place]);
    Components components = relation_components(&uses);
    uint64_t *longest = NEW_ARRAY(&scratch, uint64_t, grammar->symbols.count); // by component
    bool is_infinite = false;
    FOR_EACH (symbol, &components.order) {
        uint64_t *own = &longest[components.of[*symbol]];
        *own = MAXIMUM(*own, grammar_is_terminal(grammar, *symbol));
        FOR_EACH (rule, grammar_rules_of(grammar, *symbol)) {
            uint64_t length =
                longest_of_rule(sets, &components, longest, &grammar->rules.items[*rule]);
            is_infinite |= length == NO_WORD;
            *own = length == NO_WORD ? *own : MAXIMUM(*own, length);
        }
    }
    uint64_t answer = is_infinite ? NO_WORD : longest[components.of[grammar->goal]];
    arena_release(&scratch);
    return answer;
}

typedef struct {
    uint32_t first, second;
} Pair;

static uint32_t number_pair(Arena *arena, Numbering *pairs, uint32_t first, uint32_t second) {
    return numbering_add(arena, pairs, &(Pair){first, second}, sizeof(Pair));
}

// A place is a rule with a hole: what comes before the hole, with the left side, and what after.
static void add_places(Arena *arena, const Grammar *grammar, const GrammarRule *rule,
                       Numbering *pairs, Numbers *places) {
    uint32_t *after = numbers_filled(arena, rule->length + 1, NO_NUMBER);
    for (uint32_t place = rule->length; place-- > 0;)
        after[place] = number_pair(arena, pairs, after[place + 1], rule->right[place]);
    uint32_t before = number_pair(arena, pairs, NO_NUMBER, rule->left);
    for (uint32_t place = 0; place < rule->length; place++) {
        uint32_t symbol = rule->right[place];
        if (grammar_is_terminal(grammar, symbol))
            vector_push(arena, &places[symbol],
                        number_pair(arena, pairs, before, after[place + 1]));
        before = number_pair(arena, pairs, before, symbol);
    }
}

uint32_t *shape_terminal_classes(Arena *arena, const Grammar *grammar) {
    Arena scratch = {.context = arena->context};
    Numbering pairs = {0}, signatures = {0};
    Numbers *places = NEW_ARRAY(&scratch, Numbers, grammar->terminal_count);
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++)
        FOR_EACH (rule, grammar_rules_of(grammar, symbol))
            add_places(&scratch, grammar, &grammar->rules.items[*rule], &pairs, places);
    uint32_t *classes = NEW_ARRAY(arena, uint32_t, grammar->terminal_count);
    for (uint32_t terminal = 0; terminal < grammar->terminal_count; terminal++) {
        numbers_sort(arena->context, &places[terminal]);
        classes[terminal] = numbering_add(&scratch, &signatures, places[terminal].items,
                                          places[terminal].count * sizeof(uint32_t));
    }
    arena_release(&scratch);
    return classes;
}
