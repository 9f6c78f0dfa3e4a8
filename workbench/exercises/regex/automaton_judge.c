// Says what is wrong with an automaton: a word that shows it, and the cells that are wrong if its
// states say which states of another automaton they stand for.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/exercises/regex/automaton.h"
#include "workbench/regex/equivalence.h"
#include "workbench/regex/minimise.h"

// The automaton that the states of another stand for.
typedef struct {
    LanguageCheck *check;
    const WrittenAutomaton *automaton;
    const Nfa *origin;
    bool merges;  // the origin is deterministic, so a set is a group of equivalent states
    Bitset *sets; // by state of the automaton; without words if it does not say
} Origin;

const char *language_spell_word(Arena *arena, const char *word, size_t length) {
    Text text = {.context = arena->context};
    characters_write_word(&text, word, length);
    const char *spelling = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

static const char *spell_label(Arena *arena, const CharacterSet *set) {
    Text text = {.context = arena->context};
    characters_write_label(&text, set);
    const char *spelling = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

const Dfa *language_judge(LanguageCheck *check, const Nfa *nfa, bool is_expression) {
    const Dfa *dfa = dfa_determinise(check->marking->job, nfa);
    Difference difference =
        dfa ? dfa_difference(check->arena, check->minimal, dfa) : (Difference){0};
    if (!difference.word)
        return dfa;
    const char *format =
        difference.is_in_first
            ? (is_expression ? N_("`%s` is in the language, but this expression does not match it.")
                             : N_("`%s` is in the language, but this automaton rejects it."))
            : (is_expression ? N_("This expression matches `%s`, which is not in the language.")
                             : N_("This automaton accepts `%s`, which is not in the language."));
    marking_mistake(check->marking, difference.is_in_first ? MISTAKE_MISSING : MISTAKE_EXTRA,
                    format, language_spell_word(check->arena, difference.word, difference.length));
    return NULL;
}

// A state where the automaton has a choice, or NO_NUMBER. `*letter` is NULL for ε.
static uint32_t find_choice(Arena *arena, const Nfa *nfa, const char **letter) {
    Alphabet alphabet = alphabet_of(arena, nfa);
    uint32_t *owners = numbers_filled(arena, alphabet.letters.count + 1, NO_NUMBER);
    uint32_t *targets = numbers_filled(arena, alphabet.letters.count + 1, NO_NUMBER);
    *letter = NULL;
    for (uint32_t state = 0; state < nfa->states.count; state++) {
        FOR_EACH (edge, &nfa->states.items[state].edges) {
            if (edge->label == NO_NUMBER)
                return state;
            FOR_EACH (read, &alphabet.letters_of_label[edge->label]) {
                if (owners[*read] == state && targets[*read] != edge->target) {
                    *letter = spell_label(arena, &alphabet.letters.items[*read]);
                    return state;
                }
                owners[*read] = state;
                targets[*read] = edge->target;
            }
        }
    }
    return NO_NUMBER;
}

static bool judge_determinism(LanguageCheck *check, const WrittenAutomaton *automaton) {
    const char *letter;
    uint32_t state = find_choice(check->arena, &automaton->nfa, &letter);
    const char *name = state == NO_NUMBER ? NULL : automaton->nfa.states.items[state].name;
    if (name && letter)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "This automaton is not deterministic: %s has two transitions on `%s`.",
                        name, letter);
    else if (name)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "This automaton is not deterministic: %s has a transition on `ε`.", name);
    else if (nfa_start_states(check->arena, &automaton->nfa).count > 1)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "This automaton is not deterministic: it has several start states.");
    return !check->marking->is_wrong;
}

