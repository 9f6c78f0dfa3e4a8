// A product or a complement, one cell of its table at a time.
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

enum { FIRST_LETTER_COLUMN = 2 };

typedef struct {
    const Closure *closure;
    Walkthrough *walkthrough;
    uint32_t operand_drawings[2], drawing, table;
    uint32_t shown_count; // states are numbered as they are found
} ProductWalk;

static const char *name_of(const ProductWalk *walk, uint32_t state) {
    return walk->closure->result.nfa.states.items[state].name;
}

// `from` is NO_NUMBER for the start.
static void reach(ProductWalk *walk, uint32_t from, uint32_t state) {
    const DfaState *pairs = walk->closure->result.dfa->states.items;
    for (int side = 0; side < 2; side++) {
        uint32_t drawing = walk->operand_drawings[side], half = pairs[state].members[side];
        if (half != NO_NUMBER)
            walkthrough_use(walk->walkthrough, drawing, half, NO_NUMBER);
        if (half != NO_NUMBER && from != NO_NUMBER)
            walkthrough_use(walk->walkthrough, drawing, pairs[from].members[side], half);
    }
    if (state < walk->shown_count)
        return;
    walk->shown_count++;
    walkthrough_show(walk->walkthrough, walk->drawing, state, NO_NUMBER);
    walkthrough_show(walk->walkthrough, walk->table, state, NO_NUMBER);
}

static void fill_cell(ProductWalk *walk, uint32_t state, uint32_t letter) {
    const Dfa *dfa = walk->closure->result.dfa;
    const Grid *grid = &walk->walkthrough->document->parts.items[walk->table].table;
    const char *label = grid->cells.items[FIRST_LETTER_COLUMN + letter];
    uint32_t target = dfa_next(dfa, state, letter);
    if (target == NO_NUMBER) {
        walkthrough_step(walk->walkthrough,
                         "From `%s`, no word that goes on with `%s` is accepted.",
                         name_of(walk, state), label);
    } else {
        walkthrough_step(
            walk->walkthrough,
            target < walk->shown_count ? N_("From `%s`, `%s` leads to `%s` again.")
            : dfa_is_final(dfa, target)
                ? N_("From `%s`, `%s` leads to a new state, `%s`, which is final.")
                : N_("From `%s`, `%s` leads to a new state, `%s`, which is not final."),
            name_of(walk, state), label, name_of(walk, target));
        reach(walk, state, target);
        walkthrough_show(walk->walkthrough, walk->drawing, state, target);
    }
    walkthrough_use(walk->walkthrough, walk->drawing, state, NO_NUMBER);
    walkthrough_show(walk->walkthrough, walk->table, state, FIRST_LETTER_COLUMN + letter);
}

void walk_product(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    const Closure *closure = study->closures.items;
    const Dfa *dfa = closure->result.dfa;
    if (study->closures.count != 1 || !dfa || !dfa->states.count)
        return;
    ProductWalk walk = {closure,
                        walkthrough_start(document, "operation", 1ULL + dfa->table.count),
                        {document_find(document, "first operand", PART_AUTOMATON),
                         document_find(document, "second operand", PART_AUTOMATON)},
                        document_find(document, "operation", PART_AUTOMATON),
                        .table = document_find(document, "operation", PART_TABLE)};
    if (!walk.walkthrough)
        return;
    walkthrough_step(walk.walkthrough, "Start in `%s`.", name_of(&walk, 0));
    reach(&walk, NO_NUMBER, 0);
    for (uint32_t state = 0; state < dfa->states.count; state++)
        for (uint32_t letter = 0; letter < dfa->alphabet.letters.count; letter++)
            fill_cell(&walk, state, letter);
}
