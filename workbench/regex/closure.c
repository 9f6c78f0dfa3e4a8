#include "workbench/regex/closure.h"

#include <string.h>

#include "workbench/regex/minimise.h"

void nfa_add_letters(Arena *arena, const Nfa *nfa, CharacterSet *letters) {
    FOR_EACH (label, &nfa->labels)
        FOR_EACH (range, label)
            vector_push(arena, letters, *range);
    characters_tidy(arena->context, letters);
}

static Nfa without_edges(Arena *arena, const Nfa *nfa) {
    uint32_t count = nfa->states.count;
    Nfa bare = {.states = {NEW_ARRAY(arena, NfaState, count), count, count}};
    for (uint32_t index = 0; index < count; index++) {
        const NfaState *state = &nfa->states.items[index];
        bare.states.items[index] =
            (NfaState){state->name, state->is_start, .is_final = state->is_final};
    }
    return bare;
}

static void add_label(Arena *arena, Nfa *nfa, CharacterSet set) {
    if (set.count)
        nfa_label(arena, nfa, regex_characters(arena, set));
}

Nfa nfa_restrict(Arena *arena, const Nfa *nfa, const CharacterSet *alphabet) {
    Nfa restricted = without_edges(arena, nfa);
    CharacterSet outside = characters_complement(arena, alphabet);
    uint32_t *labels = numbers_filled(arena, nfa->labels.count, NO_NUMBER);
    for (uint32_t label = 0; label < nfa->labels.count; label++) {
        CharacterSet kept = characters_minus(arena, &nfa->labels.items[label], &outside);
        if (kept.count)
            labels[label] = nfa_label(arena, &restricted, regex_characters(arena, kept));
    }
    for (uint32_t state = 0; state < nfa->states.count; state++)
        FOR_EACH (edge, &nfa->states.items[state].edges)
            if (edge->label == NO_NUMBER || labels[edge->label] != NO_NUMBER)
                vector_push(arena, &restricted.states.items[state].edges,
                            (NfaEdge){edge->label == NO_NUMBER ? NO_NUMBER : labels[edge->label],
                                      edge->target});
    return restricted;
}

static Nfa reverse(Arena *arena, const Nfa *nfa) {
    Nfa reversed = without_edges(arena, nfa);
    FOR_EACH (label, &nfa->labels)
        add_label(arena, &reversed, *label);
    for (uint32_t number = 0; number < nfa->states.count; number++) {
        const NfaState *state = &nfa->states.items[number];
        reversed.states.items[number].is_start = state->is_final;
        reversed.states.items[number].is_final = state->is_start;
        FOR_EACH (edge, &state->edges)
            vector_push(arena, &reversed.states.items[edge->target].edges,
                        (NfaEdge){edge->label, number});
    }
    return reversed;
}

// An automaton that is deterministic keeps its states and their names, as an exercise would.
// Another is replaced by its minimal automaton. `dfa` is NULL past the limit.
static NamedAutomaton make_deterministic(Job *job, const Nfa *nfa, const char *prefix) {
    const Dfa *dfa = dfa_determinise(job, nfa);
    if (!dfa)
        return (NamedAutomaton){0};
    bool is_as_given = true;
    FOR_EACH (state, &dfa->states)
        is_as_given &= state->member_count == 1;
    dfa = is_as_given ? dfa : dfa_minimise(&job->arena, dfa);
    Nfa named = dfa_as_nfa(&job->arena, dfa, prefix);
    for (uint32_t state = 0; is_as_given && state < dfa->states.count; state++)
        named.states.items[state].name =
            nfa->states.items[dfa->states.items[state].members[0]].name;
    return (NamedAutomaton){named, dfa};
}

// The states of the product are pairs, of which either half may be the dead state. The complement
// is a product too, with no second automaton, which keeps the dead state.
typedef struct {
    Arena *arena;
    const Closure *closure;
    Dfa *dfa;
    Numbering pairs;
} Product;

static bool can_accept(ClosureKind kind, bool is_first_alive, bool is_second_alive) {
    return kind == CLOSURE_COMPLEMENT ||
           (kind == CLOSURE_UNION ? is_first_alive || is_second_alive
                                  : is_first_alive && (kind == CLOSURE_MINUS || is_second_alive));
}

static bool accepts(ClosureKind kind, bool is_in_first, bool is_in_second) {
    switch (kind) {
    case CLOSURE_INTERSECT: return is_in_first && is_in_second;
    case CLOSURE_UNION: return is_in_first || is_in_second;
    case CLOSURE_MINUS: return is_in_first && !is_in_second;
    default: return !is_in_first;
    }
}

