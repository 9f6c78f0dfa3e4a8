// Says what is wrong with the item sets and the cells of an answer, once its states are matched.
#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

typedef struct {
    Marking *marking;
    const Lexicon *lexicon;
    const Grammar *grammar;
    LrMatching matching;
    const AnswerState *given;
    uint32_t state; // of the automaton, which `given` stands for
} LrJudge;

static const char *spell_symbol(const LrJudge *judge, uint32_t symbol) {
    return grammar_spelling(judge->grammar, symbol);
}

static const char *spell_kernel(const LrJudge *judge, uint32_t state) {
    return lexicon_spell_item(judge->lexicon,
                              judge->matching.automaton->states.items[state].kernel[0]);
}

// The first item of the state whose dot is before the symbol, or NULL.
static const char *item_before(LrJudge *judge, uint32_t symbol) {
    FOR_EACH (item, &lr_match_items(&judge->matching, judge->state)->items)
        if (judge->grammar->items.items[*item].next == symbol)
            return lexicon_spell_item(judge->lexicon, *item);
    return NULL;
}

static void open_state(LrJudge *judge, Phrase place) {
    marking_open(judge->marking, place,
                 arena_say(judge->marking->arena, "state %s", judge->given->name));
}

static void judge_lookaheads(LrJudge *judge, const AnswerItem *item, Bitset expected) {
    Marking *marking = judge->marking;
    const char *spelling = lexicon_spell_item(judge->lexicon, item->item);
    FOR_EACH_BIT (terminal, expected)
        if (!bitset_has(item->lookaheads, terminal))
            marking_mistake(
                marking, MISTAKE_MISSING,
                "`%s` is missing from the lookaheads of `%s` in %s: it can follow this rule here.",
                spell_symbol(judge, terminal), spelling, marking->subject);
    FOR_EACH_BIT (symbol, item->lookaheads)
        if (!bitset_has(expected, symbol))
            marking_mistake(
                marking, MISTAKE_EXTRA,
                "`%s` is not a lookahead of `%s` in %s: it cannot follow this rule here.",
                spell_symbol(judge, symbol), spelling, marking->subject);
}

static void judge_item(LrJudge *judge, const AnswerItem *item) {
    Marking *marking = judge->marking;
    uint32_t index = lr_match_find_item(&judge->matching, judge->state, item->item);
    const char *spelling = lexicon_spell_item(judge->lexicon, item->item);
    if (index == NO_NUMBER && grammar_item_dot(judge->grammar, item->item) == 0)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "`%s` does not belong in %s: no item there has its dot before `%s`.",
                        spelling, marking->subject,
                        spell_symbol(judge, grammar_item_rule(judge->grammar, item->item)->left));
    else if (index == NO_NUMBER)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "`%s` does not belong in %s: no way into the state of `%s` brings it.",
                        spelling, marking->subject, spell_kernel(judge, judge->state));
    else if (item->lookaheads.words &&
             judge->matching.items[judge->state].lookaheads.items[index].words)
        judge_lookaheads(judge, item, judge->matching.items[judge->state].lookaheads.items[index]);
}

static void report_missing_item(LrJudge *judge, uint32_t item) {
    Marking *marking = judge->marking;
    const char *spelling = lexicon_spell_item(judge->lexicon, item);
    if (item == 0)
        marking_mistake(marking, MISTAKE_MISSING,
                        "`%s` is missing from %s: the automaton starts with it.", spelling,
                        marking->subject);
    else if (grammar_item_dot(judge->grammar, item) == 0)
        marking_mistake(marking, MISTAKE_MISSING,
                        "`%s` is missing from %s: the closure adds it, because of `%s`.", spelling,
                        marking->subject,
                        item_before(judge, grammar_item_rule(judge->grammar, item)->left));
    else
        marking_mistake(marking, MISTAKE_MISSING,
                        "`%s` is missing from %s: the state before it has `%s`.", spelling,
                        marking->subject, lexicon_spell_item(judge->lexicon, item - 1));
}

