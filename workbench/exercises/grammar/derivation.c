// Checks a derivation, step by step.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

enum { DERIVATION_WORK_LIMIT = 20000000 }; // symbols compared, to find where the steps apply

#define STEP_ARROWS "⇒|=>|==>"

// A symbol of a sentential form, as a node of the tree.
typedef struct DerivedNode DerivedNode;
struct DerivedNode {
    uint32_t symbol, rule;
    DerivedNode *children;
};

typedef VECTOR(DerivedNode *) DerivedForm;

static const char *find_sign(const char *text, const char *arrows) {
    for (; *text; text++)
        if (strchr("-=\xe2", *text) && loose_starts(text, arrows))
            return text;
    return NULL;
}

// Takes a label such as `leftmost derivation:`, which then says which order the steps must have.
static bool take_label(GrammarCheck *check, const char **cursor) {
    const char *colon = strchr(*cursor, ':');
    const char *label = colon ? loose_trim(check->arena, *cursor, colon) : "";
    if (!colon || !colon[1] ||
        !(loose_find(label, "derivation") || loose_is(label, "leftmost|rightmost|gauche|droite")))
        return false;
    check_derivation_finish(check);
    check->section.order = loose_find(label, "leftmost|gauche")    ? ORDER_LEFTMOST
                           : loose_find(label, "rightmost|droite") ? ORDER_RIGHTMOST
                                                                   : ORDER_ANY;
    *cursor = loose_skip_blanks(colon + 1);
    return true;
}

// Some courses write each step with a rule's arrow.
static const char *arrows_of(GrammarCheck *check, const char *text, const char *next_line,
                             bool has_label) {
    bool is_terminal = lexicon_symbol(&check->lexicon, "=>") != NO_NUMBER;
    if (strstr(text, "⇒") || loose_starts(next_line, "⇒") || is_terminal)
        return strstr(text, "⇒") || loose_starts(next_line, "⇒") ? "⇒" : NULL;
    if (strstr(text, "=>") || loose_starts(next_line, STEP_ARROWS))
        return STEP_ARROWS;
    const char *before;
    WrittenRules steps = notation_split_rules(check->arena, text, &before);
    Numbers word;
    bool is_chain = has_label || loose_starts(next_line, LOOSE_ARROWS) ||
                    (loose_starts(text, LOOSE_ARROWS) && check->derivation_forms.count) ||
                    (steps.count > 1 && !*before &&
                     lexicon_word(&check->lexicon, steps.items[0].right, NULL, &word) &&
                     lexicon_symbol(&check->lexicon, "->") == NO_NUMBER);
    return is_chain ? LOOSE_ARROWS : NULL;
}

// A step may name its order, as in `=>lm`, and its rule, as in `=2=>`, `(2)` or `[A -> a]`.
static const char *without_labels(GrammarCheck *check, const char *form) {
    if (lexicon_word(&check->lexicon, form, NULL, &(Numbers){0}))
        return form;
    if (loose_take(&form, "lm |_lm |_g "))
        check->section.order = ORDER_LEFTMOST;
    else if (loose_take(&form, "rm |_rm |_d "))
        check->section.order = ORDER_RIGHTMOST;
    const char *label = NULL;
    for (const char *blank = form; (blank = strpbrk(blank, " \t")); blank++) {
        const char *next = blank + 1, *inside = next + 1;
        if (!*next || !strchr("([=", *next))
            continue;
        loose_take(&inside, "r|rule|regle");
        if (loose_take_number(&inside, &(uint32_t){0})
                ? !*inside || loose_is(inside, ")|]")
                : loose_starts(loose_skip_blanks(inside + strcspn(inside, " -\xe2")), LOOSE_ARROWS))
            label = blank;
    }
    return label ? loose_trim(check->arena, form, label) : form;
}

