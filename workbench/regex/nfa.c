#include "workbench/regex/nfa.h"

#include <string.h>

#include "base/encoding.h"
#include "base/sort.h"
#include "base/strings.h"

uint32_t nfa_label(Arena *arena, Nfa *nfa, const Regex *leaf) {
    if (leaf->kind == REGEX_EMPTY_WORD)
        return NO_NUMBER;
    const CharacterSet *set = &leaf->characters;
    uint32_t label =
        numbering_add(arena, &nfa->label_numbers, set->items, set->count * sizeof(CharacterRange));
    if (label == nfa->labels.count)
        vector_push(arena, &nfa->labels, *set);
    return label;
}

void nfa_write_label(Text *output, const Nfa *nfa, uint32_t label) {
    if (label == NO_NUMBER)
        text_append(output, "ε");
    else if (nfa->reads_bytes)
        characters_write_bytes(output, &nfa->labels.items[label]);
    else
        characters_write_label(output, &nfa->labels.items[label]);
}

typedef struct {
    NfaState state;
    uint32_t number;
} NumberedState;

static int compare_names(const void *left, const void *right) {
    return string_compare_naturally(((const NumberedState *)left)->state.name,
                                    ((const NumberedState *)right)->state.name);
}

void nfa_sort_states(Arena *arena, Nfa *nfa) {
    uint32_t count = nfa->states.count, *renumbered = NEW_ARRAY(arena, uint32_t, count);
    NumberedState *sorted = NEW_ARRAY(arena, NumberedState, count);
    for (uint32_t state = 0; state < count; state++)
        sorted[state] = (NumberedState){nfa->states.items[state], state};
    sort_items(arena->context, sorted, count, sizeof *sorted, compare_names);
    for (uint32_t state = 0; state < count; state++) {
        nfa->states.items[state] = sorted[state].state;
        renumbered[sorted[state].number] = state;
    }
    FOR_EACH (state, &nfa->states)
        FOR_EACH (edge, &state->edges)
            edge->target = renumbered[edge->target];
}

typedef struct {
    Arena *arena;
    Nfa *nfa;
    NfaFragments pending, built;
} Thompson;

static NfaFragment place(Thompson *thompson, const Regex *regex, uint32_t first) {
    NfaFragment fragment = {regex, first, first + (uint32_t)regex->state_count - 1};
    vector_push(thompson->arena, &thompson->pending, fragment);
    return fragment;
}

static void connect(Thompson *thompson, uint32_t from, uint32_t label, uint32_t to) {
    vector_push(thompson->arena, &thompson->nfa->states.items[from].edges, (NfaEdge){label, to});
}

static NfaFragment place_inside(Thompson *thompson, NfaFragment outer, const Regex *regex,
                                uint32_t first) {
    NfaFragment inner = place(thompson, regex, first);
    connect(thompson, outer.first, NO_NUMBER, inner.first);
    connect(thompson, inner.last, NO_NUMBER, outer.last);
    return inner;
}

static void build_fragment(Thompson *thompson, NfaFragment whole) {
    const Regex *regex = whole.regex;
    switch (regex->kind) {
    case REGEX_NOTHING: break;
    case REGEX_EMPTY_WORD:
    case REGEX_CHARACTERS:
        connect(thompson, whole.first, nfa_label(thompson->arena, thompson->nfa, regex),
                whole.last);
        break;
    case REGEX_CONCATENATION:
        place(thompson, regex->right, place(thompson, regex->left, whole.first).last);
        break;
    case REGEX_UNION:
        place_inside(thompson, whole, regex->right,
                     place_inside(thompson, whole, regex->left, whole.first + 1).last + 1);
        break;
    case REGEX_STAR:
    case REGEX_PLUS:
    case REGEX_OPTION: {
        NfaFragment inner = place_inside(thompson, whole, regex->left, whole.first + 1);
        if (regex->kind != REGEX_OPTION)
            connect(thompson, inner.last, NO_NUMBER, inner.first);
        if (regex->kind != REGEX_PLUS)
            connect(thompson, whole.first, NO_NUMBER, whole.last);
    }
    }
}

static NfaFragments construct(Arena *arena, Nfa *nfa, const Regex *regex) {
    Thompson thompson = {.arena = arena, .nfa = nfa};
    NfaFragment whole = place(&thompson, regex, nfa->states.count);
    for (uint32_t state = whole.first; state <= whole.last; state++)
        vector_push(arena, &nfa->states, (NfaState){.name = arena_format(arena, "%u", state)});
    while (thompson.pending.count) {
        NfaFragment fragment = vector_pop(&thompson.pending);
        vector_push(arena, &thompson.built, fragment);
        build_fragment(&thompson, fragment);
    }
    return thompson.built;
}

NfaFragment nfa_add_regex(Arena *arena, Nfa *nfa, const Regex *regex) {
    return construct(arena, nfa, regex).items[0];
}

Nfa nfa_from_regex(Arena *arena, const Regex *regex) {
    Nfa nfa = {0};
    NfaFragment whole = nfa_add_regex(arena, &nfa, regex);
    nfa.states.items[whole.first].is_start = nfa.states.items[whole.last].is_final = true;
    return nfa;
}

NfaFragments nfa_fragments(Arena *arena, const Regex *regex) {
    return construct(arena, &(Nfa){0}, regex);
}

static void add_state(Arena *arena, Numbers *states, Bitset present, uint32_t state) {
    if (!bitset_has(present, state))
        vector_push(arena, states, state);
    bitset_add(present, state);
}

void nfa_close(Arena *arena, const Nfa *nfa, Numbers *states, Bitset scratch) {
    uint32_t given = states->count;
    states->count = 0;
    for (uint32_t index = 0; index < given; index++)
        add_state(arena, states, scratch, states->items[index]);
    for (uint32_t index = 0; index < states->count; index++) {
        const NfaState *state = &nfa->states.items[states->items[index]];
        FOR_EACH (edge, &state->edges)
            if (edge->label == NO_NUMBER)
                add_state(arena, states, scratch, edge->target);
    }
    FOR_EACH (state, states)
        bitset_remove(scratch, *state);
}

Numbers nfa_start_states(Arena *arena, const Nfa *nfa) {
    Numbers states = {0};
    for (uint32_t state = 0; state < nfa->states.count; state++)
        if (nfa->states.items[state].is_start)
            vector_push(arena, &states, state);
    return states;
}

bool nfa_has_final(const Nfa *nfa, const Numbers *states) {
    FOR_EACH (state, states)
        if (nfa->states.items[*state].is_final)
            return true;
    return false;
}

bool nfa_matches(Context *context, const Nfa *nfa, const char *word) {
    Arena arena = {.context = context};
    Bitset scratch = bitset_create(&arena, nfa->states.count);
    Numbers current = nfa_start_states(&arena, nfa), next = {0};
    nfa_close(&arena, nfa, &current, scratch);
    for (const char *end = word + strlen(word); word < end;) {
        int32_t character = utf8_next(&word, end);
        next.count = 0;
        FOR_EACH (state, &current)
            FOR_EACH (edge, &nfa->states.items[*state].edges)
                if (edge->label != NO_NUMBER &&
                    characters_contain(&nfa->labels.items[edge->label], character))
                    vector_push(&arena, &next, edge->target);
        nfa_close(&arena, nfa, &next, scratch);
        current.count = 0;
        numbers_append(&arena, &current, next.items, next.count);
    }
    bool matches = nfa_has_final(nfa, &current);
    arena_release(&arena);
    return matches;
}
