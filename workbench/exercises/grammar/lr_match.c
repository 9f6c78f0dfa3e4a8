// Finds which state of the automaton each state of an answer stands for.
//
// A right answer is matched by following the transitions from the start. In a wrong one a
// transition may mislead, so the pairs that agree best are made first, and the others wait.
#include <string.h>

#include "workbench/exercises/answer/loose.h"
#include "workbench/exercises/grammar/lr_answer.h"

// What a pair costs: 1 for each thing left out, and more than all those for each that is wrong.
enum {
    MOST_OMISSIONS = 63,
    WRONG_DETAIL = 64,
    WRONG_ACTION = 128,
    WRONG_ITEM = 256,
    WRONG_STATE = 1024
};

typedef struct {
    uint32_t given, state;
} StatePair;

typedef struct {
    LrMatching *matching;
    VECTOR(StatePair) candidates;
    uint32_t first_new; // of the candidates that were not looked at yet
} Matcher;

static Bitset lookaheads_of(const LrMatching *matching, uint32_t index) {
    const LrClosure *closure = &matching->closure;
    const Grammar *grammar = matching->automaton->grammar;
    uint32_t item = closure->items.items[index];
    Bitset set = {0};
    if (closure->state.kernel_lookaheads)
        set = closure_lookaheads(closure, index);
    else if (matching->automaton->method == METHOD_SLR &&
             grammar->items.items[item].next == NO_NUMBER)
        set = matching->automaton->sets->follow[grammar_item_rule(grammar, item)->left];
    if (!set.words)
        return set;
    Bitset copy = bitset_create(closure->arena, grammar->symbols.count);
    memcpy(copy.words, set.words, set.word_count * sizeof *set.words);
    return copy;
}

const StateItems *lr_match_items(LrMatching *matching, uint32_t state) {
    StateItems *items = &matching->items[state];
    if (items->items.count)
        return items;
    LrClosure *closure = &matching->closure;
    closure_compute(closure, &matching->automaton->states.items[state]);
    numbers_append(closure->arena, &items->items, closure->items.items, closure->items.count);
    for (uint32_t index = 0; index < closure->items.count; index++)
        vector_push(closure->arena, &items->lookaheads, lookaheads_of(matching, index));
    return items;
}

uint32_t lr_match_find_item(LrMatching *matching, uint32_t state, uint32_t item) {
    const Numbers *items = &lr_match_items(matching, state)->items;
    for (uint32_t index = 0; index < items->count; index++)
        if (items->items[index] == item)
            return index;
    return NO_NUMBER;
}

bool lr_match_has_item(const LrMatching *matching, const AnswerState *given, uint32_t item) {
    const Grammar *grammar = matching->automaton->grammar;
    uint32_t rule = matching->lexicon->first_alike[grammar->items.items[item].rule];
    uint32_t wanted = grammar->rules.items[rule].first_item + grammar_item_dot(grammar, item);
    FOR_EACH (written, &given->items)
        if (written->item == wanted)
            return true;
    return false;
}

const LrActions *lr_match_actions(LrMatching *matching, uint32_t state, uint32_t symbol) {
    Arena *arena = matching->closure.arena;
    const LrAutomaton *automaton = matching->automaton;
    const LrTransition *transition = lr_transition(&automaton->states.items[state], symbol);
    matching->actions.count = 0;
    if (grammar_is_terminal(automaton->grammar, symbol))
        lr_actions(arena, automaton, state, symbol, &matching->actions);
    else if (transition)
        vector_push(arena, &matching->actions, (LrAction){LR_SHIFT, transition->target});
    return &matching->actions;
}

const LrAction *lr_match_alike(const LrMatching *matching, const LrActions *actions,
                               LrAction action) {
    const uint32_t *first_alike = matching->lexicon->first_alike;
    FOR_EACH (other, actions)
        if (other->kind == action.kind &&
            (action.kind != LR_REDUCE ||
             (action.number != NO_NUMBER && other->number != NO_NUMBER &&
              first_alike[other->number] == first_alike[action.number])))
            return other;
    return NULL;
}

