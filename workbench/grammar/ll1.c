#include "workbench/grammar/ll1.h"

static const SuffixFacts *right_side(const GrammarSets *sets, uint32_t rule) {
    return &sets->suffixes[sets->grammar->rules.items[rule].first_item];
}

void ll1_cell(Arena *arena, const GrammarSets *sets, uint32_t nonterminal, uint32_t terminal,
              Numbers *rules) {
    rules->count = 0;
    FOR_EACH (rule, grammar_rules_of(sets->grammar, nonterminal))
        if (bitset_has(right_side(sets, *rule)->first, terminal))
            vector_push(arena, rules, *rule);
    if (!bitset_has(sets->follow[nonterminal], terminal))
        return;
    FOR_EACH (rule, grammar_rules_of(sets->grammar, nonterminal))
        if (right_side(sets, *rule)->is_nullable &&
            !bitset_has(right_side(sets, *rule)->first, terminal))
            vector_push(arena, rules, *rule);
}

Ll1Row ll1_row(Arena *arena, const GrammarSets *sets, uint32_t nonterminal) {
    uint32_t size = sets->grammar->terminal_count;
    Ll1Row row = {bitset_create(arena, size), bitset_create(arena, size)};
    FOR_EACH (rule, grammar_rules_of(sets->grammar, nonterminal)) {
        const SuffixFacts *right = right_side(sets, *rule);
        for (uint32_t word = 0; word < row.filled.word_count; word++) {
            uint64_t directors = right->first.words[word] |
                                 (right->is_nullable ? sets->follow[nonterminal].words[word] : 0);
            row.conflicts.words[word] |= row.filled.words[word] & directors;
            row.filled.words[word] |= directors;
        }
    }
    return row;
}

uint64_t ll1_conflict_count(Context *context, const GrammarSets *sets) {
    Arena scratch = {.context = context};
    uint64_t count = 0;
    for (uint32_t symbol = sets->grammar->terminal_count; symbol < sets->grammar->goal; symbol++)
        count += bitset_count(ll1_row(&scratch, sets, symbol).conflicts);
    arena_release(&scratch);
    return count;
}

Bitset ll1_director_set(Arena *arena, const GrammarSets *sets, uint32_t number) {
    const GrammarRule *rule = &sets->grammar->rules.items[number];
    const SuffixFacts *right = &sets->suffixes[rule->first_item];
    Bitset terminals = bitset_create(arena, sets->grammar->terminal_count);
    bitset_copy(terminals, right->first);
    if (right->is_nullable)
        bitset_union(terminals, sets->follow[rule->left]);
    return terminals;
}
