// The subset construction, one cell of its table at a time.
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

enum { FIRST_LETTER_COLUMN = 2 };

typedef struct {
    const RegexStudy *study;
    Walkthrough *walkthrough;
    uint32_t nfa_drawing, drawing, table;
    uint32_t shown_count; // states are numbered as they are found
} SubsetWalk;

static const Grid *grid_of(const SubsetWalk *walk) {
    return &walk->walkthrough->document->parts.items[walk->table].table;
}

static const char *members_of(const SubsetWalk *walk, uint32_t state) {
    return grid_at(grid_of(walk), state, grid_of(walk)->columns.count - 1);
}

static void reach(SubsetWalk *walk, uint32_t number) {
    const DfaState *state = &walk->study->dfa->states.items[number];
    for (uint32_t index = 0; index < state->member_count; index++)
        walkthrough_use(walk->walkthrough, walk->nfa_drawing, state->members[index], NO_NUMBER);
    if (number < walk->shown_count)
        return;
    walk->shown_count++;
    walkthrough_show(walk->walkthrough, walk->drawing, number, NO_NUMBER);
    walkthrough_show(walk->walkthrough, walk->table, number, NO_NUMBER);
}

static void use_moves(const SubsetWalk *walk, const DfaState *state, int32_t character) {
    const Nfa *nfa = &walk->study->nfa;
    for (uint32_t index = 0; index < state->member_count; index++)
        FOR_EACH (edge, &nfa->states.items[state->members[index]].edges)
            if (edge->label != NO_NUMBER &&
                characters_contain(&nfa->labels.items[edge->label], character))
                walkthrough_use(walk->walkthrough, walk->nfa_drawing, state->members[index],
                                edge->target);
}

static void fill_cell(SubsetWalk *walk, uint32_t state, uint32_t letter) {
    const Dfa *dfa = walk->study->dfa;
    const char *label = grid_of(walk)->cells.items[FIRST_LETTER_COLUMN + letter];
    uint32_t target = dfa_next(dfa, state, letter);
    if (target == NO_NUMBER) {
        walkthrough_step(walk->walkthrough, "No state of D%u reads `%s`.", state, label);
    } else {
        walkthrough_step(walk->walkthrough,
                         target < walk->shown_count
                             ? N_("From D%u, `%s` and then any ε reach `%s`: that is D%u again.")
                             : N_("From D%u, `%s` and then any ε reach `%s`: a new state, D%u."),
                         state, label, members_of(walk, target), target);
        use_moves(walk, &dfa->states.items[state],
                  characters_sample(&dfa->alphabet.letters.items[letter]));
        reach(walk, target);
        walkthrough_show(walk->walkthrough, walk->drawing, state, target);
    }
    walkthrough_use(walk->walkthrough, walk->drawing, state, NO_NUMBER);
    walkthrough_show(walk->walkthrough, walk->table, state, FIRST_LETTER_COLUMN + letter);
}

void walk_subsets(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    SubsetWalk walk = {study, walkthrough_start(document, "dfa", 1ULL + study->dfa->table.count),
                       document_find(document, "nfa", PART_AUTOMATON),
                       document_find(document, "dfa", PART_AUTOMATON),
                       .table = document_find(document, "dfa", PART_TABLE)};
    if (!walk.walkthrough || !study->dfa->states.count)
        return;
    walkthrough_step(walk.walkthrough, "D0 is the start, with all that ε reaches from it: `%s`.",
                     members_of(&walk, 0));
    reach(&walk, 0);
    for (uint32_t state = 0; state < study->dfa->states.count; state++)
        for (uint32_t letter = 0; letter < study->dfa->alphabet.letters.count; letter++)
            fill_cell(&walk, state, letter);
}
