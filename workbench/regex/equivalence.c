// Hopcroft and Karp's test. It walks both automata together, breadth first, and supposes that the
// two states of each pair are equivalent. A pair that follows from earlier ones is not walked, so
// the pairs are no more than the states.
#include "workbench/regex/equivalence.h"

#include "base/encoding.h"

// A character for each way in which the two alphabets can class one.
typedef struct {
    int32_t character;
    uint32_t letters[2];
} Probe;

typedef VECTOR(Probe) Probes;

typedef struct {
    uint32_t states[2];
    uint32_t from; // the pair before this one
    int32_t character;
} Pair;

typedef VECTOR(Pair) Pairs;

static Probes find_probes(Arena *arena, const Alphabet *first, const Alphabet *second) {
    Numbers bounds = {0};
    numbers_append(arena, &bounds, first->bounds.items, first->bounds.count);
    numbers_append(arena, &bounds, second->bounds.items, second->bounds.count);
    numbers_sort(arena->context, &bounds);
    Numbering ways = {0};
    CharacterSet *sets = NEW_ARRAY(arena, CharacterSet, bounds.count);
    for (uint32_t index = 1; index < bounds.count; index++) {
        CharacterRange range = {bounds.items[index - 1], bounds.items[index] - 1};
        uint32_t letters[] = {alphabet_letter(first, range.first),
                              alphabet_letter(second, range.first)};
        if (range.first > range.last)
            continue;
        uint32_t way = numbering_add(arena, &ways, letters, sizeof letters);
        vector_push(arena, &sets[way], range);
    }
    Probes probes = {0};
    for (uint32_t way = 0; way < ways.keys.count; way++) {
        const uint32_t *letters = ways.keys.items[way];
        vector_push(arena, &probes,
                    (Probe){characters_sample(&sets[way]), {letters[0], letters[1]}});
    }
    return probes;
}

// Union-find. A root has no parent.
static uint32_t find_root(uint32_t *parents, uint32_t node) {
    uint32_t root = node;
    while (parents[root] != NO_NUMBER)
        root = parents[root];
    while (node != root) {
        uint32_t parent = parents[node];
        parents[node] = root;
        node = parent;
    }
    return root;
}

// False if they were one already. Node 0 is the dead state, of either automaton.
static bool unite(uint32_t *parents, Pair pair) {
    uint32_t left = find_root(parents, pair.states[0] == NO_NUMBER ? 0 : 2 * pair.states[0] + 1);
    uint32_t right = find_root(parents, pair.states[1] == NO_NUMBER ? 0 : 2 * pair.states[1] + 2);
    if (left != right)
        parents[left] = right;
    return left != right;
}

static Difference word_to(Arena *arena, const Pairs *pairs, uint32_t last, bool is_in_first) {
    Numbers backward = {0};
    for (uint32_t index = last; index > 0; index = pairs->items[index].from)
        vector_push(arena, &backward, pairs->items[index].character);
    Text word = {.context = arena->context};
    FOR_EACH_REVERSED (character, &backward)
        utf8_append(&word, (int32_t)*character);
    Difference difference = {arena_string(arena, word.bytes, word.length), word.length,
                             is_in_first};
    text_release(&word);
    return difference;
}

Difference dfa_difference(Arena *arena, const Dfa *first, const Dfa *second) {
    Probes probes = find_probes(arena, &first->alphabet, &second->alphabet);
    uint32_t *parents = numbers_filled(
        arena, 2 * (size_t)MAXIMUM(first->states.count, second->states.count) + 1, NO_NUMBER);
    Pairs pairs = {0};
    vector_push(arena, &pairs, (Pair){.states = {dfa_start(first), dfa_start(second)}});
    unite(parents, pairs.items[0]);
    for (uint32_t index = 0; index < pairs.count; index++) {
        Pair pair = pairs.items[index];
        if (dfa_is_final(first, pair.states[0]) != dfa_is_final(second, pair.states[1]))
            return word_to(arena, &pairs, index, dfa_is_final(first, pair.states[0]));
        FOR_EACH (probe, &probes) {
            Pair next = {{dfa_next(first, pair.states[0], probe->letters[0]),
                          dfa_next(second, pair.states[1], probe->letters[1])},
                         index,
                         probe->character};
            if (unite(parents, next))
                vector_push(arena, &pairs, next);
        }
    }
    return (Difference){0};
}
