// Checks a rewritten grammar: it must derive the same words, and have the form that was asked for.
#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"
#include "workbench/grammar/general/difference.h"
#include "workbench/grammar/problems.h"

// Each gives a sentence on what is wrong with the grammar, or NULL.
typedef const char *FaultFinder(Arena *arena, const Lexicon *lexicon, const GrammarSets *sets);

static const char *find_left_recursion(Arena *arena, const Lexicon *lexicon,
                                       const GrammarSets *sets) {
    Numbers recursive = problems_find(arena, sets).left_recursive;
    return recursive.count ? arena_say(arena, "`%s` is still left recursive.",
                                       lexicon_spell(lexicon, recursive.items, 1))
                           : NULL;
}

static const char *find_useless(Arena *arena, const Lexicon *lexicon, const GrammarSets *sets) {
    GrammarProblems problems = problems_find(arena, sets);
    if (problems.unproductive.count)
        return arena_say(arena, "`%s` is useless: it derives no word.",
                         lexicon_spell(lexicon, problems.unproductive.items, 1));
    if (problems.unreachable.count)
        return arena_say(arena, "`%s` is useless: no derivation of a word reaches it.",
                         lexicon_spell(lexicon, &vector_last(&problems.unreachable), 1));
    return NULL;
}

static const char *find_common_prefix(Arena *arena, const Lexicon *lexicon,
                                      const GrammarSets *sets) {
    Numbering starts = {0};
    Numbers rules = {0};
    for (uint32_t number = 1; number < sets->grammar->rules.count; number++) {
        const GrammarRule *rule = &sets->grammar->rules.items[number];
        uint32_t key[] = {rule->left, rule->length ? rule->right[0] : NO_NUMBER};
        uint32_t index = numbering_add(arena, &starts, key, sizeof key);
        if (index >= rules.count)
            vector_push(arena, &rules, number);
        else if (rule->length)
            return arena_say(arena, "`%s` and `%s` still start alike.",
                             lexicon_spell_rule(lexicon, rules.items[index]),
                             lexicon_spell_rule(lexicon, number));
    }
    return NULL;
}

// The start symbol may keep the empty word, if no rule uses it.
static bool may_be_empty(const Grammar *grammar, uint32_t symbol) {
    for (uint32_t item = grammar->rules.items[1].first_item; item < grammar->items.count; item++)
        if (grammar->items.items[item].next == symbol)
            return false;
    return symbol == grammar->start;
}

static const char *find_empty_rule(Arena *arena, const Lexicon *lexicon, const GrammarSets *sets) {
    for (uint32_t number = 1; number < sets->grammar->rules.count; number++) {
        const GrammarRule *rule = &sets->grammar->rules.items[number];
        if (!rule->length && !may_be_empty(sets->grammar, rule->left))
            return arena_say(arena, "`%s` is still an ε-rule.",
                             lexicon_spell_rule(lexicon, number));
    }
    return NULL;
}

static const char *find_unit_rule(Arena *arena, const Lexicon *lexicon, const GrammarSets *sets) {
    for (uint32_t number = 1; number < sets->grammar->rules.count; number++) {
        const GrammarRule *rule = &sets->grammar->rules.items[number];
        if (rule->length == 1 && grammar_is_nonterminal(sets->grammar, rule->right[0]))
            return arena_say(arena, "`%s` is still a unit rule.",
                             lexicon_spell_rule(lexicon, number));
    }
    return NULL;
}

static const char *find_abnormal_rule(Arena *arena, const Lexicon *lexicon,
                                      const GrammarSets *sets) {
    const Grammar *grammar = sets->grammar;
    for (uint32_t number = 1; number < grammar->rules.count; number++) {
        const GrammarRule *rule = &grammar->rules.items[number];
        if (rule->length > 2 ||
            (rule->length == 2 &&
             grammar_is_terminal(grammar, MINIMUM(rule->right[0], rule->right[1]))))
            return arena_say(
                arena,
                "`%s` is not in Chomsky's form: a right side is one terminal, or two nonterminals.",
                lexicon_spell_rule(lexicon, number));
    }
    return find_empty_rule(arena, lexicon, sets) ?: find_unit_rule(arena, lexicon, sets);
}

// A later transformation may undo an earlier one, so only what the tool's own result has is asked.
static void judge_form(GrammarCheck *check) {
    static FaultFinder *const FINDERS[] = {[TRANSFORM_LEFT_RECURSION] = find_left_recursion,
                                           [TRANSFORM_LEFT_FACTOR] = find_common_prefix,
                                           [TRANSFORM_USELESS] = find_useless,
                                           [TRANSFORM_EPSILON] = find_empty_rule,
                                           [TRANSFORM_UNIT] = find_unit_rule,
                                           [TRANSFORM_CHOMSKY] = find_abnormal_rule};
    Lexicon own = lexicon_of(check->marking, check->transformed->grammar);
    FOR_EACH (how, &check->request->transforms) {
        const char *fault = FINDERS[*how](check->arena, &check->lexicon, check->rewritten);
        if (fault && !FINDERS[*how](check->arena, &own, check->transformed))
            marking_mistake(check->marking, MISTAKE_WRONG, "%s", fault);
    }
}

static void judge_language(GrammarCheck *check) {
    const GrammarSets *original = problems_useful_sets(check->arena, check->original);
    GrammarDifference difference =
        difference_find(check->arena, original, check->useful_sets, language_bounds(0));
    if (difference.is_found) {
        Lexicon owner =
            difference.is_in_first ? lexicon_of(check->marking, original->grammar) : check->lexicon;
        marking_mistake(
            check->marking, difference.is_in_first ? MISTAKE_MISSING : MISTAKE_EXTRA,
            difference.is_in_first
                ? N_("The original grammar derives `%s`, and this one does not.")
                : N_("This grammar derives `%s`, and the original one does not."),
            lexicon_spell(&owner, difference.terminals.items, difference.terminals.count));
    } else if (!difference.is_excluded) {
        marking_remark(
            check->marking,
            "The two grammars derive the same words of up to %u tokens, where the search stops.",
            difference.searched_length);
    }
}

void check_rewritten(GrammarCheck *check) {
    if (!check->rewritten || check->marking->job->diagnostics.error_count)
        return;
    marking_open(check->marking, check->rewritten_place,
                 _(check->arena->context, "the new grammar"));
    judge_language(check);
    judge_form(check);
}
