#include "workbench/regex/alphabet.h"

static uint32_t interval_of(const Alphabet *alphabet, int32_t character) {
    uint32_t low = 0, high = alphabet->bounds.count;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        *(alphabet->bounds.items[middle] <= (uint32_t)character ? &low : &high) = middle;
    }
    return low;
}

uint32_t alphabet_letter(const Alphabet *alphabet, int32_t character) {
    return alphabet->letter_of_interval[interval_of(alphabet, character)];
}

// The last bound is past the last character, so that every real interval has an end.
static Numbers find_bounds(Arena *arena, const Nfa *nfa) {
    Numbers all = {0}, bounds = {0};
    vector_push(arena, &all, LAST_CHARACTER + 1);
    FOR_EACH (label, &nfa->labels)
        FOR_EACH (range, label)
            numbers_append(arena, &all, (uint32_t[]){range->first, range->last + 1}, 2);
    numbers_sort(arena->context, &all);
    numbers_append(arena, &bounds, (uint32_t[]){0}, 1);
    FOR_EACH (bound, &all)
        if (*bound != vector_last(&bounds))
            vector_push(arena, &bounds, *bound);
    return bounds;
}

static void list_intervals(Arena *arena, const Alphabet *alphabet, const CharacterSet *set,
                           Numbers *intervals) {
    intervals->count = 0;
    FOR_EACH (range, set)
        for (uint32_t interval = interval_of(alphabet, range->first);
             alphabet->bounds.items[interval] <= (uint32_t)range->last; interval++)
            vector_push(arena, intervals, interval);
}

// Intervals share a group while the same labels name them. Group 0 is what no label names.
static uint32_t *group_intervals(Arena *arena, const Alphabet *alphabet, const Nfa *nfa) {
    uint32_t *groups = NEW_ARRAY(arena, uint32_t, alphabet->bounds.count);
    Numbers successors = {0}, intervals = {0}; // what each group last split into
    vector_push(arena, &successors, 0);
    FOR_EACH (label, &nfa->labels) {
        CharacterSet named =
            characters_are_negated(label) ? characters_complement(arena, label) : *label;
        list_intervals(arena, alphabet, &named, &intervals);
        uint32_t first_new = successors.count;
        FOR_EACH (interval, &intervals) {
            uint32_t group = groups[*interval];
            if (successors.items[group] < first_new) {
                successors.items[group] = successors.count;
                vector_push(arena, &successors, 0);
            }
            groups[*interval] = successors.items[group];
        }
    }
    return groups;
}

static void add_interval(Arena *arena, Alphabet *alphabet, uint32_t interval, uint32_t letter) {
    while (letter >= alphabet->letters.count)
        vector_push(arena, &alphabet->letters, (CharacterSet){0});
    const uint32_t *bound = &alphabet->bounds.items[interval];
    vector_push(arena, &alphabet->letters.items[letter], (CharacterRange){bound[0], bound[1] - 1});
    alphabet->letter_of_interval[interval] = letter;
}

static void make_letters(Arena *arena, Alphabet *alphabet, const Nfa *nfa) {
    const uint32_t *groups = group_intervals(arena, alphabet, nfa);
    uint32_t count = alphabet->bounds.count - 1;
    alphabet->letter_of_interval = numbers_filled(arena, count + 1, NO_NUMBER);
    Numbering letters = {0};
    for (uint32_t interval = 0; interval < count; interval++)
        if (groups[interval])
            add_interval(arena, alphabet, interval,
                         numbering_add(arena, &letters, &groups[interval], sizeof(uint32_t)));
    bool has_others = false;
    FOR_EACH (label, &nfa->labels)
        has_others |= characters_are_negated(label);
    for (uint32_t interval = 0; has_others && interval < count; interval++)
        if (!groups[interval])
            add_interval(arena, alphabet, interval, letters.keys.count);
    FOR_EACH (letter, &alphabet->letters)
        characters_tidy(arena->context, letter);
}

Alphabet alphabet_of(Arena *arena, const Nfa *nfa) {
    Alphabet alphabet = {.bounds = find_bounds(arena, nfa), .reads_bytes = nfa->reads_bytes};
    make_letters(arena, &alphabet, nfa);
    alphabet.letters_of_label = NEW_ARRAY(arena, Numbers, nfa->labels.count);
    uint32_t *last_label = numbers_filled(arena, alphabet.letters.count, NO_NUMBER);
    Numbers intervals = {0};
    for (uint32_t label = 0; label < nfa->labels.count; label++) {
        list_intervals(arena, &alphabet, &nfa->labels.items[label], &intervals);
        FOR_EACH (interval, &intervals) {
            uint32_t letter = alphabet.letter_of_interval[*interval];
            if (last_label[letter] != label)
                vector_push(arena, &alphabet.letters_of_label[label], letter);
            last_label[letter] = label;
        }
    }
    return alphabet;
}
