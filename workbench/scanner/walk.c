// A scan a byte at a time: the way through the minimal automaton, the way back, and the winner.
#include <string.h>

#include "base/messages.h"
#include "workbench/common/walkthrough.h"
#include "workbench/scanner/spelling.h"
#include "workbench/scanner/study.h"
#include "workbench/scanner/verdict.h"

typedef struct {
    Arena *arena;
    const LexScanner *scanner;
    const LexRun *run;
    Walkthrough *walkthrough;
    uint32_t rules_table, tokens_table;
    uint32_t *drawings;    // of each condition
    uint32_t **minimal_of; // for each condition, each state of its DFA in the minimal automaton
    const LexMatch *match;
    ScanPlace place;
    uint32_t state;
    Numbers rules;
} ScanWalk;

static const LexCondition *condition_of(const ScanWalk *walk) {
    return &walk->scanner->conditions.items[walk->match->condition];
}

static uint32_t minimal_state(const ScanWalk *walk, uint32_t state) {
    return state == NO_NUMBER ? NO_NUMBER : walk->minimal_of[walk->match->condition][state];
}

static const char *text_between(const ScanWalk *walk, uint32_t start, uint32_t end) {
    return spell_text(walk->arena, walk->run->text + start, end - start);
}

static void describe_place(const ScanWalk *walk) {
    vector_last(&walk->walkthrough->steps).place = walk->place;
    if (minimal_state(walk, walk->state) != NO_NUMBER)
        walkthrough_use(walk->walkthrough, walk->drawings[walk->match->condition],
                        minimal_state(walk, walk->state), NO_NUMBER);
    FOR_EACH (rule, &walk->rules)
        walkthrough_use(walk->walkthrough, walk->rules_table, *rule - 1, NO_NUMBER);
}

static void read_byte(ScanWalk *walk) {
    uint32_t place = walk->place.read_to++, before = minimal_state(walk, walk->state);
    const char *byte = text_between(walk, place, place + 1);
    walk->state =
        condition_next(condition_of(walk)->dfa, walk->state, (uint8_t)walk->run->text[place]);
    uint32_t after = minimal_state(walk, walk->state);
    condition_list_rules(walk->arena, condition_of(walk), walk->state, &walk->rules);
    if (walk->rules.count) {
        walk->place.matched_to = place + 1;
        walkthrough_step(
            walk->walkthrough, "`%s` leads to M%u, a final state: so far, rule %u would take `%s`.",
            byte, after, walk->rules.items[0], text_between(walk, walk->match->from, place + 1));
    } else if (after != NO_NUMBER) {
        walkthrough_step(walk->walkthrough, "`%s` leads to M%u, where no rule matches yet.", byte,
                         after);
    } else {
        walkthrough_step(walk->walkthrough, "After `%s`, no rule can match.", byte);
    }
    describe_place(walk);
    if (after != NO_NUMBER)
        walkthrough_use(walk->walkthrough, walk->drawings[walk->match->condition], before, after);
}

static void tell_stop(ScanWalk *walk) {
    const LexMatch *match = walk->match;
    if (match->read_to == walk->run->length)
        walkthrough_step(walk->walkthrough, "The input ends here.");
    else if (condition_of(walk)->is_shortest && match->rule != DEFAULT_RULE)
        return;
    else
        walkthrough_step(walk->walkthrough, "No transition reads `%s`, so the automaton stops.",
                         text_between(walk, match->read_to, match->read_to + 1));
    walk->place.is_blocked = true;
    describe_place(walk);
    walk->place.is_blocked = false;
    walk->state = match->state;
    if (match->rule == DEFAULT_RULE)
        return;
    condition_list_rules(walk->arena, condition_of(walk), walk->state, &walk->rules);
    walk->place.matched_to = match->end;
    if (match->read_to <= match->end)
        return;
    walkthrough_step(
        walk->walkthrough,
        match->end < match->matched_to
            ? N_("The rule keeps only a part of its match, so the scanner backs up over `%s`.")
            : N_("This is no final state, so the scanner backs up over `%s`, to the last one."),
        text_between(walk, match->end, match->read_to));
    describe_place(walk);
}

