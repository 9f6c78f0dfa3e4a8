#include "workbench/regex/elimination.h"

#include "base/messages.h"

typedef struct {
    Arena *arena;
    uint32_t count;       // of states, with the new start and end
    const Regex **labels; // from each state to each; NULL for no edge
    bool *is_removed;
    // What the expressions on each state's edges, but its loop, add up to.
    struct Load {
        uint64_t edges, size;
    } * incoming, *outgoing;
    Map nodes; // equal trees are one node, so that comparing them is comparing addresses
    const Regex *empty_word;
} Eliminator;

static const Regex *node(Eliminator *eliminator, RegexKind kind, const Regex *left,
                         const Regex *right) {
    uintptr_t key[] = {kind, (uintptr_t)left, (uintptr_t)right};
    void **slot = map_slot(eliminator->arena, &eliminator->nodes, key, sizeof key);
    if (!*slot)
        *slot = (void *)regex_node(eliminator->arena, kind, left, right);
    return *slot;
}

// The next four tidy as they build, to keep the result readable. NULL is ∅.

static const Regex *star(Eliminator *eliminator, const Regex *regex) {
    if (!regex || regex == eliminator->empty_word)
        return eliminator->empty_word;
    return node(eliminator, REGEX_STAR, regex->left && !regex->right ? regex->left : regex, NULL);
}

static const Regex *option(Eliminator *eliminator, const Regex *regex) {
    if (regex->kind == REGEX_STAR || regex->kind == REGEX_PLUS)
        return star(eliminator, regex);
    return regex->kind == REGEX_OPTION ? regex : node(eliminator, REGEX_OPTION, regex, NULL);
}

static const Regex *either(Eliminator *eliminator, const Regex *left, const Regex *right) {
    if (!left || left == right)
        return right;
    if (left == eliminator->empty_word || right == eliminator->empty_word)
        return option(eliminator, left == eliminator->empty_word ? right : left);
    return node(eliminator, REGEX_UNION, left, right);
}

static bool is_star_of(const Regex *starred, const Regex *regex) {
    return starred->kind == REGEX_STAR && starred->left == regex;
}

static const Regex *sequence(Eliminator *eliminator, const Regex *left, const Regex *right) {
    if (left == eliminator->empty_word || right == eliminator->empty_word)
        return left == eliminator->empty_word ? right : left;
    bool is_longer = left->kind == REGEX_CONCATENATION && !is_star_of(right, left);
    const Regex *last = is_longer ? left->right : left;
    if (!is_star_of(right, last) && !is_star_of(last, right))
        return node(eliminator, REGEX_CONCATENATION, left, right);
    const Regex *plus = node(eliminator, REGEX_PLUS, is_star_of(right, last) ? last : right, NULL);
    return is_longer ? node(eliminator, REGEX_CONCATENATION, left->left, plus) : plus;
}

static const Regex *label(const Eliminator *eliminator, uint32_t from, uint32_t to) {
    return eliminator->labels[(size_t)from * eliminator->count + to];
}

static void set_label(Eliminator *eliminator, uint32_t from, uint32_t to, const Regex *regex) {
    const Regex *old = label(eliminator, from, to);
    eliminator->labels[(size_t)from * eliminator->count + to] = regex;
    struct Load *loads[] = {&eliminator->outgoing[from], &eliminator->incoming[to]};
    for (size_t index = 0; from != to && index < COUNT_OF(loads); index++) {
        loads[index]->edges += (regex != NULL) - (old != NULL);
        loads[index]->size += (regex ? regex->size : 0) - (old ? old->size : 0);
    }
}

static void add_label(Eliminator *eliminator, uint32_t from, uint32_t to, const Regex *regex) {
    set_label(eliminator, from, to, either(eliminator, label(eliminator, from, to), regex));
}

static void add_edges(Eliminator *eliminator, const Nfa *nfa) {
    const Regex **leaves = NEW_ARRAY(eliminator->arena, const Regex *, nfa->labels.count);
    for (uint32_t index = 0; index < nfa->labels.count; index++)
        leaves[index] = regex_characters(eliminator->arena, nfa->labels.items[index]);
    uint32_t start = nfa->states.count, end = start + 1;
    for (uint32_t from = 0; from < start; from++) {
        const NfaState *state = &nfa->states.items[from];
        if (state->is_start)
            add_label(eliminator, start, from, eliminator->empty_word);
        if (state->is_final)
            add_label(eliminator, from, end, eliminator->empty_word);
        FOR_EACH (edge, &state->edges)
            add_label(eliminator, from, edge->target,
                      edge->label == NO_NUMBER ? eliminator->empty_word : leaves[edge->label]);
    }
}

