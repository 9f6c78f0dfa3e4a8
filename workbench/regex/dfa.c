#include "workbench/regex/dfa.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Nfa *nfa;
    Dfa *dfa;
    Numbering subsets;
    Numbers *moves; // for each letter, where the present subset goes
    Numbers closure;
    Bitset scratch;
    uint64_t room_used;
} Subsets;

// A set that is dense enough is sorted fastest by a scan of its bitset.
static void sort_states(Context *context, Numbers *states, Bitset scratch) {
    if (scratch.word_count > 16 * states->count) {
        numbers_sort(context, states);
        return;
    }
    FOR_EACH (state, states)
        bitset_add(scratch, *state);
    uint32_t count = 0;
    FOR_EACH_BIT (state, scratch)
        states->items[count++] = state;
    bitset_clear(scratch);
}

static uint32_t first_rule(const Nfa *nfa, const Numbers *states) {
    uint32_t first = 0;
    FOR_EACH (state, states) {
        uint32_t rule = nfa->states.items[*state].rule;
        first = rule && (!first || rule < first) ? rule : first;
    }
    return first;
}

static uint32_t state_for(Subsets *subsets, Numbers *states) {
    if (!states->count)
        return NO_NUMBER;
    nfa_close(subsets->arena, subsets->nfa, states, subsets->scratch);
    sort_states(subsets->arena->context, states, subsets->scratch);
    uint32_t state = numbering_add(subsets->arena, &subsets->subsets, states->items,
                                   states->count * sizeof(uint32_t));
    if (state == subsets->dfa->states.count) {
        vector_push(subsets->arena, &subsets->dfa->states,
                    (DfaState){subsets->subsets.keys.items[state], states->count,
                               nfa_has_final(subsets->nfa, states),
                               first_rule(subsets->nfa, states)});
        subsets->room_used += states->count + subsets->dfa->alphabet.letters.count;
    }
    return state;
}

static bool are_equal(const Numbers *left, const Numbers *right) {
    return left->count == right->count &&
           (!left->count || memcmp(left->items, right->items, left->count * sizeof(uint32_t)) == 0);
}

static void add_row(Subsets *subsets, DfaState state) {
    const Alphabet *alphabet = &subsets->dfa->alphabet;
    bool stops = state.is_final && subsets->nfa->stops_when_final;
    for (uint32_t index = 0; !stops && index < state.member_count; index++)
        FOR_EACH (edge, &subsets->nfa->states.items[state.members[index]].edges)
            if (edge->label != NO_NUMBER)
                FOR_EACH (letter, &alphabet->letters_of_label[edge->label])
                    vector_push(subsets->arena, &subsets->moves[*letter], edge->target);
    // In a scanner most letters go on with a name, so neighbours often have the same moves.
    uint32_t target = NO_NUMBER;
    Numbers *closure = &subsets->closure;
    for (uint32_t letter = 0; letter < alphabet->letters.count; letter++) {
        const Numbers *moves = &subsets->moves[letter];
        if (letter == 0 || !are_equal(moves, moves - 1)) {
            closure->count = 0;
            numbers_append(subsets->arena, closure, moves->items, moves->count);
            target = state_for(subsets, closure);
        }
        vector_push(subsets->arena, &subsets->dfa->table, target);
    }
    for (uint32_t letter = 0; letter < alphabet->letters.count; letter++)
        subsets->moves[letter].count = 0;
}

const Dfa *dfa_from_nfa(Arena *arena, const Nfa *nfa, uint32_t state_limit) {
    Dfa *dfa = NEW(arena, Dfa);
    dfa->alphabet = alphabet_of(arena, nfa);
    Subsets subsets = {.arena = arena,
                       .nfa = nfa,
                       .dfa = dfa,
                       .moves = NEW_ARRAY(arena, Numbers, dfa->alphabet.letters.count),
                       .scratch = bitset_create(arena, nfa->states.count)};
    uint64_t room = MINIMUM((uint64_t)state_limit * DFA_ROOM_PER_STATE, INT32_MAX);
    Numbers start = nfa_start_states(arena, nfa);
    state_for(&subsets, &start);
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        add_row(&subsets, dfa->states.items[state]);
        if (dfa->states.count > state_limit || subsets.room_used > room)
            return NULL;
    }
    return dfa;
}

bool dfa_is_complete(const Dfa *dfa) {
    FOR_EACH (target, &dfa->table)
        if (*target == NO_NUMBER)
            return false;
    return true;
}

// `labels` has an empty set for each state, and is left so.
static void add_edges(Arena *arena, const Dfa *dfa, uint32_t state, Nfa *nfa,
                      CharacterSet *labels) {
    uint32_t letter_count = dfa->alphabet.letters.count;
    for (uint32_t letter = 0; letter < letter_count; letter++)
        if (dfa_next(dfa, state, letter) != NO_NUMBER)
            FOR_EACH (range, &dfa->alphabet.letters.items[letter])
                vector_push(arena, &labels[dfa_next(dfa, state, letter)], *range);
    for (uint32_t letter = 0; letter < letter_count; letter++) {
        uint32_t target = dfa_next(dfa, state, letter);
        if (target == NO_NUMBER || !labels[target].count)
            continue;
        characters_tidy(arena->context, &labels[target]);
        uint32_t label = nfa_label(arena, nfa, regex_characters(arena, labels[target]));
        vector_push(arena, &nfa->states.items[state].edges, (NfaEdge){label, target});
        labels[target] = (CharacterSet){0};
    }
}

Nfa dfa_as_nfa(Arena *arena, const Dfa *dfa, const char *prefix) {
    Nfa nfa = {.reads_bytes = dfa->alphabet.reads_bytes};
    CharacterSet *labels = NEW_ARRAY(arena, CharacterSet, dfa->states.count);
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        vector_push(arena, &nfa.states,
                    (NfaState){.name = arena_format(arena, "%s%u", prefix, state),
                               .is_start = state == 0,
                               .is_final = dfa_is_final(dfa, state),
                               .rule = dfa->states.items[state].rule});
        add_edges(arena, dfa, state, &nfa, labels);
    }
    return nfa;
}

void dfa_report_limit(Job *job) {
    job_fail(job, STATUS_LIMIT,
             "the subset construction stopped at its limit of %u states; `--max-states` raises it",
             job->state_limit);
}

const Dfa *dfa_determinise(Job *job, const Nfa *nfa) {
    const Dfa *dfa = dfa_from_nfa(&job->arena, nfa, job->state_limit);
    if (!dfa)
        dfa_report_limit(job);
    return dfa;
}
