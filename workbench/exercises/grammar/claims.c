// Checks what an answer says of the grammar as a whole: which methods suit it, how many states they
// make, which symbols are left recursive, and that it is ambiguous.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"
#include "workbench/grammar/conflicts.h"
#include "workbench/grammar/general/forest.h"
#include "workbench/grammar/problems.h"

static void judge_suits(GrammarCheck *check, Method method, Phrase place, bool is_claimed) {
    const LrAutomaton *automaton = method == METHOD_LL1 ? NULL : check_automaton(check, method);
    if (method != METHOD_LL1 && !automaton)
        return;
    Conflicts conflicts = automaton ? conflicts_of_lr(check->arena, automaton)
                                    : conflicts_of_ll1(check->arena, check->sets);
    marking_open(check->marking, place,
                 arena_say(check->arena, "whether the grammar is %s", METHOD_TITLES[method]));
    if (!is_claimed && !conflicts.listed.count)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "The grammar is %s: its table has no conflict.", METHOD_TITLES[method]);
    if (!is_claimed || !conflicts.listed.count)
        return;
    const Conflict *first = conflicts.listed.items;
    marking_mistake(check->marking, MISTAKE_WRONG,
                    "The grammar is not %s: on `%s`, there is a conflict between `%s` and `%s`.",
                    METHOD_TITLES[method], grammar_spelling(check->grammar, first->terminal),
                    lexicon_spell_item(&check->lexicon, first->items.items[0]),
                    lexicon_spell_item(&check->lexicon, vector_last(&first->items)));
}

static void judge_state_count(GrammarCheck *check, Method method, Phrase place) {
    const char *text = place.text;
    uint32_t count;
    const LrAutomaton *automaton = method != METHOD_LL1 && loose_take_number(&text, &count)
                                       ? check_automaton(check, method)
                                       : NULL;
    if (!automaton)
        return;
    marking_open(check->marking, place,
                 arena_say(check->arena, "the number of states of %s", METHOD_TITLES[method]));
    if (count != automaton->states.count)
        marking_mistake(check->marking, MISTAKE_WRONG, "%s makes %u states, not %u.",
                        METHOD_TITLES[method], automaton->states.count, count);
}

void check_method_table(GrammarCheck *check, AnswerTable *table) {
    uint32_t states = table_column(&table->titles, STATE_WORDS),
             suits = table_column(&table->titles, "suits|convient");
    table_join_rows(check->arena, table, 0);
    FOR_EACH (row, &table->rows) {
        Method method = check_method_named(row->items[0].text);
        if (method == METHOD_COUNT) {
            marking_unreadable(check->marking, row->items[0],
                               "expected a method such as LL(1) or SLR");
            continue;
        }
        if (states != NO_NUMBER)
            judge_state_count(check, method, row->items[states]);
        if (suits != NO_NUMBER && loose_is(row->items[suits].text, LOOSE_YES "|" LOOSE_NO))
            judge_suits(check, method, row->items[suits],
                        loose_is(row->items[suits].text, LOOSE_YES));
    }
}

static void judge_left_recursion(GrammarCheck *check, Phrase line, const char *text) {
    WrittenSet given;
    if (!notation_set(&check->lexicon, line, text, &given))
        return;
    marking_open(check->marking, line, _(check->arena->context, "the left recursive symbols"));
    Numbers recursive = problems_find(check->arena, check->sets).left_recursive;
    FOR_EACH (symbol, &recursive) {
        if (!bitset_has(given.members, *symbol))
            marking_mistake(check->marking, MISTAKE_MISSING,
                            "`%s` is left recursive: it derives a form that starts with itself.",
                            grammar_spelling(check->grammar, *symbol));
        bitset_remove(given.members, *symbol);
    }
    FOR_EACH_BIT (symbol, given.members)
        marking_mistake(check->marking, MISTAKE_EXTRA,
                        "`%s` is not left recursive: no form that it derives starts with itself.",
                        grammar_spelling(check->grammar, symbol));
}