bool check_derivation_line(GrammarCheck *check, Phrase line, const char *next_line) {
    const char *text = line.text;
    bool has_label = take_label(check, &text);
    const char *arrows = arrows_of(check, text, next_line, has_label);
    if (!arrows)
        return false;
    check_rules_finish(check);
    if (strstr(text, " =>* ") || strstr(text, " ⇒* ")) {
        marking_unreadable(check->marking, line, "write out each step, in place of `=>*`");
        return true;
    }
    if (!check->derivation_forms.count || !loose_take(&text, arrows))
        check_derivation_finish(check);
    for (const char *end; *text; text = end) {
        end = find_sign(text, arrows) ?: text + strlen(text);
        line.text = without_labels(check, loose_trim(check->arena, text, end));
        vector_push(check->arena, &check->derivation_forms, line);
        loose_take(&end, arrows);
    }
    return true;
}

// The rule that turns one form into the next at that place, or NO_NUMBER.
static uint32_t rule_at(GrammarCheck *check, const Numbers *form, const Numbers *next,
                        uint32_t place) {
    uint32_t after = form->count - place - 1;
    if (next->count < place + after ||
        (place && memcmp(form->items, next->items, place * sizeof(uint32_t)) != 0) ||
        (after && memcmp(form->items + place + 1, next->items + next->count - after,
                         after * sizeof(uint32_t)) != 0))
        return NO_NUMBER;
    uint32_t length = next->count - place - after;
    return lexicon_rule(&check->lexicon, form->items[place], length ? next->items + place : NULL,
                        length);
}

// The place of the first nonterminal, in the derivation's order, that `next` can come from; or of
// the very first if `next` is NULL.
static uint32_t find_place(GrammarCheck *check, const Numbers *form, const Numbers *next) {
    for (uint32_t index = 0; index < form->count; index++) {
        uint32_t place = check->section.order == ORDER_RIGHTMOST ? form->count - 1 - index : index;
        if (grammar_is_nonterminal(check->grammar, form->items[place]) &&
            (!next || rule_at(check, form, next, place) != NO_NUMBER))
            return place;
    }
    return NO_NUMBER;
}

// Gives the place, or NO_NUMBER after a mistake.
static uint32_t judge_step(GrammarCheck *check, const Numbers *form, const Numbers *next) {
    uint32_t place = find_place(check, form, next), due = find_place(check, form, NULL);
    if (place != NO_NUMBER && (check->section.order == ORDER_ANY || place == due))
        return place;
    const char *from = lexicon_spell(&check->lexicon, form->items, form->count);
    const char *to = lexicon_spell(&check->lexicon, next->items, next->count);
    if (place == NO_NUMBER || due >= form->count)
        marking_mistake(check->marking, MISTAKE_WRONG,
                        "`%s` does not follow from `%s`: no rule turns one of its nonterminals "
                        "into what is new.",
                        to, from);
    else
        marking_mistake(check->marking, MISTAKE_WRONG,
                        check->section.order == ORDER_LEFTMOST
                            ? N_("The step from `%s` to `%s` is not leftmost: `%s` comes first.")
                            : N_("The step from `%s` to `%s` is not rightmost: `%s` comes last."),
                        from, to, grammar_spelling(check->grammar, form->items[due]));
    return NO_NUMBER;
}

static DerivedForm expand(GrammarCheck *check, const DerivedForm *form, uint32_t place,
                          uint32_t rule) {
    const GrammarRule *used = &check->grammar->rules.items[rule];
    DerivedNode *parent = form->items[place];
    *parent =
        (DerivedNode){parent->symbol, rule, NEW_ARRAY(check->arena, DerivedNode, used->length + 1)};
    DerivedForm next = {0};
    for (uint32_t index = 0; index < form->count; index++) {
        for (uint32_t child = 0; index == place && child < used->length; child++) {
            parent->children[child].symbol = used->right[child];
            vector_push(check->arena, &next, &parent->children[child]);
        }
        if (index != place)
            vector_push(check->arena, &next, form->items[index]);
    }
    return next;
}

