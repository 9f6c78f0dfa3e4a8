#include "workbench/grammar/problems.h"

static bool is_productive(const GrammarSets *sets, uint32_t number) {
    const GrammarRule *rule = &sets->grammar->rules.items[number];
    return sets_shortest(sets, rule->right, rule->length) != NO_WORD;
}

// Unproductive rules must go first: what only they reach is useless too.
static bool *find_useful(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    bool *is_useful = NEW_ARRAY(arena, bool, grammar->symbols.count);
    is_useful[grammar->goal] = is_useful[grammar->end] = true;
    Numbers pending = {0};
    vector_push(arena, &pending, grammar->goal);
    while (pending.count) {
        const Numbers *rules = grammar_rules_of(grammar, vector_pop(&pending));
        FOR_EACH (number, rules) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            uint32_t length = is_productive(sets, *number) ? rule->length : 0;
            for (uint32_t place = 0; place < length; place++) {
                if (!is_useful[rule->right[place]])
                    vector_push(arena, &pending, rule->right[place]);
                is_useful[rule->right[place]] = true;
            }
        }
    }
    return is_useful;
}

const Grammar *problems_useful_part(Arena *arena, const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    const bool *is_useful = find_useful(arena, sets);
    Grammar *part = arena_copy(arena, grammar, sizeof *grammar);
    part->symbols.items =
        arena_copy(arena, grammar->symbols.items, grammar->symbols.count * sizeof(GrammarSymbol));
    uint32_t kept = 1;
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        Numbers rules = {0};
        FOR_EACH (rule, grammar_rules_of(grammar, symbol))
            if (is_useful[symbol] && is_productive(sets, *rule))
                vector_push(arena, &rules, *rule);
        part->symbols.items[symbol].rules = rules;
        kept += rules.count;
    }
    return kept == grammar->rules.count ? grammar : part;
}

const GrammarSets *problems_useful_sets(Arena *arena, const GrammarSets *sets) {
    const Grammar *useful = problems_useful_part(arena, sets);
    return useful == sets->grammar ? sets : sets_compute(arena, useful);
}

Components problems_recursion(Arena *arena, const GrammarSets *sets, bool is_whole) {
    const Grammar *grammar = sets->grammar;
    Relation derives = relation_create(arena, grammar->symbols.count);
    FOR_EACH (rule, &grammar->rules) {
        for (uint32_t place = 0; place < rule->length; place++) {
            if (!is_whole || sets->suffixes[rule->first_item + place + 1].is_nullable)
                relation_add(&derives, rule->left, rule->right[place]);
            if (!sets_is_nullable(sets, rule->right[place]))
                break;
        }
    }
    return relation_components(&derives);
}

GrammarProblems problems_find(Arena *arena, const GrammarSets *sets) {
    GrammarProblems problems = {0};
    const bool *is_useful = find_useful(arena, sets);
    const bool *is_cyclic = problems_recursion(arena, sets, true).is_on_cycle;
    const bool *is_left_recursive = problems_recursion(arena, sets, false).is_on_cycle;
    for (uint32_t symbol = 0; symbol < sets->grammar->goal; symbol++) {
        if (sets->shortest[symbol] == NO_WORD)
            vector_push(arena, &problems.unproductive, symbol);
        else if (!is_useful[symbol])
            vector_push(arena, &problems.unreachable, symbol);
        if (is_cyclic[symbol])
            vector_push(arena, &problems.cyclic, symbol);
        if (is_left_recursive[symbol])
            vector_push(arena, &problems.left_recursive, symbol);
    }
    return problems;
}