static uint64_t items_cost(LrMatching *matching, const AnswerState *given, uint32_t state) {
    const LrState *real = &matching->automaton->states.items[state];
    uint64_t cost = 0;
    for (uint32_t index = 0; index < real->kernel_size && given->items.count; index++)
        cost += lr_match_has_item(matching, given, real->kernel[index]) ? 0 : WRONG_ITEM;
    FOR_EACH (item, &given->items) {
        uint32_t index = lr_match_find_item(matching, state, item->item);
        Bitset expected =
            index == NO_NUMBER ? (Bitset){0} : matching->items[state].lookaheads.items[index];
        if (index == NO_NUMBER)
            cost += WRONG_ITEM;
        else if (item->lookaheads.words &&
                 !(expected.words && bitset_equal(expected, item->lookaheads)))
            cost += expected.words ? WRONG_DETAIL : 0;
    }
    return cost;
}

// Whether the matches made so far, and this pair, allow that shift.
static bool can_lead(const LrMatching *matching, StatePair pair, StatePair target) {
    uint32_t meaning = target.given == pair.given ? pair.state : matching->meaning[target.given];
    return meaning != NO_NUMBER ? meaning == target.state
                                : matching->owner[target.state] == NO_NUMBER;
}

static uint64_t pair_cost(LrMatching *matching, StatePair pair) {
    const AnswerState *given = &matching->answer->states.items[pair.given];
    uint64_t cost = items_cost(matching, given, pair.state), omissions = 0;
    FOR_EACH (cell, &given->cells) {
        const LrActions *expected = lr_match_actions(matching, pair.state, cell->symbol);
        FOR_EACH (action, &cell->actions) {
            const LrAction *alike = lr_match_alike(matching, expected, *action);
            if (!alike)
                cost += WRONG_ACTION;
            else if (action->kind == LR_SHIFT &&
                     !can_lead(matching, pair, (StatePair){action->number, alike->number}))
                cost += WRONG_DETAIL;
        }
        FOR_EACH (action, expected)
            omissions += !cell->is_transition && !lr_match_alike(matching, &cell->actions, *action);
    }
    return cost + MINIMUM(omissions, MOST_OMISSIONS);
}

static bool is_free(const LrMatching *matching, StatePair pair) {
    return matching->meaning[pair.given] == NO_NUMBER && matching->owner[pair.state] == NO_NUMBER &&
           !matching->answer->states.items[pair.given].is_after_end;
}

static bool is_described(const AnswerState *given) {
    FOR_EACH (cell, &given->cells)
        if (cell->actions.count)
            return !given->is_after_end;
    return given->items.count && !given->is_after_end;
}

static void pair_up(Matcher *matcher, StatePair pair) {
    LrMatching *matching = matcher->matching;
    matching->meaning[pair.given] = pair.state;
    matching->owner[pair.state] = pair.given;
    FOR_EACH (cell, &matching->answer->states.items[pair.given].cells) {
        const LrTransition *transition =
            lr_transition(&matching->automaton->states.items[pair.state], cell->symbol);
        FOR_EACH (action, &cell->actions)
            if (transition && action->kind == LR_SHIFT)
                vector_push(matching->closure.arena, &matcher->candidates,
                            (StatePair){action->number, transition->target});
    }
}

// Pairs the candidates from `first` on that cost no more than that, with all that they lead to.
static void follow(Matcher *matcher, uint32_t first, uint64_t most) {
    for (uint32_t index = first; index < matcher->candidates.count; index++) {
        StatePair pair = matcher->candidates.items[index];
        if (is_free(matcher->matching, pair) && pair_cost(matcher->matching, pair) <= most)
            pair_up(matcher, pair);
    }
    matcher->first_new = matcher->candidates.count;
}

// The free state that agrees best. `*is_sure` if it is the only one that agrees, or that does
// wholly.
static uint32_t best_state(LrMatching *matching, uint32_t given, bool *is_sure) {
    uint32_t best = NO_NUMBER;
    uint64_t least = UINT64_MAX, second = UINT64_MAX;
    for (uint32_t state = 0; state < matching->automaton->states.count; state++) {
        uint64_t cost = matching->owner[state] == NO_NUMBER
                            ? pair_cost(matching, (StatePair){given, state})
                            : UINT64_MAX;
        second = MINIMUM(second, MAXIMUM(cost, least));
        best = cost < least ? state : best;
        least = MINIMUM(least, cost);
    }
    *is_sure = least < WRONG_DETAIL && (second >= WRONG_DETAIL || (least == 0 && second > 0));
    return best;
}

