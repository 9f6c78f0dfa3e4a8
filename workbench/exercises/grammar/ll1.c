// Checks the cells of the LL(1) table.
#include "workbench/grammar/ll1.h"

#include <string.h>

#include "workbench/exercises/grammar/parts.h"

typedef struct {
    uint32_t nonterminal, terminal;
} Ll1Place;

typedef struct {
    Numbers rules;
    const char *stranger; // a rule that the grammar does not have, or NULL
} Ll1Entry;

static const char *spell_place(GrammarCheck *check, Ll1Place place) {
    return arena_format(check->arena, "M[%s, %s]",
                        grammar_spelling(check->grammar, place.nonterminal),
                        grammar_spelling(check->grammar, place.terminal));
}

static bool read_numbers(GrammarCheck *check, const char *text, Ll1Entry *entry) {
    for (uint32_t number; *text; loose_take(&text, ",|/|;|)")) {
        loose_take(&text, "(|r|rule|regle");
        uint32_t rule =
            loose_take_number(&text, &number) ? check_numbered_rule(check, number) : NO_NUMBER;
        if (rule == NO_NUMBER)
            return false;
        vector_push(check->arena, &entry->rules, rule);
    }
    return true;
}

// One arrow may have several right sides.
static bool read_right_sides(GrammarCheck *check, WrittenRule written, Phrase cell,
                             Ll1Entry *entry) {
    do {
        RuleMatch match = notation_match_rule(&check->lexicon, written);
        if (match.unknown.start) {
            lexicon_refuse(&check->lexicon, cell, &match.unknown);
            return false;
        }
        if (match.rule == NO_NUMBER)
            entry->stranger = arena_format(check->arena, "%s -> %s", written.left, written.right);
        else
            vector_push(check->arena, &entry->rules, match.rule);
        written.right = match.rest;
        while (loose_take(&written.right, ",|;|/|}||"))
            continue;
    } while (*written.right);
    return true;
}

// A cell holds rules, right sides alone, or the numbers of rules.
static bool read_entry(GrammarCheck *check, Ll1Place place, Phrase cell, const char *text,
                       Ll1Entry *entry) {
    const char *before;
    WrittenRules rules = notation_split_rules(check->arena, text, &before);
    FOR_EACH (written, &rules) {
        written->left =
            *written->left ? written->left : grammar_spelling(check->grammar, place.nonterminal);
        if (!read_right_sides(check, *written, cell, entry))
            return false;
    }
    WrittenRule alone = {grammar_spelling(check->grammar, place.nonterminal), text};
    bool is_rule = *text && notation_match_rule(&check->lexicon, alone).rule != NO_NUMBER;
    if (rules.count ||
        (!is_rule && (loose_is(text, LOOSE_NOTHING) || read_numbers(check, text, entry))))
        return true;
    entry->rules.count = 0;
    return read_right_sides(check, alone, cell, entry);
}

static bool has_rule(const GrammarCheck *check, const Numbers *rules, uint32_t wanted) {
    FOR_EACH (rule, rules)
        if (check->lexicon.first_alike[*rule] == check->lexicon.first_alike[wanted])
            return true;
    return false;
}

static void report_rule(GrammarCheck *check, Ll1Place place, uint32_t rule, MistakeKind kind) {
    Marking *marking = check->marking;
    const GrammarRule *wrong = &check->grammar->rules.items[rule];
    const SuffixFacts *right = &check->sets->suffixes[wrong->first_item];
    const char *spelling = lexicon_spell_rule(&check->lexicon, rule), *cell = marking->subject;
    const char *terminal = grammar_spelling(check->grammar, place.terminal);
    const char *left = grammar_spelling(check->grammar, place.nonterminal);
    if (kind == MISTAKE_MISSING && bitset_has(right->first, place.terminal))
        marking_mistake(marking, kind,
                        "`%s` is missing from %s: its right side can start with `%s`.", spelling,
                        cell, terminal);
    else if (kind == MISTAKE_MISSING)
        marking_mistake(
            marking, kind,
            "`%s` is missing from %s: its right side can be empty, and `%s` is in FOLLOW(%s).",
            spelling, cell, terminal, left);
    else if (wrong->left != place.nonterminal)
        marking_mistake(marking, kind,
                        "`%s` does not belong in %s: this row is for the rules of `%s`.", spelling,
                        cell, left);
    else if (right->is_nullable)
        marking_mistake(marking, kind,
                        "`%s` does not belong in %s: `%s` cannot start its right side, and is not "
                        "in FOLLOW(%s).",
                        spelling, cell, terminal, left);
    else
        marking_mistake(marking, kind,
                        "`%s` does not belong in %s: its right side cannot start with `%s`, and "
                        "cannot be empty.",
                        spelling, cell, terminal);
}

static void judge_cell(GrammarCheck *check, Ll1Place place, Phrase cell, const char *text) {
    Ll1Entry given = {0};
    if (strcmp(text, "?") == 0 || !read_entry(check, place, cell, text, &given))
        return;
    Numbers expected = {0};
    ll1_cell(check->arena, check->sets, place.nonterminal, place.terminal, &expected);
    map_put(check->arena, &check->answered_cells, &place, sizeof place, check);
    marking_open(check->marking, cell, spell_place(check, place));
    if (given.stranger)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "`%.80s`, in %s, is not a rule of the grammar.", given.stranger,
                        check->marking->subject);
    FOR_EACH (rule, &given.rules)
        if (!has_rule(check, &expected, *rule))
            report_rule(check, place, *rule, MISTAKE_EXTRA);
    FOR_EACH (rule, &expected)
        if (!has_rule(check, &given.rules, *rule))
            report_rule(check, place, *rule, MISTAKE_MISSING);
}

void check_ll1_cell(GrammarCheck *check, uint32_t nonterminal, uint32_t terminal, Phrase cell) {
    judge_cell(check, (Ll1Place){nonterminal, terminal}, cell, cell.text);
}

bool check_ll1_line(GrammarCheck *check, Phrase line) {
    const char *text = line.text, *row, *column;
    loose_take(&text, "m|t|table|tab|ll|ll1");
    const char *pair = notation_take_arguments(check->arena, &text);
    if (!pair || !notation_split_pair(check->arena, pair, &row, &column))
        return false;
    Ll1Place place = {lexicon_symbol(&check->lexicon, row),
                      lexicon_symbol(&check->lexicon, column)};
    if (!grammar_is_nonterminal(check->grammar, place.nonterminal))
        marking_unreadable(check->marking, line, "`%.40s` is not a nonterminal of the grammar",
                           row);
    else if (!grammar_is_terminal(check->grammar, place.terminal))
        marking_unreadable(check->marking, line, "`%.40s` is not a terminal of the grammar",
                           column);
    else
        judge_cell(check, place, line, *text ? text : "?");
    return true;
}

void check_ll1_is_whole(GrammarCheck *check) {
    for (uint32_t symbol = check->grammar->terminal_count; symbol < check->grammar->goal;
         symbol++) {
        Bitset filled = ll1_row(check->arena, check->sets, symbol).filled;
        FOR_EACH_BIT (terminal, filled) {
            Ll1Place place = {symbol, terminal};
            if (!map_get(&check->answered_cells, &place, sizeof place))
                marking_unanswered(check->marking, spell_place(check, place));
        }
    }
}
