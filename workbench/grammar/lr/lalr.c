// LALR lookaheads by DeRemer and Pennello's relations, with no LR(1) state ever built.
//
// A "goto" (p, A) is a transition on a nonterminal. Follow(p, A) is what can come after A when the
// parser started A in state p:
//   - it holds what the state after the goto can shift, perhaps after nullable symbols ("reads");
//   - it holds Follow(p', B) if B → β A γ, with γ nullable, and β leads from p' to p ("includes").
// A reduction by A → ω has Follow(p, A) for each p from which ω leads to it ("lookback").
#include "base/relation.h"
#include "workbench/grammar/lr/stages.h"

typedef struct {
    uint32_t from;
    const LrTransition *transition;
} Goto;

typedef struct {
    Arena scratch;
    LrAutomaton *automaton;
    const Grammar *grammar;
    VECTOR(Goto) gotos;
    uint32_t *goto_bases; // by state: add a transition's index to get its goto's number
    Bitset *follow;       // by goto
} Lalr;

static void list_gotos(Lalr *lalr) {
    lalr->goto_bases = NEW_ARRAY(&lalr->scratch, uint32_t, lalr->automaton->states.count);
    for (uint32_t from = 0; from < lalr->automaton->states.count; from++) {
        const LrState *state = &lalr->automaton->states.items[from];
        FOR_EACH (transition, &state->transitions)
            if (!grammar_is_terminal(lalr->grammar, transition->symbol))
                vector_push(&lalr->scratch, &lalr->gotos, (Goto){from, transition});
        lalr->goto_bases[from] = lalr->gotos.count - state->transitions.count;
    }
}

// What a goto reads depends only on its target, so this relation is between states.
static void find_reads(Lalr *lalr) {
    const LrAutomaton *automaton = lalr->automaton;
    Relation reads = relation_create(&lalr->scratch, automaton->states.count);
    Bitset *read = NEW_ARRAY(&lalr->scratch, Bitset, automaton->states.count);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        read[state] = bitset_create(&lalr->scratch, lalr->grammar->terminal_count);
        if (automaton->states.items[state].accepts)
            bitset_add(read[state], lalr->grammar->end);
        FOR_EACH (transition, &automaton->states.items[state].transitions) {
            if (grammar_is_terminal(lalr->grammar, transition->symbol))
                bitset_add(read[state], transition->symbol);
            else if (sets_is_nullable(automaton->sets, transition->symbol))
                relation_add(&reads, state, transition->target);
        }
    }
    relation_spread(&reads, read);
    lalr->follow = NEW_ARRAY(&lalr->scratch, Bitset, lalr->gotos.count);
    for (uint32_t number = 0; number < lalr->gotos.count; number++) {
        lalr->follow[number] = bitset_create(&lalr->scratch, lalr->grammar->terminal_count);
        bitset_copy(lalr->follow[number], read[lalr->gotos.items[number].transition->target]);
    }
}

static void add_includes(Lalr *lalr, Relation *includes, uint32_t outer, const GrammarRule *rule) {
    if (!rule->length || grammar_is_terminal(lalr->grammar, rule->right[rule->length - 1]))
        return;
    uint32_t from = lalr->gotos.items[outer].from;
    for (uint32_t place = 0; place < rule->length; place++) {
        const LrState *state = &lalr->automaton->states.items[from];
        const LrTransition *step = lr_transition(state, rule->right[place]);
        if (!grammar_is_terminal(lalr->grammar, step->symbol) &&
            lalr->automaton->sets->suffixes[rule->first_item + place + 1].is_nullable)
            relation_add(includes,
                         lalr->goto_bases[from] + (uint32_t)(step - state->transitions.items),
                         outer);
        from = step->target;
    }
}

static void find_follow(Lalr *lalr) {
    Relation includes = relation_create(&lalr->scratch, lalr->gotos.count);
    for (uint32_t number = 0; number < lalr->gotos.count; number++)
        FOR_EACH (rule,
                  grammar_rules_of(lalr->grammar, lalr->gotos.items[number].transition->symbol))
            add_includes(lalr, &includes, number, &lalr->grammar->rules.items[*rule]);
    relation_spread(&includes, lalr->follow);
}

// Walks a rule from a state, and gives `follow` to its reduction and to the items on the way.
static void look_back(Lalr *lalr, uint32_t from, uint32_t number, Bitset follow) {
    const GrammarRule *rule = &lalr->grammar->rules.items[number];
    const LrState *states = lalr->automaton->states.items, *state = &states[from];
    for (uint32_t place = 0; place < rule->length; place++) {
        state = &states[lr_transition(state, rule->right[place])->target];
        for (uint32_t index = 0; state->kernel_lookaheads && index < state->kernel_size; index++)
            if (state->kernel[index] == rule->first_item + place + 1)
                bitset_union(state->kernel_lookaheads[index], follow);
    }
    FOR_EACH (reduction, &state->reductions)
        if (reduction->rule == number)
            bitset_union(reduction->lookaheads, follow);
}

static void make_room(Arena *arena, LrAutomaton *automaton, bool wants_item_lookaheads) {
    uint32_t size = automaton->grammar->terminal_count;
    FOR_EACH (state, &automaton->states) {
        FOR_EACH (reduction, &state->reductions)
            reduction->lookaheads = bitset_create(arena, size);
        if (!wants_item_lookaheads)
            continue;
        state->kernel_lookaheads = NEW_ARRAY(arena, Bitset, state->kernel_size);
        for (uint32_t index = 0; index < state->kernel_size; index++) {
            state->kernel_lookaheads[index] = bitset_create(arena, size);
            if (automaton->grammar->items.items[state->kernel[index]].rule == 0)
                bitset_add(state->kernel_lookaheads[index], automaton->grammar->end);
        }
    }
}

bool lr_add_lalr_lookaheads(Arena *arena, LrAutomaton *automaton, LrRequest request) {
    Lalr lalr = {
        .automaton = automaton, .grammar = automaton->grammar, .scratch.context = arena->context};
    list_gotos(&lalr);
    uint64_t words = (uint64_t)lalr.gotos.count * automaton->sets->first[0].word_count;
    bool fits = words <= (uint64_t)request.state_limit * LR_ROOM_PER_STATE;
    if (fits) {
        find_reads(&lalr);
        find_follow(&lalr);
        make_room(arena, automaton, request.wants_item_lookaheads);
        for (uint32_t number = 0; number < lalr.gotos.count; number++) {
            Goto start = lalr.gotos.items[number];
            FOR_EACH (rule, grammar_rules_of(lalr.grammar, start.transition->symbol))
                look_back(&lalr, start.from, *rule, lalr.follow[number]);
        }
    }
    arena_release(&lalr.scratch);
    return fits;
}