// Delgado and Morais's order: first the state whose removal adds the least to all the expressions.
static uint32_t cheapest_state(const Eliminator *eliminator) {
    uint32_t best = NO_NUMBER;
    double least = 0;
    for (uint32_t state = 0; state < eliminator->count - 2; state++) {
        struct Load in = eliminator->incoming[state], out = eliminator->outgoing[state];
        const Regex *loop = label(eliminator, state, state);
        double cost = (double)in.size * ((double)out.edges - 1) +
                      (double)out.size * ((double)in.edges - 1) +
                      (double)(loop ? loop->size : 0) * ((double)(in.edges * out.edges) - 1);
        if (!eliminator->is_removed[state] && (best == NO_NUMBER || cost < least)) {
            best = state;
            least = cost;
        }
    }
    return best;
}

// Replaces each path `from` → `state` → `to` with an edge. Gives the size of all that is left.
static uint64_t remove_state(Eliminator *eliminator, uint32_t state, Elimination *elimination) {
    const Regex *loop = star(eliminator, label(eliminator, state, state));
    set_label(eliminator, state, state, NULL);
    for (uint32_t from = 0; from < eliminator->count; from++) {
        const Regex *in = label(eliminator, from, state);
        for (uint32_t to = 0; in && to < eliminator->count; to++) {
            const Regex *out = label(eliminator, state, to);
            if (!out)
                continue;
            add_label(eliminator, from, to,
                      sequence(eliminator, sequence(eliminator, in, loop), out));
            vector_push(eliminator->arena, &elimination->steps,
                        (EliminationStep){state, from, to, label(eliminator, from, to)});
        }
        set_label(eliminator, from, state, NULL);
    }
    eliminator->is_removed[state] = true;
    vector_push(eliminator->arena, &elimination->order, state);
    uint64_t size = 0;
    for (uint32_t other = 0; other < eliminator->count; other++) {
        set_label(eliminator, state, other, NULL);
        const Regex *other_loop = label(eliminator, other, other);
        size += eliminator->incoming[other].size + (other_loop ? other_loop->size : 0);
    }
    return size;
}

static void record_first_edges(const Eliminator *eliminator, Elimination *elimination) {
    for (uint32_t from = 0; from < eliminator->count; from++)
        for (uint32_t to = 0; to < eliminator->count; to++)
            if (label(eliminator, from, to))
                vector_push(eliminator->arena, &elimination->first_edges,
                            (EliminationStep){NO_NUMBER, from, to, label(eliminator, from, to)});
}

const char *elimination_state_name(Context *context, const Nfa *nfa, uint32_t state) {
    return state < nfa->states.count    ? nfa->states.items[state].name
           : state == nfa->states.count ? _(context, "entry")
                                        : _(context, "exit");
}

Elimination nfa_eliminate_states(Arena *arena, const Nfa *nfa, uint64_t size_limit) {
    Elimination elimination = {0};
    if (nfa->states.count > ELIMINATION_STATE_LIMIT)
        return elimination;
    uint32_t count = nfa->states.count + 2;
    Eliminator eliminator = {.arena = arena,
                             .count = count,
                             .labels = NEW_ARRAY(arena, const Regex *, (size_t)count *count),
                             .is_removed = NEW_ARRAY(arena, bool, count),
                             .incoming = NEW_ARRAY(arena, struct Load, count),
                             .outgoing = NEW_ARRAY(arena, struct Load, count),
                             .empty_word = regex_node(arena, REGEX_EMPTY_WORD, NULL, NULL)};
    add_edges(&eliminator, nfa);
    record_first_edges(&eliminator, &elimination);
    for (uint32_t state; (state = cheapest_state(&eliminator)) != NO_NUMBER;)
        if (remove_state(&eliminator, state, &elimination) > size_limit)
            return elimination;
    const Regex *result = label(&eliminator, count - 2, count - 1);
    elimination.result = result ? result : regex_node(arena, REGEX_NOTHING, NULL, NULL);
    return elimination;
}