// One dead state may stay.
static void judge_minimality(LanguageCheck *check, const Nfa *nfa, const Dfa *dfa) {
    const Dfa *minimal = dfa_minimise(check->arena, dfa);
    uint32_t kept = 0;
    FOR_EACH (group, &minimal->states) {
        kept += group->member_count;
        if (group->member_count > 1)
            return marking_mistake(
                check->marking, MISTAKE_EXTRA,
                "This automaton is not minimal: the same words lead from %s and from %s to a final "
                "state.",
                nfa->states.items[dfa->states.items[group->members[0]].members[0]].name,
                nfa->states.items[dfa->states.items[group->members[1]].members[0]].name);
    }
    if (dfa->states.count > kept + 1 || nfa->states.count > dfa->states.count)
        marking_mistake(
            check->marking, MISTAKE_EXTRA,
            "This automaton is not minimal: it has states that no accepted word goes through.");
}

// `2` may be short for `D2`.
static uint32_t member_named(const Nfa *origin, const char *name) {
    uint32_t found = NO_NUMBER;
    for (uint32_t state = 0; state < origin->states.count; state++) {
        const char *known = origin->states.items[state].name;
        if (strcmp(known, name) == 0)
            return state;
        bool is_alike = strcmp(known + 1, name + ((*name | ' ') == (*known | ' '))) == 0 &&
                        (*known < '0' || *known > '9');
        found = is_alike && known[1] ? state : found;
    }
    return found;
}

// False if a member is no state of the origin, or if no state has members.
static bool read_sets(Origin *origin) {
    enum { MOST_COMPARISONS = 20000000 };
    Arena *arena = origin->check->arena;
    uint64_t member_count = 0;
    origin->sets = NEW_ARRAY(arena, Bitset, origin->automaton->states.count);
    for (uint32_t state = 0; state < origin->automaton->states.count; state++) {
        const StateNames *members = &origin->automaton->states.items[state].members;
        if ((member_count += members->count) * origin->origin->states.count > MOST_COMPARISONS)
            return false;
        origin->sets[state] =
            members->count ? bitset_create(arena, origin->origin->states.count) : (Bitset){0};
        FOR_EACH (name, members) {
            uint32_t member = member_named(origin->origin, *name);
            if (member == NO_NUMBER)
                return false;
            bitset_add(origin->sets[state], member);
        }
    }
    const char *letter;
    origin->merges = find_choice(arena, origin->origin, &letter) == NO_NUMBER &&
                     nfa_start_states(arena, origin->origin).count == 1;
    return member_count;
}

static Bitset closure_of(const Origin *origin, Numbers states) {
    Bitset set = bitset_create(origin->check->arena, origin->origin->states.count);
    nfa_close(origin->check->arena, origin->origin, &states, set);
    FOR_EACH (state, &states)
        bitset_add(set, *state);
    return set;
}

static Bitset move(const Origin *origin, Bitset from, int32_t character) {
    Numbers targets = {0};
    FOR_EACH_BIT (member, from)
        FOR_EACH (edge, &origin->origin->states.items[member].edges)
            if (edge->label != NO_NUMBER &&
                characters_contain(&origin->origin->labels.items[edge->label], character))
                vector_push(origin->check->arena, &targets, edge->target);
    return closure_of(origin, targets);
}

// A group of equivalent states leaves out those that lead to no final state.
static bool is_in_some_set(const Origin *origin, uint32_t member) {
    for (uint32_t state = 0; state < origin->automaton->states.count; state++)
        if (origin->sets[state].words && bitset_has(origin->sets[state], member))
            return true;
    return false;
}

static void compare_sets(const Origin *origin, Bitset given, Bitset expected, const char *word) {
    Marking *marking = origin->check->marking;
    const NfaState *states = origin->origin->states.items;
    FOR_EACH_BIT (member, expected)
        if (given.words ? !bitset_has(given, member)
                        : !origin->merges || is_in_some_set(origin, member))
            return marking_mistake(marking, MISTAKE_MISSING,
                                   "State %s is missing from %s: reading `%s` can lead there.",
                                   states[member].name, marking->subject, word);
    FOR_EACH_BIT (member, given)
        if (!origin->merges && !bitset_has(expected, member))
            return marking_mistake(
                marking, MISTAKE_EXTRA,
                "State %s does not belong in %s: reading `%s` cannot lead there.",
                states[member].name, marking->subject, word);
}

