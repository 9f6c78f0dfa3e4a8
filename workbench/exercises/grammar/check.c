#include "workbench/exercises/grammar/check.h"

#include <string.h>

#include "workbench/exercises/answer/sheet.h"
#include "workbench/exercises/grammar/parts.h"
#include "workbench/grammar/problems.h"

enum {
    TABLE_SETS = TABLE_FIRST_OWN_KIND,
    TABLE_RULES,
    TABLE_ITEMS,
    TABLE_METHODS,
    TABLE_PARSER,
    TABLE_ROUNDS,
    TABLE_STEPS
};

void check_adopt(GrammarCheck *check, const GrammarSets *sets) {
    check->sets = sets;
    check->grammar = sets->grammar;
    check->useful_sets = problems_useful_sets(check->arena, sets);
    check->lexicon = lexicon_of(check->marking, sets->grammar);
    check->rounds = NULL;
    check->rule_numbers = (Map){0};
    memset(check->automata, 0, sizeof check->automata);
    for (SetKind kind = 0; kind < SET_KIND_COUNT; kind++)
        check->answered_sets[kind] = bitset_create(check->arena, sets->grammar->symbols.count);
}

const LrAutomaton *check_automaton(GrammarCheck *check, Method method) {
    Job *job = check->marking->job;
    if (check->automata[method] || job->status == STATUS_LIMIT)
        return check->automata[method];
    check->automata[method] =
        lr_build(check->arena, check->useful_sets, (LrRequest){method, job->state_limit, true});
    if (!check->automata[method])
        job_fail(job, STATUS_LIMIT,
                 "the %s construction stopped at its limit of %u states; `--max-states` raises it",
                 METHOD_TITLES[method], job->state_limit);
    return check->automata[method];
}

Method check_method_named(const char *text) {
    static const char *const NAMES[] = {"ll(1)|ll1|ll (1)", "lr(0)|lr0|lr (0)", "slr", "lalr",
                                        "lr(1)|lr1|lr (1)|clr"};
    Method named = METHOD_COUNT;
    const char *earliest = NULL;
    for (Method method = METHOD_LL1; method <= METHOD_LR1; method++) {
        const char *found = loose_find(text, NAMES[method]);
        if (found && (!earliest || found < earliest)) {
            earliest = found;
            named = method;
        }
    }
    return named;
}

// One title that is no symbol is let through, so that it gets its own error.
static bool has_symbol_titles(const GrammarCheck *check, const Phrases *titles, bool is_sure) {
    uint32_t terminal_count = 0, unknown_count = 0, last = NO_NUMBER;
    for (uint32_t column = 1; column < titles->count; column++) {
        const char *title = loose_plain(check->arena, titles->items[column].text);
        uint32_t symbol = lexicon_symbol(&check->lexicon, title);
        bool is_free = !*title || loose_is(title, ITEM_WORDS "|ε");
        if (symbol == NO_NUMBER && !is_free && !is_sure && *loose_word_end(title))
            return false;
        if (symbol != NO_NUMBER && symbol == last)
            return false;
        unknown_count += symbol == NO_NUMBER && !is_free;
        terminal_count += grammar_is_terminal(check->grammar, symbol);
        last = symbol;
    }
    const char *corner = titles->items[0].text;
    bool is_named = is_sure || loose_starts(corner, STATE_WORDS "|goto|action|m|table|non|nt");
    return (is_named || (!*corner && terminal_count > 1)) && (is_sure || !strpbrk(corner, "=[:")) &&
           unknown_count * 3 < titles->count - 1 && (last != NO_NUMBER || terminal_count);
}

static bool has_set_titles(const Phrases *titles) {
    uint32_t count = 0;
    FOR_EACH (title, titles) {
        const char *rest = title->text + strspn(title->text, "*");
        bool is_set = loose_take(&rest, FIRST_WORDS "|" FOLLOW_WORDS "|" NULLABLE_WORDS);
        if (is_set && (title == titles->items || strpbrk(rest, "={")))
            return false;
        count += is_set;
    }
    return count && count + 1 == titles->count && !strpbrk(titles->items[0].text, "={");
}

static uint32_t recognise(void *checker, const Phrases *titles, bool is_sure) {
    const char *first = titles->items[0].text, *second = titles->items[1].text;
    const GrammarCheck *check = checker;
    bool is_plain_parse = check->request->method <= METHOD_LR1 && !check->request->evaluates &&
                          !check->request->shows[SHOW_PDA];
    if (is_plain_parse && table_column(titles, "stack|pile") != NO_NUMBER &&
        table_column(titles, INPUT_WORDS) != NO_NUMBER &&
        table_column(titles, "action") != NO_NUMBER)
        return TABLE_STEPS;
    if (loose_is(first, "round|tour") && titles->count > 2 &&
        loose_is(titles->items[2].text, "symbol|symbole") && check->section.set != SET_KIND_COUNT)
        return TABLE_ROUNDS;
    if (loose_is(first, "round|tour|length|longueur") ||
        table_column(titles, "stack|pile|choices|choix") != NO_NUMBER)
        return is_sure || titles->count > 2 ? TABLE_WORKING : TABLE_UNKNOWN;
    if (is_sure && loose_is(first, STATE_WORDS) && loose_is(second, "rule|regle"))
        return TABLE_WORKING;
    if (loose_is(first, "number|numero|n°") && loose_is(second, "rule|regle|production"))
        return TABLE_RULES;
    if (loose_is(first, "method|methode"))
        return TABLE_METHODS;
    if (has_set_titles(titles))
        return TABLE_SETS;
    if (has_symbol_titles(checker, titles, is_sure) ||
        (titles->count == 3 && loose_is(second, "symbol|symbole") &&
         loose_is(titles->items[2].text, "action")))
        return TABLE_PARSER;
    return loose_is(first, STATE_WORDS) && loose_is(second, ITEM_WORDS) ? TABLE_ITEMS
                                                                        : TABLE_UNKNOWN;
}

