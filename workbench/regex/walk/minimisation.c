// Minimisation: each group that breaks away, with the letter that shows why, then the new states.
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

typedef struct {
    const Dfa *dfa;
    Arena *arena;
    Walkthrough *walkthrough;
    uint32_t dfa_drawing, rounds_table;
    uint32_t dead; // the number that the rounds give the dead state
} MinimalWalk;

static const char *name_of(const MinimalWalk *walk, uint32_t state) {
    return state == walk->dead ? "∅" : arena_format(walk->arena, "D%u", state);
}

static uint32_t next_of(const MinimalWalk *walk, uint32_t state, uint32_t letter) {
    uint32_t next = state == walk->dead ? NO_NUMBER : dfa_next(walk->dfa, state, letter);
    return next == NO_NUMBER ? walk->dead : next;
}

static uint32_t first_in_group_of(const MooreRound *round, uint32_t state) {
    uint32_t first = 0;
    while (round->group_of[first] != round->group_of[state])
        first++;
    return first;
}

// `kept` and `state` were in one group, and `round` parts them.
static void tell_split(const MinimalWalk *walk, const MooreRound *round, uint32_t number,
                       uint32_t kept, uint32_t state) {
    const uint32_t *before = round[-1].group_of;
    uint32_t letter = 0;
    while (before[next_of(walk, kept, letter)] == before[next_of(walk, state, letter)])
        letter++;
    Text label = {.context = walk->arena->context};
    characters_write_label(&label, &walk->dfa->alphabet.letters.items[letter]);
    walkthrough_step(walk->walkthrough,
                     "Round %u: `%s` takes %s to %s, but %s to %s, which is in another group. So "
                     "they part.",
                     number, label.bytes, name_of(walk, kept),
                     name_of(walk, next_of(walk, kept, letter)), name_of(walk, state),
                     name_of(walk, next_of(walk, state, letter)));
    text_release(&label);
    walkthrough_show(walk->walkthrough, walk->rounds_table, number, NO_NUMBER);
    uint32_t pair[] = {kept, state};
    for (size_t index = 0; index < COUNT_OF(pair); index++) {
        if (pair[index] == walk->dead)
            continue;
        walkthrough_use(walk->walkthrough, walk->dfa_drawing, pair[index], NO_NUMBER);
        walkthrough_use(walk->walkthrough, walk->dfa_drawing, pair[index],
                        next_of(walk, pair[index], letter));
    }
}

static void tell_rounds(const MinimalWalk *walk) {
    MooreRounds rounds = dfa_moore_rounds(walk->arena, walk->dfa);
    walkthrough_step(walk->walkthrough, "Round 0 parts the final states from the others.");
    walkthrough_show(walk->walkthrough, walk->rounds_table, 0, NO_NUMBER);
    for (uint32_t state = 0; state < walk->dead; state++)
        if (dfa_is_final(walk->dfa, state))
            walkthrough_use(walk->walkthrough, walk->dfa_drawing, state, NO_NUMBER);
    uint32_t state_count = walk->dead + !dfa_is_complete(walk->dfa);
    for (uint32_t number = 1; number < rounds.count; number++) {
        const MooreRound *round = &rounds.items[number];
        for (uint32_t state = 0; state < state_count; state++) {
            uint32_t kept = first_in_group_of(round - 1, state);
            if (kept != state && first_in_group_of(round, state) == state)
                tell_split(walk, round, number, kept, state);
        }
    }
}

void walk_minimisation(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    uint32_t count = study->dfa->states.count;
    MinimalWalk walk = {study->dfa,
                        &job->arena,
                        walkthrough_start(document, "minimal", 2ULL * count + 1),
                        document_find(document, "dfa", PART_AUTOMATON),
                        document_find(document, "rounds", PART_TABLE),
                        count};
    if (!walk.walkthrough)
        return;
    if (walk.rounds_table != NO_NUMBER)
        tell_rounds(&walk);
    uint32_t drawing = document_find(document, "minimal", PART_AUTOMATON);
    uint32_t table = document_find(document, "minimal", PART_TABLE);
    for (uint32_t number = 0; number < study->minimal->states.count; number++) {
        const Grid *grid = &document->parts.items[table].table;
        walkthrough_step(walk.walkthrough, "No letter splits the group `%s`: it becomes M%u.",
                         grid_at(grid, number, grid->columns.count - 1), number);
        walkthrough_show(walk.walkthrough, drawing, number, NO_NUMBER);
        walkthrough_show(walk.walkthrough, table, number, NO_NUMBER);
        const DfaState *state = &study->minimal->states.items[number];
        for (uint32_t index = 0; index < state->member_count; index++)
            walkthrough_use(walk.walkthrough, walk.dfa_drawing, state->members[index], NO_NUMBER);
    }
}
