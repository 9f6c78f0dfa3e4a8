// A leftmost derivation goes down to the conflict and takes one of the two rules. What is left must
// then start with the conflict's terminal. Every other symbol derives its shortest word.
#include "workbench/grammar/ll1_counterexample.h"

#include <string.h>

#include "workbench/grammar/parse/derivation.h"
#include "workbench/grammar/path.h"

typedef struct {
    Arena *arena;
    const GrammarSets *sets;
    Numbers pending; // the symbols yet to derive; the leftmost is last
    Numbers rules;
    bool has_failed; // a symbol has no word, or the tree is too large
} Deriver;

// Replaces the leftmost symbol by the right side of a rule.
static void expand(Deriver *deriver, uint32_t number) {
    const GrammarRule *rule = &deriver->sets->grammar->rules.items[number];
    deriver->pending.count--;
    for (uint32_t place = rule->length; place--;)
        vector_push(deriver->arena, &deriver->pending, rule->right[place]);
    if (number)
        vector_push(deriver->arena, &deriver->rules, number);
    deriver->has_failed |= deriver->rules.count > COUNTEREXAMPLE_SIZE_LIMIT;
}

// Derives shortest words until `kept` symbols are left.
static void derive_shortest(Deriver *deriver, uint32_t kept) {
    while (deriver->pending.count > kept && !deriver->has_failed) {
        uint32_t symbol = vector_last(&deriver->pending);
        if (grammar_is_terminal(deriver->sets->grammar, symbol))
            deriver->pending.count--;
        else if (deriver->sets->shortest[symbol] == NO_WORD)
            deriver->has_failed = true;
        else
            expand(deriver, deriver->sets->shortest_rule[symbol]);
    }
}

// Takes an item's rule, and derives what is before its dot.
static void descend(Deriver *deriver, uint32_t item) {
    const Grammar *grammar = deriver->sets->grammar;
    if (deriver->has_failed)
        return;
    expand(deriver, grammar->items.items[item].rule);
    derive_shortest(deriver, deriver->pending.count - grammar_item_dot(grammar, item));
}

// Offers each symbol that can start the word, at the cost of the shortest word of the others.
static void offer_starts(Search *search, const GrammarSets *sets, const uint32_t *symbols,
                         uint32_t count, Arrival arrival) {
    uint64_t length = sets_shortest(sets, symbols, count);
    for (uint32_t place = 0; place < count && length != NO_WORD; place++) {
        uint64_t others = length - sets->shortest[symbols[place]];
        search_offer(search, symbols[place],
                     (Arrival){arrival.distance + others, arrival.from, arrival.edge + place});
        if (!sets_is_nullable(sets, symbols[place]))
            break;
    }
}

// Derives until the terminal is the leftmost symbol, in the way that leaves the shortest word.
static void bring_forward(Deriver *deriver, uint32_t terminal) {
    const Grammar *grammar = deriver->sets->grammar;
    Numbers symbols = {0};
    numbers_append(deriver->arena, &symbols, deriver->pending.items, deriver->pending.count);
    path_reverse(&symbols);
    if (terminal == grammar->end && sets_shortest(deriver->sets, symbols.items, symbols.count) == 0)
        return;
    Search search = {.arena = deriver->arena};
    offer_starts(&search, deriver->sets, symbols.items, symbols.count, (Arrival){0, NO_NUMBER, 0});
    uint32_t node;
    while ((node = search_next(&search)) != NO_NUMBER && node != terminal) {
        FOR_EACH (number, grammar_rules_of(grammar, node)) {
            const GrammarRule *rule = &grammar->rules.items[*number];
            offer_starts(
                &search, deriver->sets, rule->right, rule->length,
                (Arrival){search_arrival(&search, node)->distance, node, rule->first_item});
        }
    }
    deriver->has_failed |= node == NO_NUMBER;
    if (deriver->has_failed)
        return;
    Numbers items = path_edges(deriver->arena, &search, terminal);
    while (search_arrival(&search, node)->from != NO_NUMBER)
        node = search_arrival(&search, node)->from;
    derive_shortest(deriver, symbols.count - search_arrival(&search, node)->edge);
    FOR_EACH (item, &items)
        descend(deriver, *item);
}

// No rules if there is no such word.
static Numbers derive(Arena *arena, const GrammarSets *sets, const Numbers *path, uint32_t rule,
                      uint32_t terminal) {
    Arena scratch = {.context = arena->context};
    Deriver deriver = {.arena = &scratch, .sets = sets};
    vector_push(&scratch, &deriver.pending, sets->grammar->goal);
    FOR_EACH (item, path)
        descend(&deriver, *item);
    descend(&deriver, sets->grammar->rules.items[rule].first_item);
    if (!deriver.has_failed)
        bring_forward(&deriver, terminal);
    derive_shortest(&deriver, 0);
    Numbers rules = {0};
    if (!deriver.has_failed)
        numbers_append(arena, &rules, deriver.rules.items, deriver.rules.count);
    arena_release(&scratch);
    return rules;
}

Counterexample ll1_counterexample(Arena *arena, const GrammarSets *sets, const Numbers *path,
                                  const uint32_t rules[2], uint32_t terminal) {
    Counterexample proof = {.is_found = true};
    for (int side = 0; side < 2; side++) {
        proof.trees[side] = derive(arena, sets, path, rules[side], terminal);
        if (!proof.trees[side].count)
            return (Counterexample){0};
        proof.words[side] = derivation_word(arena, sets->grammar, &proof.trees[side]);
    }
    const Numbers *words = proof.words;
    proof.is_one_word = words[0].count == words[1].count &&
                        (!words[0].count || memcmp(words[0].items, words[1].items,
                                                   words[0].count * sizeof(uint32_t)) == 0);
    return proof;
}