// An answer may give kernels alone, if it does so throughout.
static void judge_items(LrJudge *judge) {
    const AnswerState *given = judge->given;
    const Numbers *expected = &lr_match_items(&judge->matching, judge->state)->items;
    uint32_t count = judge->matching.answer->has_closures
                         ? expected->count
                         : judge->matching.automaton->states.items[judge->state].kernel_size;
    open_state(judge, given->items.items[0].place);
    for (uint32_t index = 0; index < count; index++)
        if (!lr_match_has_item(&judge->matching, given, expected->items[index]))
            report_missing_item(judge, expected->items[index]);
    FOR_EACH (item, &given->items) {
        judge->marking->place = item->place;
        judge_item(judge, item);
    }
}

static void report_missing_action(LrJudge *judge, uint32_t symbol, LrAction action) {
    Marking *marking = judge->marking;
    const char *cell = marking->subject, *spelling = spell_symbol(judge, symbol);
    if (action.kind == LR_ACCEPT)
        return marking_mistake(marking, MISTAKE_MISSING, "%s should accept: the state has `%s`.",
                               cell, lexicon_spell_item(judge->lexicon, 1));
    if (action.kind == LR_SHIFT)
        return marking_mistake(marking, MISTAKE_MISSING,
                               grammar_is_terminal(judge->grammar, symbol)
                                   ? N_("%s should shift: the state has `%s`.")
                                   : N_("%s should lead to a state: this one has `%s`."),
                               cell, item_before(judge, symbol));
    const char *rule = lexicon_spell_rule(judge->lexicon, action.number);
    Method method = judge->matching.automaton->method;
    if (method == METHOD_LR0)
        marking_mistake(marking, MISTAKE_MISSING,
                        "%s should reduce by `%s`: LR(0) does so on every terminal.", cell, rule);
    else if (method == METHOD_SLR)
        marking_mistake(
            marking, MISTAKE_MISSING,
            "%s should reduce by `%s`: the state has that rule whole, and `%s` is in FOLLOW(%s).",
            cell, rule, spelling,
            spell_symbol(judge, judge->grammar->rules.items[action.number].left));
    else
        marking_mistake(
            marking, MISTAKE_MISSING,
            "%s should reduce by `%s`: the state has that rule whole, with the lookahead `%s`.",
            cell, rule, spelling);
}

static bool is_settled(const LrJudge *judge, uint32_t terminal, LrAction action) {
    FOR_EACH (settlement, &judge->matching.automaton->states.items[judge->state].settlements)
        if (settlement->terminal == terminal &&
            (action.kind == LR_SHIFT || settlement->rule == action.number))
            return true;
    return false;
}

static void report_extra_reduction(LrJudge *judge, uint32_t terminal, uint32_t number) {
    Marking *marking = judge->marking;
    const char *cell = marking->subject;
    if (number == NO_NUMBER)
        return marking_mistake(marking, MISTAKE_WRONG,
                               "%s reduces by a rule that the grammar does not have.", cell);
    const GrammarRule *rule = &judge->grammar->rules.items[number];
    const char *spelling = lexicon_spell_rule(judge->lexicon, number);
    if (lr_match_find_item(&judge->matching, judge->state, rule->first_item + rule->length) ==
        NO_NUMBER)
        marking_mistake(
            marking, MISTAKE_EXTRA, "%s should not reduce by `%s`: the state does not have `%s`.",
            cell, spelling, lexicon_spell_item(judge->lexicon, rule->first_item + rule->length));
    else if (!bitset_has(judge->matching.automaton->sets->follow[rule->left], terminal))
        marking_mistake(marking, MISTAKE_EXTRA,
                        "%s should not reduce by `%s`: `%s` is not in FOLLOW(%s).", cell, spelling,
                        spell_symbol(judge, terminal), spell_symbol(judge, rule->left));
    else
        marking_mistake(marking, MISTAKE_EXTRA,
                        "%s should not reduce by `%s`: `%s` is in FOLLOW(%s), but is no lookahead "
                        "in this state.",
                        cell, spelling, spell_symbol(judge, terminal),
                        spell_symbol(judge, rule->left));
}