static void tell_winner(ScanWalk *walk) {
    static const char *const SENTENCES[] = {
        [WON_ALONE] = N_("Rule %u takes `%s`: no other rule matches.%s"),
        [WON_LONGER] = N_("Rule %u takes `%s`: its match is longer than that of rule %s."),
        [WON_EARLIER] = N_("Rule %u takes `%s`: it comes before rule %s, whose match is as long."),
        [WON_SHORTEST] = N_("Rule %u takes `%s`: the shortest match wins here.%s")};
    const LexMatch *match = walk->match;
    MatchVerdict verdict = {0};
    verdict_find(walk->arena, walk->scanner, walk->run, match, &verdict);
    const char *text = match->is_at_end && match->start == match->end
                           ? "<<EOF>>"
                           : text_between(walk, match->start, match->end);
    verdict.rivals.count = MINIMUM(verdict.rivals.count, 1);
    if (match->rule == DEFAULT_RULE)
        walkthrough_step(walk->walkthrough,
                         "No rule matches, so Lex's default rule copies `%s` to the output.", text);
    else
        walkthrough_step(walk->walkthrough, SENTENCES[verdict.victory], match->rule, text,
                         spell_rules(walk->arena, &verdict.rivals));
    walk->rules.count = MINIMUM(walk->rules.count, match->rule != DEFAULT_RULE);
    walk->place = (ScanPlace){match->start,
                              match->end,
                              match->end,
                              .is_taken = true,
                              .rule = match->rule,
                              .token = match->token,
                              .condition = match->condition};
    describe_place(walk);
    walkthrough_show(walk->walkthrough, walk->tokens_table,
                     (uint32_t)(match - walk->run->matches.items), NO_NUMBER);
}

static void walk_match(ScanWalk *walk, const LexMatch *match) {
    walk->match = match;
    walk->place =
        (ScanPlace){match->start, match->from, match->from, .condition = match->condition};
    walk->state = condition_start(condition_of(walk), match->is_at_line_start);
    walk->rules.count = 0;
    if (match == walk->run->matches.items || match[-1].condition != match->condition) {
        walkthrough_step(walk->walkthrough, "The scanner starts in `%s`.",
                         condition_of(walk)->name);
        describe_place(walk);
    }
    while (walk->place.read_to < match->read_to)
        read_byte(walk);
    tell_stop(walk);
    tell_winner(walk);
}

static void find_automata(ScanWalk *walk, const Document *document) {
    uint32_t count = walk->scanner->conditions.count;
    uint32_t part = document_find(document, "minimal", PART_AUTOMATON);
    walk->drawings = numbers_filled(walk->arena, count, NO_NUMBER);
    walk->minimal_of = NEW_ARRAY(walk->arena, uint32_t *, count);
    for (uint32_t number = 0; number < count; number++) {
        const LexCondition *condition = &walk->scanner->conditions.items[number];
        if (part != NO_NUMBER) {
            while (document->parts.items[part].kind != PART_AUTOMATON)
                part++;
            walk->drawings[number] = part++;
        }
        walk->minimal_of[number] =
            numbers_filled(walk->arena, condition->dfa->states.count, NO_NUMBER);
        for (uint32_t state = 0; state < condition->minimal->states.count; state++) {
            const DfaState *group = &condition->minimal->states.items[state];
            for (uint32_t index = 0; index < group->member_count; index++)
                walk->minimal_of[number][group->members[index]] = state;
        }
    }
}

void scanner_walk_scan(const ScannerStudy *study, Job *job) {
    enum { MOST_STEPS_BESIDE_BYTES = 4 };
    Document *document = &job->document;
    uint64_t step_count = 0;
    FOR_EACH (match, &study->run.matches)
        step_count += match->read_to - match->from + MOST_STEPS_BESIDE_BYTES;
    ScanWalk walk = {&job->arena,
                     study->scanner,
                     &study->run,
                     walkthrough_start(document, "tokens", step_count),
                     document_find(document, "rules", PART_TABLE),
                     .tokens_table = document_find(document, "tokens", PART_TABLE)};
    if (!walk.walkthrough)
        return;
    find_automata(&walk, document);
    FOR_EACH (match, &study->run.matches)
        walk_match(&walk, match);
}
