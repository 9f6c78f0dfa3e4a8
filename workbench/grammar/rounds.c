#include "workbench/grammar/rounds.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    bool *is_nullable;
    Bitset *first, *follow;
    Bitset found; // scratch
    Discoveries *discoveries;
    uint32_t round;
    Numbers *users; // by symbol: the rules that have it on their right
    Bitset pending; // the rules that may have something new to give
} Solver;

typedef void RuleStep(Solver *solver, uint32_t number, const GrammarRule *rule);

// Adds FIRST of the rule's symbols from `place` on to `found`, and says if they are nullable.
static bool gather_first(Solver *solver, const GrammarRule *rule, uint32_t place) {
    for (; place < rule->length; place++) {
        bitset_union(solver->found, solver->first[rule->right[place]]);
        if (!solver->is_nullable[rule->right[place]])
            return false;
    }
    return true;
}

// Moves what is in `found` to the symbol's set, and records what was new.
static void add_found(Solver *solver, uint32_t rule, uint32_t symbol, Bitset set) {
    Bitset found = solver->found;
    for (uint32_t word = 0; word < found.word_count; word++)
        found.words[word] &= ~set.words[word];
    if (bitset_union(set, found)) {
        Bitset added = bitset_create(solver->arena, solver->grammar->terminal_count);
        bitset_copy(added, found);
        vector_push(solver->arena, solver->discoveries,
                    (Discovery){solver->round, rule, symbol, added});
    }
    bitset_clear(found);
}

static void nullable_step(Solver *solver, uint32_t number, const GrammarRule *rule) {
    for (uint32_t place = 0; place < rule->length; place++)
        if (!solver->is_nullable[rule->right[place]])
            return;
    if (number > 0 && !solver->is_nullable[rule->left]) {
        solver->is_nullable[rule->left] = true;
        vector_push(solver->arena, solver->discoveries,
                    (Discovery){solver->round, number, rule->left, {0}});
    }
}

static void first_step(Solver *solver, uint32_t number, const GrammarRule *rule) {
    if (number == 0)
        return;
    gather_first(solver, rule, 0);
    add_found(solver, number, rule->left, solver->first[rule->left]);
}

static void follow_step(Solver *solver, uint32_t number, const GrammarRule *rule) {
    for (uint32_t place = 0; place < rule->length; place++) {
        uint32_t symbol = rule->right[place];
        if (grammar_is_terminal(solver->grammar, symbol))
            continue;
        if (gather_first(solver, rule, place + 1))
            bitset_union(solver->found, solver->follow[rule->left]);
        add_found(solver, number, symbol, solver->follow[symbol]);
    }
}

static void mark_pending(Solver *solver, const Numbers *rules) {
    FOR_EACH (rule, rules)
        bitset_add(solver->pending, *rule);
}

static void take_step(Solver *solver, RuleStep *step, uint32_t rule) {
    uint32_t known = solver->discoveries->count;
    bitset_remove(solver->pending, rule);
    step(solver, rule, &solver->grammar->rules.items[rule]);
    for (; known < solver->discoveries->count; known++) {
        uint32_t symbol = solver->discoveries->items[known].symbol;
        mark_pending(solver, &solver->users[symbol]);
        mark_pending(solver, grammar_rules_of(solver->grammar, symbol));
    }
}

// A round goes through the rules in order, as one does by hand. It skips those none of whose
// symbols has gained anything since their last turn, for there may be as many rounds as rules.
static Discoveries solve(Solver *solver, RuleStep *step) {
    Discoveries discoveries = {0};
    solver->discoveries = &discoveries;
    for (uint32_t rule = 0; rule < solver->grammar->rules.count; rule++)
        bitset_add(solver->pending, rule);
    for (solver->round = 1; bitset_next(solver->pending, 0) != BITSET_END; solver->round++)
        FOR_EACH_BIT (rule, solver->pending)
            take_step(solver, step, rule);
    solver->discoveries = NULL;
    return discoveries;
}

static Numbers *find_users(Arena *arena, const Grammar *grammar) {
    Numbers *users = NEW_ARRAY(arena, Numbers, grammar->symbols.count);
    for (uint32_t number = 0; number < grammar->rules.count; number++) {
        const GrammarRule *rule = &grammar->rules.items[number];
        for (uint32_t place = 0; place < rule->length; place++)
            vector_push(arena, &users[rule->right[place]], number);
    }
    return users;
}

Rounds rounds_compute(Arena *arena, const Grammar *grammar) {
    uint32_t count = grammar->symbols.count;
    Solver solver = {.arena = arena,
                     .grammar = grammar,
                     .is_nullable = NEW_ARRAY(arena, bool, count),
                     .first = NEW_ARRAY(arena, Bitset, count),
                     .follow = NEW_ARRAY(arena, Bitset, count),
                     .found = bitset_create(arena, grammar->terminal_count),
                     .users = find_users(arena, grammar),
                     .pending = bitset_create(arena, grammar->rules.count)};
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        solver.first[symbol] = bitset_create(arena, grammar->terminal_count);
        solver.follow[symbol] = bitset_create(arena, grammar->terminal_count);
        if (grammar_is_terminal(grammar, symbol))
            bitset_add(solver.first[symbol], symbol);
    }
    bitset_add(solver.follow[grammar->goal], grammar->end);
    Rounds rounds;
    rounds.nullable = solve(&solver, nullable_step);
    rounds.first = solve(&solver, first_step);
    rounds.follow = solve(&solver, follow_step);
    return rounds;
}