static void finish_lines(GrammarCheck *check) {
    check_derivation_finish(check);
    check_tree_finish(check);
    check_rules_finish(check);
}

static void read_table(void *checker, AnswerTable *table) {
    GrammarCheck *check = checker;
    finish_lines(check);
    table_make_plain(check->arena, table);
    switch (table->kind) {
    case TABLE_SETS: check_set_table(check, table); break;
    case TABLE_ROUNDS: check_round_table(check, table); break;
    case TABLE_STEPS: check_step_table(check, table); break;
    case TABLE_RULES: check_rule_table(check, table); break;
    case TABLE_ITEMS: check_lr_items_table(check, table); break;
    case TABLE_METHODS: check_method_table(check, table); break;
    default: check_parser_table(check, table);
    }
}

// Rules come last, since items, cells and derivations have arrows too. But any other line is read
// with the grammar that the rules before it make.
static bool read_line(void *checker, Phrase line, const char *next_line) {
    GrammarCheck *check = checker;
    line.text = loose_plain(check->arena, line.text);
    next_line = loose_plain(check->arena, next_line);
    if (check_tree_line(check, line, next_line) || check_derivation_line(check, line, next_line))
        return true;
    check_derivation_finish(check);
    check_tree_finish(check);
    if (check_rule_line(check, line))
        return true;
    check_rules_finish(check);
    return check_set_line(check, line) || check_claim_line(check, line) ||
           check_lr_line(check, line) || check_ll1_line(check, line);
}

static void read_title(void *checker, const char *title) {
    GrammarCheck *check = checker;
    finish_lines(check);
    bool is_first = loose_find(title, FIRST_WORDS), is_follow = loose_find(title, FOLLOW_WORDS);
    check->section = (AnswerSection){
        .set = is_first != is_follow ? (is_first ? SET_FIRST : SET_FOLLOW)
               : !is_first && loose_find(title, NULLABLE_WORDS) ? SET_NULLABLE
                                                                : SET_KIND_COUNT,
        .is_about_ambiguity = check->section.is_about_ambiguity ||
                              loose_find(title, "ambiguity|ambiguous|ambiguite|ambigu|ambigue")};
    bool is_left = loose_find(title, "leftmost|gauche|gauches");
    if (is_left != !!loose_find(title, "rightmost|droite|droites"))
        check->section.order = is_left ? ORDER_LEFTMOST : ORDER_RIGHTMOST;
    Method method = check_method_named(title);
    if (method == METHOD_LL1 || method == METHOD_COUNT || check->request->has_method)
        return;
    // The items of LR(0) serve for SLR and LALR too.
    if (check->lr.method != method && check->lr.has_actions)
        check_lr_finish(check);
    check->lr.method = method;
}

static bool load(GrammarCheck *check) {
    const GrammarRequest *request = check->request;
    Job *job = check->marking->job;
    const Grammar *grammar =
        grammar_read(check->arena, request->source, request->syntax, &job->diagnostics);
    if (!grammar)
        return false;
    const GrammarSets *sets = check->original = sets_compute(check->arena, grammar);
    FOR_EACH (how, &request->transforms)
        sets = sets ? grammar_run_transform(job, sets, *how) : NULL;
    if (sets)
        check_adopt(check, check->transformed = sets);
    return sets;
}

static const char *example_of(const GrammarCheck *check) {
    const Grammar *grammar = check->grammar;
    const char *start = grammar_spelling(grammar, grammar->start);
    return check->request->transforms.count ? arena_format(check->arena, "%s -> a B | ε", start)
           : check->demand == DEMAND_AMBIGUITY
               ? arena_format(check->arena, "%s => a B => a b", start)
               : arena_format(check->arena, "FIRST(%s) = { a, b }", start);
}

void check_grammar(Marking *marking, const GrammarRequest *request, GrammarDemand demand) {
    GrammarCheck check = {marking,
                          marking->arena,
                          request,
                          demand,
                          .section.set = SET_KIND_COUNT,
                          .lr = lr_answer_empty(METHOD_COUNT)};
    if (!load(&check))
        return;
    const SheetReader reader = {recognise, read_table, read_line, read_title, example_of(&check)};
    sheet_read(marking, &reader, &check);
    finish_lines(&check);
    check_lr_finish(&check);
    check_rewritten(&check);
    check_ambiguity(&check);
    if (demand == DEMAND_SETS)
        check_sets_are_whole(&check);
    if (demand == DEMAND_LL1)
        check_ll1_is_whole(&check);
    marking_conclude(marking, reader.example);
}