static uint32_t state_for(Product *product, const uint32_t pair[2]) {
    const Closure *closure = product->closure;
    if (!can_accept(closure->kind, pair[0] != NO_NUMBER, pair[1] != NO_NUMBER))
        return NO_NUMBER;
    uint32_t state = numbering_add(product->arena, &product->pairs, pair, 2 * sizeof *pair);
    if (state == product->dfa->states.count)
        vector_push(product->arena, &product->dfa->states,
                    (DfaState){product->pairs.keys.items[state], 2,
                               .is_final = accepts(
                                   closure->kind, dfa_is_final(closure->operands[0].dfa, pair[0]),
                                   dfa_is_final(closure->operands[1].dfa, pair[1]))});
    return state;
}

static void add_row(Product *product, const uint32_t pair[2]) {
    FOR_EACH (letter, &product->dfa->alphabet.letters) {
        uint32_t next[2];
        for (int side = 0; side < 2; side++) {
            const Dfa *dfa = product->closure->operands[side].dfa;
            next[side] = pair[side] == NO_NUMBER
                             ? NO_NUMBER
                             : dfa_next(dfa, pair[side],
                                        alphabet_letter(&dfa->alphabet, letter->items[0].first));
        }
        vector_push(product->arena, &product->dfa->table, state_for(product, next));
    }
}

static const char *name_in(const NamedAutomaton *operand, uint32_t state, const char *dead) {
    return state == NO_NUMBER ? dead : operand->nfa.states.items[state].name;
}

// An operand may be a complement, whose `∅` is a state like any other.
static const char *name_dead_state(Arena *arena, const NamedAutomaton *operand) {
    const char *name = "∅";
    FOR_EACH (state, &operand->nfa.states)
        if (strncmp(state->name, name, strlen(name)) == 0)
            name = arena_format(arena, "%s'", state->name);
    return name;
}

static NamedAutomaton name_pairs(Arena *arena, const Closure *closure, const Dfa *dfa) {
    Nfa named = dfa_as_nfa(arena, dfa, "");
    const NamedAutomaton *operands = closure->operands;
    const char *dead[] = {name_dead_state(arena, &operands[0]),
                          name_dead_state(arena, &operands[1])};
    for (uint32_t state = 0; state < dfa->states.count; state++) {
        const uint32_t *pair = dfa->states.items[state].members;
        const char *first = name_in(&operands[0], pair[0], dead[0]);
        named.states.items[state].name =
            closure_is_binary(closure->kind)
                ? arena_format(arena, "(%s,%s)", first, name_in(&operands[1], pair[1], dead[1]))
                : first;
    }
    return (NamedAutomaton){named, dfa};
}

static bool multiply(Job *job, Closure *closure, const CharacterSet *alphabet) {
    Arena *arena = &job->arena;
    Nfa letters = {0};
    uint32_t start[2] = {NO_NUMBER, NO_NUMBER};
    for (int side = 0; side <= closure_is_binary(closure->kind); side++) {
        start[side] = dfa_start(closure->operands[side].dfa);
        FOR_EACH (letter, &closure->operands[side].dfa->alphabet.letters)
            add_label(arena, &letters, *letter);
    }
    if (closure->kind == CLOSURE_COMPLEMENT)
        add_label(arena, &letters, *alphabet);
    Product product = {arena, closure, .dfa = NEW(arena, Dfa)};
    product.dfa->alphabet = alphabet_of(arena, &letters);
    state_for(&product, start);
    uint64_t room = MINIMUM((uint64_t)job->state_limit * DFA_ROOM_PER_STATE, INT32_MAX);
    for (uint32_t state = 0; state < product.dfa->states.count; state++) {
        add_row(&product, product.dfa->states.items[state].members);
        if (product.dfa->states.count > job->state_limit || product.dfa->table.count > room) {
            job_fail(job, STATUS_LIMIT,
                     "the product stopped at its limit of %u states; `--max-states` raises it",
                     job->state_limit);
            return false;
        }
    }
    closure->result = name_pairs(arena, closure, product.dfa);
    return true;
}

bool closure_build(Job *job, Closure *closure, const Nfa *first, const Nfa *second,
                   const CharacterSet *alphabet) {
    if (closure->kind == CLOSURE_REVERSE) {
        closure->operands[0].nfa = *first;
        closure->result.nfa = reverse(&job->arena, first);
        return true;
    }
    closure->operands[0] = make_deterministic(job, first, "A");
    if (!closure->operands[0].dfa)
        return false;
    if (second && !(closure->operands[1] = make_deterministic(job, second, "B")).dfa)
        return false;
    return multiply(job, closure, alphabet);
}