static void judge_ambiguous_word(GrammarCheck *check, Phrase line, const char *text) {
    Numbers word;
    if (!lexicon_word(&check->lexicon, text, &line, &word))
        return;
    const char *spelling = lexicon_spell(&check->lexicon, word.items, word.count);
    marking_open(check->marking, line, _(check->arena->context, "the word"));
    check->ambiguous_word = spelling;
    FOR_EACH (symbol, &word)
        if (*symbol >= check->grammar->end)
            return marking_mistake(check->marking, MISTAKE_WRONG,
                                   "`%s` is not a word: `%s` is not a terminal.", spelling,
                                   grammar_spelling(check->grammar, *symbol));
    EarleyChart chart = earley_parse(check->arena, check->useful_sets, &word, true);
    uint32_t count = chart.root ? forest_trees(check->arena, &chart).count : 0;
    if (earley_is_stopped(&chart))
        marking_unreadable(check->marking, line, "this word is too long to check");
    else if (count < 2)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        count ? N_("`%s` has only one tree.")
                              : N_("The grammar does not derive `%s`."),
                        spelling);
}

// `The grammar is not LL(1).`
static bool read_verdict_sentence(GrammarCheck *check, Phrase line) {
    const char *text = line.text;
    loose_take(&text, "so|so,|donc");
    if (!loose_take(&text, "the grammar|this grammar|it|g|la grammaire|cette grammaire|elle"))
        return false;
    bool is_denied = loose_take(&text, "is not|isn't|n'est pas|n'est donc pas");
    if (!is_denied && !loose_take(&text, "is|est|est donc|est bien"))
        return false;
    Method method = loose_word_count(text) == 1 ? check_method_named(text) : METHOD_COUNT;
    if (method != METHOD_COUNT)
        judge_suits(check, method, line, !is_denied);
    return method != METHOD_COUNT;
}

bool check_claim_line(GrammarCheck *check, Phrase line) {
    if (read_verdict_sentence(check, line))
        return true;
    const char *sign = strpbrk(line.text, ":=?");
    const char *label = sign ? loose_trim(check->arena, line.text, sign) : "";
    const char *value = sign ? loose_skip_blanks(sign + 1) : "";
    Method method = loose_word_count(label) == 1 ? check_method_named(label) : METHOD_COUNT;
    if (!*value)
        return false;
    if (method != METHOD_COUNT && loose_is(value, LOOSE_YES "|" LOOSE_NO))
        judge_suits(check, method, line, loose_is(value, LOOSE_YES));
    else if (loose_is(label, "left recursive|recursifs a gauche"))
        judge_left_recursion(check, line, value);
    else if (!loose_is(label, "word|mot|ambiguous word|mot ambigu"))
        return false;
    else if (!check->request->input || check->section.is_about_ambiguity)
        judge_ambiguous_word(check, line, value);
    return true;
}

static bool is_same_tree(const ProvenTree *one, const ProvenTree *other) {
    return one->rules.count == other->rules.count &&
           memcmp(one->rules.items, other->rules.items, one->rules.count * sizeof(uint32_t)) == 0;
}

// Derivations and drawn trees may each be the proof, and may repeat one another.
static void judge_proof(GrammarCheck *check, bool are_drawn) {
    const ProvenTree *first = NULL, *last = NULL;
    FOR_EACH (tree, &check->trees) {
        if (tree->is_drawn != are_drawn)
            continue;
        if (first && !is_same_tree(tree, first))
            return;
        *(first ? &last : &first) = tree;
    }
    if (!last)
        return;
    marking_open(check->marking, last->place, _(check->arena->context, "the second tree"));
    marking_mistake(check->marking, MISTAKE_WRONG,
                    "This is the first tree again: the same rules apply at the same places, in "
                    "whatever order.");
}

// Outside an exercise, a word with two trees is an answer by itself.
void check_ambiguity(GrammarCheck *check) {
    Marking *marking = check->marking;
    bool is_asked = check->demand == DEMAND_AMBIGUITY;
    if (is_asked && check->trees.count < 2 && !marking->mistakes.count)
        marking_unanswered(marking, _(marking->context, "two derivations of one word"));
    if (!check->trees.count ||
        !(is_asked || check->ambiguous_word || check->section.is_about_ambiguity))
        return;
    const char *word = check->ambiguous_word ?: check->trees.items[0].word;
    FOR_EACH (tree, &check->trees) {
        if (strcmp(tree->word, word) != 0) {
            marking_open(marking, tree->place, _(marking->context, "the word that this derives"));
            marking_mistake(marking, MISTAKE_WRONG, "This ends in `%s`, not in `%s`.", tree->word,
                            word);
        }
    }
    judge_proof(check, false);
    judge_proof(check, true);
}