static void report_extra_action(LrJudge *judge, uint32_t symbol, LrAction action) {
    Marking *marking = judge->marking;
    if (action.kind == LR_ACCEPT)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "%s should not accept: only the state of `%s` does, on `$`.",
                        marking->subject, lexicon_spell_item(judge->lexicon, 1));
    else if (is_settled(judge, symbol, action))
        marking_mistake(marking, MISTAKE_EXTRA, "%s has an action that precedence removes.",
                        marking->subject);
    else if (action.kind == LR_SHIFT)
        marking_mistake(marking, MISTAKE_EXTRA,
                        "%s should lead to no state: no item there has its dot before `%s`.",
                        marking->subject, spell_symbol(judge, symbol));
    else
        report_extra_reduction(judge, symbol, action.number);
}

static void judge_target(LrJudge *judge, uint32_t given, uint32_t expected) {
    Marking *marking = judge->marking;
    const AnswerState *states = judge->matching.answer->states.items;
    uint32_t owner = judge->matching.owner[expected];
    if (owner == NO_NUMBER)
        marking_mistake(marking, MISTAKE_WRONG,
                        "%s should not lead to %s, but to another state, which has `%s`.",
                        marking->subject, states[given].name, spell_kernel(judge, expected));
    else if (owner != given)
        marking_mistake(marking, MISTAKE_WRONG,
                        "%s should not lead to %s, but to %s, which has `%s`.", marking->subject,
                        states[given].name, states[owner].name, spell_kernel(judge, expected));
}

static void judge_cell(LrJudge *judge, const AnswerCell *cell) {
    const LrActions *expected = lr_match_actions(&judge->matching, judge->state, cell->symbol);
    if (!cell->actions.count && !expected->count && !*cell->place.text)
        return;
    bool is_action = grammar_is_terminal(judge->grammar, cell->symbol) && !cell->is_transition;
    marking_open(judge->marking, cell->place,
                 arena_format(judge->marking->arena, "%s[%s, %s]", is_action ? "ACTION" : "GOTO",
                              judge->given->name, spell_symbol(judge, cell->symbol)));
    FOR_EACH (action, &cell->actions) {
        const LrAction *alike = lr_match_alike(&judge->matching, expected, *action);
        if (!alike)
            report_extra_action(judge, cell->symbol, *action);
        else if (action->kind == LR_SHIFT)
            judge_target(judge, action->number, alike->number);
    }
    FOR_EACH (action, expected)
        if ((!cell->is_transition || action->kind == LR_SHIFT) &&
            !lr_match_alike(&judge->matching, &cell->actions, *action))
            report_missing_action(judge, cell->symbol, *action);
}

static void report_extra_state(LrJudge *judge, uint32_t given) {
    Phrase place = judge->given->items.count ? judge->given->items.items[0].place : NO_PHRASE;
    FOR_EACH (cell, &judge->given->cells)
        place = !*place.text && cell->actions.count ? cell->place : place;
    if (!*place.text || judge->given->is_after_end)
        return;
    open_state(judge, place);
    uint32_t twin = lr_match_twin(&judge->matching, given);
    if (twin != NO_NUMBER)
        marking_mistake(judge->marking, MISTAKE_EXTRA,
                        "State %s is state %s again: they have the same items.", judge->given->name,
                        judge->matching.answer->states.items[judge->matching.owner[twin]].name);
    else
        marking_mistake(judge->marking, MISTAKE_EXTRA,
                        "State %s is one too many: the automaton has %u.", judge->given->name,
                        judge->matching.automaton->states.count);
}

