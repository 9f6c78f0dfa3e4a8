#include "workbench/grammar/sets.h"

#include "base/relation.h"
#include "workbench/common/search.h"

uint64_t sets_shortest(const GrammarSets *sets, const uint32_t *symbols, uint32_t count) {
    uint64_t length = 0;
    for (uint32_t index = 0; index < count; index++) {
        if (sets->shortest[symbols[index]] == NO_WORD)
            return NO_WORD;
        length += sets->shortest[symbols[index]];
    }
    return MINIMUM(length, UINT32_MAX);
}

void sets_append_word(Arena *arena, const GrammarSets *sets, const uint32_t *symbols,
                      uint32_t count, Numbers *word) {
    Numbers pending = {0};
    for (uint32_t index = count; index-- > 0;)
        vector_push(arena, &pending, symbols[index]);
    while (pending.count) {
        uint32_t symbol = vector_pop(&pending);
        if (grammar_is_terminal(sets->grammar, symbol)) {
            vector_push(arena, word, symbol);
        } else if (!sets_is_nullable(sets, symbol)) {
            const GrammarRule *rule = &sets->grammar->rules.items[sets->shortest_rule[symbol]];
            for (uint32_t index = rule->length; index-- > 0;)
                vector_push(arena, &pending, rule->right[index]);
        }
    }
}

static void offer_rule(Search *search, const GrammarSets *sets, uint32_t number) {
    const GrammarRule *rule = &sets->grammar->rules.items[number];
    search_offer(search, rule->left,
                 (Arrival){sets_shortest(sets, rule->right, rule->length), NO_NUMBER, number});
}

// Knuth's extension of Dijkstra's search: a rule is offered once all its symbols are settled.
static void find_shortest(Arena *scratch, GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Search search = {.arena = scratch};
    Numbers *users = NEW_ARRAY(scratch, Numbers, grammar->symbols.count);
    uint32_t *unsettled = NEW_ARRAY(scratch, uint32_t, grammar->rules.count);
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++) {
        sets->shortest[symbol] = NO_WORD;
        if (grammar_is_terminal(grammar, symbol))
            search_offer(&search, symbol, (Arrival){1, NO_NUMBER, NO_NUMBER});
        FOR_EACH (number, grammar_rules_of(grammar, symbol)) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            unsettled[*number] = rule->length;
            for (uint32_t place = 0; place < rule->length; place++)
                vector_push(scratch, &users[rule->right[place]], *number);
            if (!rule->length)
                offer_rule(&search, sets, *number);
        }
    }
    for (uint32_t symbol; (symbol = search_next(&search)) != NO_NUMBER;) {
        sets->shortest[symbol] = search_arrival(&search, symbol)->distance;
        sets->shortest_rule[symbol] = search_arrival(&search, symbol)->edge;
        FOR_EACH (rule, &users[symbol])
            if (--unsettled[*rule] == 0)
                offer_rule(&search, sets, *rule);
    }
}

// A symbol inherits FIRST from each symbol that can start one of its rules.
static void find_first(Arena *scratch, GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Relation starts_with = relation_create(scratch, grammar->symbols.count);
    for (uint32_t symbol = 0; symbol < grammar->symbols.count; symbol++) {
        if (grammar_is_terminal(grammar, symbol))
            bitset_add(sets->first[symbol], symbol);
        FOR_EACH (number, grammar_rules_of(grammar, symbol)) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            for (uint32_t place = 0; place < rule->length; place++) {
                relation_add(&starts_with, symbol, rule->right[place]);
                if (!sets_is_nullable(sets, rule->right[place]))
                    break;
            }
        }
    }
    relation_spread(&starts_with, sets->first);
}

static void find_suffixes(Arena *arena, GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Bitset nothing = bitset_create(arena, grammar->terminal_count);
    for (uint32_t item = grammar->items.count; item-- > 0;) {
        uint32_t next = grammar->items.items[item].next;
        SuffixFacts *suffix = &sets->suffixes[item];
        if (next == NO_NUMBER) {
            *suffix = (SuffixFacts){nothing, true};
        } else if (!sets_is_nullable(sets, next)) {
            *suffix = (SuffixFacts){sets->first[next], false};
        } else {
            *suffix =
                (SuffixFacts){bitset_create(arena, grammar->terminal_count), suffix[1].is_nullable};
            bitset_union(suffix->first, sets->first[next]);
            bitset_union(suffix->first, suffix[1].first);
        }
    }
}

// A symbol inherits FOLLOW from the left side of each rule that it can end.
static void find_follow(Arena *scratch, GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    Relation ends = relation_create(scratch, grammar->symbols.count);
    bitset_add(sets->follow[grammar->goal], grammar->end);
    for (uint32_t left = grammar->terminal_count; left < grammar->symbols.count; left++) {
        FOR_EACH (number, grammar_rules_of(grammar, left)) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            for (uint32_t place = 0; place < rule->length; place++) {
                const SuffixFacts *rest = &sets->suffixes[rule->first_item + place + 1];
                if (grammar_is_terminal(grammar, rule->right[place]))
                    continue;
                bitset_union(sets->follow[rule->right[place]], rest->first);
                if (rest->is_nullable)
                    relation_add(&ends, rule->right[place], left);
            }
        }
    }
    relation_spread(&ends, sets->follow);
}

const GrammarSets *sets_compute(Arena *arena, const Grammar *grammar) {
    uint32_t count = grammar->symbols.count;
    GrammarSets *sets = NEW(arena, GrammarSets);
    *sets = (GrammarSets){grammar,
                          NEW_ARRAY(arena, uint64_t, count),
                          NEW_ARRAY(arena, uint32_t, count),
                          NEW_ARRAY(arena, Bitset, count),
                          NEW_ARRAY(arena, Bitset, count),
                          NEW_ARRAY(arena, SuffixFacts, grammar->items.count)};
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        sets->first[symbol] = bitset_create(arena, grammar->terminal_count);
        sets->follow[symbol] = bitset_create(arena, grammar->terminal_count);
    }
    Arena scratch = {.context = arena->context};
    find_shortest(&scratch, sets);
    find_first(&scratch, sets);
    find_suffixes(arena, sets);
    find_follow(&scratch, sets);
    arena_release(&scratch);
    return sets;
}
