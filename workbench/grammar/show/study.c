#include "workbench/grammar/show/study.h"

#include <string.h>

#include "base/messages.h"
#include "base/sort.h"

const char *const METHOD_KEYS[] = {"ll1", "lr0", "slr", "lalr", "lr1", "earley", "backtrack"};
const char *const METHOD_TITLES[] = {"LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)", "Earley"};

const LrAutomaton *view_build_automaton(const GrammarStudy *study, Method method,
                                        bool wants_item_lookaheads) {
    Job *job = study->job;
    const LrAutomaton *automaton =
        lr_build(&job->arena, study->useful_sets,
                 (LrRequest){method, job->state_limit, wants_item_lookaheads});
    if (!automaton)
        job_fail(job, STATUS_LIMIT,
                 "the %s construction stopped at its limit of %u states; `--max-states` raises it",
                 METHOD_TITLES[method], job->state_limit);
    return automaton;
}

static const char *keep(const GrammarStudy *study, Text *text) {
    const char *string = arena_string(&study->job->arena, text->bytes, text->length);
    text_release(text);
    return string;
}

const char *view_symbols(const GrammarStudy *study, const Numbers *symbols) {
    Text text = {.context = study->context};
    grammar_write_symbols(&text, study->grammar, symbols->items, symbols->count);
    return keep(study, &text);
}

const char *view_set(const GrammarStudy *study, Bitset terminals) {
    Text text = {.context = study->context};
    grammar_write_set(&text, study->grammar, terminals);
    return keep(study, &text);
}

const char *view_cut_set(const GrammarStudy *study, Bitset terminals) {
    if (bitset_count(terminals) <= LONGEST_SHORT_SET)
        return view_set(study, terminals);
    Text text = {.context = study->context};
    for (uint32_t count = 0, member = 0; count < LONGEST_SHORT_SET; count++, member++) {
        member = bitset_next(terminals, member);
        text_format(&text, "%s ", grammar_spelling(study->grammar, member));
    }
    text_say(&text, "… (%u in all)", bitset_count(terminals));
    return keep(study, &text);
}

const char *view_rule(const GrammarStudy *study, uint32_t rule) {
    Text text = {.context = study->context};
    grammar_write_rule(&text, study->grammar, rule);
    return keep(study, &text);
}

const char *view_item(const GrammarStudy *study, uint32_t item) {
    Text text = {.context = study->context};
    grammar_write_item(&text, study->grammar, item);
    return keep(study, &text);
}

void view_derivation(const GrammarStudy *study, const Derivation *derivation) {
    Text lines = {.context = study->context};
    text_format(&lines, "  %s\n", grammar_spelling(study->grammar, study->grammar->start));
    FOR_EACH (form, &derivation->forms)
        text_format(&lines, "⇒ %s\n", *form);
    document_listing(&study->job->document, &lines);
}

Outline *view_tree_of(const GrammarStudy *study, const Numbers *rules) {
    return derivation_by_rules(&study->job->arena, study->grammar, *rules, true, NULL).tree;
}

void view_write_action(Text *output, LrAction action, bool is_translated) {
    // TRANSLATORS: in a parse table's cell: shift to a state, reduce by a rule, accept.
    static const char *const CODES[] = {
        [LR_ERROR] = "", [LR_SHIFT] = N_("s%u"), [LR_REDUCE] = N_("r%u"), [LR_ACCEPT] = N_("acc")};
    if (action.kind != LR_ERROR)
        text_format(output,
                    is_translated ? _(output->context, CODES[action.kind]) : CODES[action.kind],
                    action.number);
}

void view_symbols_json(const GrammarStudy *study, const char *key, const Numbers *symbols) {
    json_open_array(&study->job->json, key);
    FOR_EACH (symbol, symbols)
        json_put_string(&study->job->json, NULL, view_name(study, *symbol));
    json_close_array(&study->job->json);
}

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void view_sorted_json(const GrammarStudy *study, const char *key, const Numbers *symbols) {
    Arena scratch = {.context = study->context};
    const char **names = NEW_ARRAY(&scratch, const char *, symbols->count + 1);
    for (uint32_t index = 0; index < symbols->count; index++)
        names[index] = view_name(study, symbols->items[index]);
    sort_items(study->context, names, symbols->count, sizeof *names, compare_names);
    json_open_array(&study->job->json, key);
    for (uint32_t index = 0; index < symbols->count; index++)
        json_put_string(&study->job->json, NULL, names[index]);
    json_close_array(&study->job->json);
    arena_release(&scratch);
}

void view_set_json(const GrammarStudy *study, const char *key, Bitset terminals) {
    Arena scratch = {.context = study->context};
    Numbers members = {0};
    FOR_EACH_BIT (terminal, terminals)
        vector_push(&scratch, &members, terminal);
    view_sorted_json(study, key, &members);
    arena_release(&scratch);
}