static void judge_finality(const Origin *origin, uint32_t state) {
    Marking *marking = origin->check->marking;
    const NfaState *own = &origin->automaton->nfa.states.items[state];
    const char *final = NULL, *other = NULL;
    FOR_EACH_BIT (member, origin->sets[state])
        *(origin->origin->states.items[member].is_final ? &final : &other) =
            origin->origin->states.items[member].name;
    const WrittenState *written = &origin->automaton->states.items[state];
    bool is_mixed = origin->merges && final && other;
    marking_open(marking, is_mixed ? written->members_place : written->final_place,
                 arena_say(marking->arena, "state %s", own->name));
    if (is_mixed)
        marking_mistake(marking, MISTAKE_WRONG,
                        "States %s and %s cannot be merged: only the first is final.", final,
                        other);
    else if (final && !own->is_final)
        marking_mistake(marking, MISTAKE_MISSING, "State %s should be final, because %s is.",
                        own->name, final);
    else if (!final && own->is_final)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "State %s should not be final: none of its members is.", own->name);
}

static void judge_state(const Origin *origin, uint32_t state) {
    Marking *marking = origin->check->marking;
    const WrittenState *written = &origin->automaton->states.items[state];
    const Nfa *nfa = &origin->automaton->nfa;
    if (nfa->states.items[state].is_start) {
        marking_open(marking, written->members_place, _(marking->context, "the start state"));
        compare_sets(origin, origin->sets[state],
                     closure_of(origin, nfa_start_states(marking->arena, origin->origin)), "ε");
    }
    if (written->has_row || written->edges.count)
        judge_finality(origin, state);
    FOR_EACH (edge, &written->edges) {
        if (edge->label == NO_NUMBER ||
            (edge->target != NO_NUMBER && !origin->sets[edge->target].words))
            continue;
        const CharacterSet *label = &nfa->labels.items[edge->label];
        const char *letter = spell_label(marking->arena, label);
        marking_open(
            marking, edge->place,
            arena_format(marking->arena, "δ(%s, %s)", nfa->states.items[state].name, letter));
        compare_sets(origin, edge->target == NO_NUMBER ? (Bitset){0} : origin->sets[edge->target],
                     move(origin, origin->sets[state], characters_sample(label)), letter);
    }
}

// The sets of an automaton that is right may be those of another construction, so they count only
// where they are surely subsets or groups.
static void judge_sets(LanguageCheck *check, const WrittenAutomaton *automaton, const Nfa *before,
                       bool is_right) {
    Origin origin = {check, automaton, before, false, NULL};
    if (!before || !read_sets(&origin)) {
        origin.origin = check->task->nfa;
        if (!check->task->shows_states || !read_sets(&origin))
            return;
    }
    if (!origin.merges &&
        (is_right ? automaton->form != FORM_DETERMINISTIC : automaton->form == FORM_MINIMAL))
        return;
    for (uint32_t state = 0; state < automaton->states.count; state++)
        if (origin.sets[state].words)
            judge_state(&origin, state);
}

void automaton_judge(LanguageCheck *check, WrittenAutomaton *automaton, const Nfa *before) {
    Marking *marking = check->marking;
    if (!automaton->has_start && !automaton->states.items[0].has_row)
        return marking_unreadable(marking, automaton->place,
                                  "the automaton has no start state; add a line such as `start 1`");
    automaton->nfa.states.items[0].is_start |= !automaton->has_start;
    Phrase whole = automaton->place;
    whole.cell = NO_NUMBER;
    marking_open(marking, whole, _(marking->context, "the automaton"));
    bool is_deterministic = automaton->form != FORM_ANY && judge_determinism(check, automaton);
    const Dfa *dfa = language_judge(check, &automaton->nfa, false);
    if (dfa && is_deterministic && automaton->form == FORM_MINIMAL)
        judge_minimality(check, &automaton->nfa, dfa);
    judge_sets(check, automaton, before, dfa);
}