static Numbers rules_in_preorder(GrammarCheck *check, DerivedNode *root) {
    Numbers rules = {0};
    DerivedForm pending = {0};
    vector_push(check->arena, &pending, root);
    while (pending.count) {
        DerivedNode *node = vector_pop(&pending);
        if (!node->children)
            continue;
        vector_push(check->arena, &rules, node->rule);
        for (uint32_t child = check->grammar->rules.items[node->rule].length; child--;)
            vector_push(check->arena, &pending, &node->children[child]);
    }
    return rules;
}

static void judge_derivation(GrammarCheck *check, const Phrases *written, const Numbers *forms) {
    DerivedNode *roots = NEW_ARRAY(check->arena, DerivedNode, forms[0].count + 1);
    DerivedForm nodes = {0};
    for (uint32_t index = 0; index < forms[0].count; index++) {
        roots[index].symbol = forms[0].items[index];
        vector_push(check->arena, &nodes, &roots[index]);
    }
    for (uint32_t step = 1; step < written->count; step++) {
        check->marking->place = written->items[step];
        uint32_t place = judge_step(check, &forms[step - 1], &forms[step]);
        if (place < nodes.count && !check->marking->is_wrong)
            nodes =
                expand(check, &nodes, place, rule_at(check, &forms[step - 1], &forms[step], place));
    }
    if (!check->marking->is_wrong)
        check_yield(check, forms[0].count == 1 ? roots->symbol : NO_NUMBER,
                    &forms[written->count - 1],
                    (ProvenTree){.rules = rules_in_preorder(check, roots)});
}

void check_derivation_finish(GrammarCheck *check) {
    Phrases written = check->derivation_forms;
    check->derivation_forms = (Phrases){0};
    Numbers *forms = NEW_ARRAY(check->arena, Numbers, written.count + 1);
    uint64_t work = 0;
    for (uint32_t step = 0; step < written.count; step++) {
        const Phrase *form = &written.items[step];
        if (!lexicon_word(&check->lexicon, form->text, form, &forms[step]))
            return;
        if ((work += (uint64_t)forms[step].count * forms[step].count) > DERIVATION_WORK_LIMIT)
            return marking_unreadable(check->marking, *form,
                                      "this derivation is too long to check");
    }
    if (written.count == 1)
        marking_unreadable(check->marking, written.items[0],
                           "a derivation has its steps between `=>`");
    if (written.count < 2)
        return;
    marking_open(check->marking, written.items[0],
                 _(check->arena->context, "this step of the derivation"));
    judge_derivation(check, &written, forms);
}

void check_yield(GrammarCheck *check, uint32_t root, const Numbers *leaves, ProvenTree tree) {
    Marking *marking = check->marking;
    const char *word = lexicon_spell(&check->lexicon, leaves->items, leaves->count);
    Numbers input;
    bool has_input = check->request->input && !check->request->scanner &&
                     lexicon_word(&check->lexicon, check->request->input->text, NULL, &input);
    const char *wanted =
        has_input ? lexicon_spell(&check->lexicon, input.items, input.count) : NULL;
    bool is_word = find_place(check, leaves, NULL) == NO_NUMBER,
         must_be_whole = has_input || check->demand == DEMAND_AMBIGUITY;
    if (must_be_whole && root != check->grammar->start)
        marking_mistake(marking, MISTAKE_WRONG, "This should start from `%s`.",
                        grammar_spelling(check->grammar, check->grammar->start));
    else if (wanted && strcmp(word, wanted) != 0)
        marking_mistake(marking, MISTAKE_WRONG, "This ends in `%s`, not in `%s`.", word, wanted);
    else if (must_be_whole && !is_word)
        marking_mistake(marking, MISTAKE_WRONG, "This ends in `%s`, which still has a nonterminal.",
                        word);
    else if (is_word && root == check->grammar->start)
        vector_push(check->arena, &check->trees,
                    (ProvenTree){marking->place, word, tree.rules, tree.is_drawn});
}
