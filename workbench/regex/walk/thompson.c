// Thompson's construction, from the leaves of the expression up.
#include "base/messages.h"
#include "workbench/regex/walk/walk.h"

enum { TRANSITIONS_COLUMN = 2, LONGEST_QUOTED_SIZE = 100 };

typedef struct {
    const Nfa *nfa;
    Walkthrough *walkthrough;
    uint32_t drawing, table;
} ThompsonWalk;

static void show_state(const ThompsonWalk *walk, uint32_t state) {
    walkthrough_show(walk->walkthrough, walk->drawing, state, NO_NUMBER);
    walkthrough_show(walk->walkthrough, walk->table, state, NO_NUMBER);
}

// All the transitions of a state are made by one fragment.
static void show_transitions(const ThompsonWalk *walk, uint32_t state) {
    walkthrough_show(walk->walkthrough, walk->table, state, TRANSITIONS_COLUMN);
    FOR_EACH (edge, &walk->nfa->states.items[state].edges)
        walkthrough_show(walk->walkthrough, walk->drawing, state, edge->target);
}

static void tell_fragment(const ThompsonWalk *walk, Arena *arena, NfaFragment fragment) {
    static const char *const SENTENCES[] = {
        [REGEX_NOTHING] = N_("`%s`: nothing leads from %u to %u."),
        [REGEX_EMPTY_WORD] = N_("`%s`: one transition, from %u to %u."),
        [REGEX_CHARACTERS] = N_("`%s`: one transition, from %u to %u."),
        [REGEX_UNION] = N_("`%s`: %u leads into both alternatives, and both lead to %u."),
        [REGEX_CONCATENATION] = N_("`%s`: from %u to %u, the two parts end to end."),
        [REGEX_STAR] = N_("`%s`: from %u to %u, with a way round again and a way past."),
        [REGEX_PLUS] = N_("`%s`: from %u to %u, with a way round again."),
        [REGEX_OPTION] = N_("`%s`: from %u to %u, with a way past.")};
    const Regex *regex = fragment.regex;
    walkthrough_step(walk->walkthrough, SENTENCES[regex->kind],
                     regex->size > LONGEST_QUOTED_SIZE ? "…" : regex_spell(arena, regex),
                     fragment.first, fragment.last);
    uint32_t left_size = regex->left ? (uint32_t)regex->left->state_count : 0;
    if (regex->kind == REGEX_CONCATENATION) {
        uint32_t states[] = {fragment.first, fragment.first + left_size - 1, fragment.last};
        for (size_t index = 0; index < COUNT_OF(states); index++)
            walkthrough_use(walk->walkthrough, walk->drawing, states[index], NO_NUMBER);
        return;
    }
    show_state(walk, fragment.first);
    show_state(walk, fragment.last);
    show_transitions(walk, fragment.first);
    if (regex->left)
        show_transitions(walk, fragment.first + left_size);
    if (regex->right)
        show_transitions(walk, fragment.last - 1);
}

void walk_thompson(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    ThompsonWalk walk = {&study->nfa, walkthrough_start(document, "nfa", study->simplified->size),
                         document_find(document, "nfa", PART_AUTOMATON),
                         document_find(document, "nfa", PART_TABLE)};
    if (!walk.walkthrough)
        return;
    NfaFragments fragments = nfa_fragments(&job->arena, study->simplified);
    FOR_EACH_REVERSED (fragment, &fragments)
        tell_fragment(&walk, &job->arena, *fragment);
}