static void match_by_contents(Matcher *matcher, bool must_be_sure) {
    LrMatching *matching = matcher->matching;
    for (uint32_t given = 0; given < matching->answer->states.count; given++) {
        if (matching->meaning[given] != NO_NUMBER ||
            !is_described(&matching->answer->states.items[given]))
            continue;
        bool is_sure;
        uint32_t state = best_state(matching, given, &is_sure);
        if (state == NO_NUMBER || (must_be_sure && !is_sure) ||
            (!must_be_sure && pair_cost(matching, (StatePair){given, state}) >= WRONG_DETAIL &&
             lr_match_twin(matching, given) != NO_NUMBER))
            continue;
        pair_up(matcher, (StatePair){given, state});
        follow(matcher, matcher->first_new, 0);
    }
}

static void match_by_structure(LrMatching *matching) {
    Matcher matcher = {.matching = matching};
    const LrAnswer *answer = matching->answer;
    for (uint32_t given = 0; given < answer->states.count; given++)
        if (!answer->states.items[given].is_target && is_described(&answer->states.items[given]))
            vector_push(matching->closure.arena, &matcher.candidates, (StatePair){given, 0});
    follow(&matcher, 0, 0);
    match_by_contents(&matcher, true);
    for (uint64_t most = MOST_OMISSIONS; most < WRONG_ITEM; most += WRONG_DETAIL)
        follow(&matcher, 0, most);
    match_by_contents(&matcher, false);
    follow(&matcher, 0, UINT64_MAX);
}

static void match_by_number(LrMatching *matching) {
    for (uint32_t given = 0; given < matching->answer->states.count; given++) {
        const char *name = matching->answer->states.items[given].name;
        uint32_t state;
        if (loose_take_number(&name, &state) && !*name &&
            state < matching->automaton->states.count &&
            is_free(matching, (StatePair){given, state})) {
            matching->meaning[given] = state;
            matching->owner[state] = given;
        }
    }
}

// Rows that are all blank fit any state.
static void match_the_rest(LrMatching *matching) {
    uint32_t state = 0;
    for (uint32_t given = 0; given < matching->answer->states.count; given++) {
        const AnswerState *rest = &matching->answer->states.items[given];
        while (state < matching->automaton->states.count && matching->owner[state] != NO_NUMBER)
            state++;
        if (state < matching->automaton->states.count && !rest->is_target && rest->cells.count &&
            !is_described(rest) && is_free(matching, (StatePair){given, state}) &&
            matching->lexicon->marking->is_exercise) {
            matching->meaning[given] = state;
            matching->owner[state] = given;
        }
    }
}

uint32_t lr_match_twin(LrMatching *matching, uint32_t given) {
    for (uint32_t state = 0; state < matching->automaton->states.count; state++) {
        const AnswerState *twin = &matching->answer->states.items[given];
        uint64_t cost = twin->items.count ? items_cost(matching, twin, state) / WRONG_ITEM
                                          : pair_cost(matching, (StatePair){given, state});
        if (matching->owner[state] != NO_NUMBER && cost == 0)
            return state;
    }
    return NO_NUMBER;
}

static LrMatching attempt(LrMatching matching, void (*match)(LrMatching *)) {
    Arena *arena = matching.closure.arena;
    matching.meaning = numbers_filled(arena, matching.answer->states.count, NO_NUMBER);
    matching.owner = numbers_filled(arena, matching.automaton->states.count, NO_NUMBER);
    matching.closure = closure_create(arena, matching.automaton->sets);
    match(&matching);
    match_the_rest(&matching);
    for (uint32_t given = 0; given < matching.answer->states.count; given++) {
        if (matching.meaning[given] != NO_NUMBER)
            matching.cost += pair_cost(&matching, (StatePair){given, matching.meaning[given]});
        else if (is_described(&matching.answer->states.items[given]))
            matching.cost += WRONG_STATE;
    }
    return matching;
}

LrMatching lr_match(const Lexicon *lexicon, const LrAnswer *answer, const LrAutomaton *automaton) {
    Arena *arena = lexicon->marking->arena;
    LrMatching empty = {lexicon, answer, automaton, .closure.arena = arena,
                        .items = NEW_ARRAY(arena, StateItems, automaton->states.count)};
    LrMatching numbered = attempt(empty, match_by_number);
    if (numbered.cost == 0)
        return numbered;
    LrMatching followed = attempt(empty, match_by_structure);
    return followed.cost < numbered.cost ? followed : numbered;
}