static bool has_cell(const AnswerState *given, uint32_t symbol, bool needs_actions) {
    FOR_EACH (cell, &given->cells)
        if (cell->symbol == symbol && !(needs_actions && cell->is_transition))
            return true;
    return false;
}

static void report_unanswered(LrJudge *judge) {
    const LrAnswer *answer = judge->matching.answer;
    for (uint32_t state = 0; state < judge->matching.automaton->states.count; state++) {
        uint32_t owner = judge->matching.owner[state];
        if (owner == NO_NUMBER || !answer->states.items[owner].cells.count) {
            const char *subject =
                judge->marking->has_hints_only
                    ? _(judge->marking->context, "the row of a state")
                    : arena_say(judge->marking->arena, "the row of the state that has `%s`",
                                spell_kernel(judge, state));
            marking_unanswered(judge->marking, subject);
            continue;
        }
        for (uint32_t symbol = 0; symbol < judge->grammar->goal; symbol++) {
            bool is_action = grammar_is_terminal(judge->grammar, symbol);
            if (lr_match_actions(&judge->matching, state, symbol)->count &&
                !has_cell(&answer->states.items[owner], symbol, is_action))
                marking_unanswered(judge->marking, arena_format(judge->marking->arena, "%s[%s, %s]",
                                                                is_action ? "ACTION" : "GOTO",
                                                                answer->states.items[owner].name,
                                                                spell_symbol(judge, symbol)));
        }
    }
}

// An answer that names no method is taken for the one that it is nearest to.
static bool match_best_method(GrammarCheck *check, LrMatching *best) {
    static const Method PREFERENCE[] = {METHOD_LALR, METHOD_SLR, METHOD_LR0, METHOD_LR1};
    const GrammarRequest *request = check->request;
    bool is_told =
        request->has_method && request->method >= METHOD_LR0 && request->method <= METHOD_LR1;
    Method named = is_told ? request->method : check->lr.method;
    // A title such as "LR(0) items" may stand over the table of another method.
    named = !is_told && named == METHOD_LR0 && (check->lr.has_actions || check->lr.has_lookaheads)
                ? METHOD_COUNT
                : named;
    for (size_t index = 0; index < COUNT_OF(PREFERENCE) && !(best->automaton && best->cost == 0);
         index++) {
        Method method = PREFERENCE[index];
        bool is_likely = method != METHOD_LR1 || !best->automaton || check->lr.has_lookaheads ||
                         check->lr.states.count > best->automaton->states.count;
        bool can_have_lookaheads = method != METHOD_LR0 || !check->lr.has_lookaheads;
        if (named == METHOD_COUNT ? !is_likely || !can_have_lookaheads : method != named)
            continue;
        const LrAutomaton *automaton = check_automaton(check, method);
        if (!automaton)
            return false;
        LrMatching matching = lr_match(&check->lexicon, &check->lr, automaton);
        *best = !best->automaton || matching.cost < best->cost ? matching : *best;
    }
    if (!is_told && (check->lr.has_actions || check->lr.has_lookaheads))
        marking_remark(check->marking, "The answer is checked as %s.",
                       METHOD_TITLES[best->automaton->method]);
    return true;
}

void check_lr_finish(GrammarCheck *check) {
    LrJudge judge = {
        .marking = check->marking, .lexicon = &check->lexicon, .grammar = check->grammar};
    if ((check->lr.states.count || check->demand == DEMAND_LR) &&
        match_best_method(check, &judge.matching)) {
        for (uint32_t given = 0; given < check->lr.states.count; given++) {
            judge.given = &check->lr.states.items[given];
            if ((judge.state = judge.matching.meaning[given]) == NO_NUMBER) {
                report_extra_state(&judge, given);
                continue;
            }
            if (judge.given->items.count)
                judge_items(&judge);
            FOR_EACH (cell, &judge.given->cells)
                judge_cell(&judge, cell);
        }
        if (check->demand == DEMAND_LR)
            report_unanswered(&judge);
    }
    check->lr = lr_answer_empty(check->lr.method);
}
