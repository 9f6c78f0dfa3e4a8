// Checks the steps of a parse: the action in each row, and the input that is left there. Books
// write the stack in too many ways for it to be read.
#include <string.h>

#include "base/messages.h"
#include "workbench/exercises/grammar/parts.h"

typedef struct {
    bool is_known;
    StepKind kind; // STEP_SHIFT stands for a match too, and STEP_REDUCE for an expansion
    uint32_t rule;
} WrittenStep;

static WrittenStep read_step(GrammarCheck *check, const char *text) {
    const char *before, *rest = text;
    uint32_t number;
    bool is_reduction = loose_take(&rest, REDUCE_WORDS);
    if (is_reduction && *rest == '(' && rest[strlen(rest) - 1] == ')')
        text = loose_trim(check->arena, rest + 1, rest + strlen(rest) - 1);
    WrittenRules rules = notation_split_rules(check->arena, text, &before);
    if (rules.count) {
        RuleMatch match = notation_match_rule(&check->lexicon, rules.items[0]);
        return (WrittenStep){!match.unknown.start, STEP_REDUCE, match.rule};
    }
    if (is_reduction && loose_take_number(&rest, &number))
        return (WrittenStep){true, STEP_REDUCE, check_numbered_rule(check, number)};
    if (loose_starts(text, ACCEPT_WORDS))
        return (WrittenStep){true, STEP_ACCEPT, 0};
    if (loose_starts(text, "error|erreur"))
        return (WrittenStep){true, STEP_ERROR, 0};
    return (WrittenStep){
        !*text || loose_starts(text, SHIFT_WORDS "|match|lire|lecture|pop|depiler"), STEP_SHIFT, 0};
}

static const InputToken *tokens_of(GrammarCheck *check, const Numbers *word) {
    const InputToken *input =
        trace_prepend(check->arena, check->grammar->end, word->count + 1, NULL);
    for (uint32_t place = word->count; place--;) {
        if (!grammar_is_terminal(check->grammar, word->items[place]))
            return NULL;
        if (word->items[place] != check->grammar->end)
            input = trace_prepend(check->arena, word->items[place], place + 1, input);
    }
    return input;
}

static bool has_input(GrammarCheck *check, const char *text, const InputToken *expected) {
    Numbers word;
    if (!*text || !lexicon_word(&check->lexicon, text, NULL, &word))
        return true;
    const InputToken *given = tokens_of(check, &word);
    for (; given && expected && given->terminal == expected->terminal; given = given->next)
        expected = expected->next;
    return !given && !expected;
}

static bool is_same_step(const GrammarCheck *check, WrittenStep given, const ParseStep *step) {
    StepKind kind = step->kind == STEP_MATCH    ? STEP_SHIFT
                    : step->kind == STEP_EXPAND ? STEP_REDUCE
                                                : step->kind;
    return given.kind == kind &&
           (kind != STEP_REDUCE || given.rule == check->lexicon.first_alike[step->number]);
}

static void report_step(GrammarCheck *check, const ParseStep *step) {
    Marking *marking = check->marking;
    const char *next = grammar_spelling(check->grammar, step->input->terminal);
    if (step->kind == STEP_REDUCE || step->kind == STEP_EXPAND)
        marking_mistake(marking, MISTAKE_WRONG, "On `%s`, the table says to use `%s` here.", next,
                        lexicon_spell_rule(&check->lexicon, step->number));
    else if (step->kind == STEP_ACCEPT)
        marking_mistake(marking, MISTAKE_WRONG, "The parser accepts here.");
    else
        marking_mistake(marking, MISTAKE_WRONG,
                        step->kind == STEP_ERROR ? N_("On `%s`, the table has an error here.")
                                                 : N_("The parser reads `%s` here."),
                        next);
}

// Only a top-down parser uses a rule before it has read anything.
static bool run_parser(GrammarCheck *check, const InputToken *input, const char *first_action,
                       ParseTrace *trace) {
    const GrammarRequest *request = check->request;
    Method method = request->has_method && request->method <= METHOD_LR1 ? request->method
                    : read_step(check, first_action).kind == STEP_REDUCE &&
                            !loose_starts(first_action, REDUCE_WORDS)
                        ? METHOD_LL1
                    : check->lr.method != METHOD_COUNT ? check->lr.method
                                                       : METHOD_LALR;
    const LrAutomaton *automaton = method == METHOD_LL1 ? NULL : check_automaton(check, method);
    if (method == METHOD_LL1 || automaton)
        *trace = automaton ? trace_lr(check->arena, automaton, input)
                           : trace_ll1(check->arena, check->sets, input);
    return method == METHOD_LL1 || automaton;
}

// The tools wrap a long row, and give every step an action. On paper a match often has none.
static uint32_t wrapped_column(const AnswerTable *table, uint32_t inputs, uint32_t actions) {
    FOR_EACH (row, &table->rows)
        if (loose_starts(row->items[actions].text, SHIFT_WORDS "|match|lire"))
            return actions;
    return inputs;
}

// It stops at the first wrong step, and at the parser's first error, since repairs differ.
void check_step_table(GrammarCheck *check, AnswerTable *table) {
    Marking *marking = check->marking;
    uint32_t inputs = table_column(&table->titles, INPUT_WORDS),
             actions = table_column(&table->titles, "action");
    table_join_rows(check->arena, table, wrapped_column(table, inputs, actions));
    const Phrase *first = table->rows.count ? table->rows.items[0].items : NULL;
    const Source *asked = check->request->scanner ? NULL : check->request->input;
    Numbers word;
    ParseTrace trace;
    if (!first || !lexicon_word(&check->lexicon, asked ? asked->text : first[inputs].text,
                                &first[inputs], &word))
        return;
    const InputToken *input = tokens_of(check, &word);
    if (!input)
        return marking_unreadable(marking, first[inputs],
                                  "the input of a parse has only terminals");
    if (!run_parser(check, input, first[actions].text, &trace))
        return;
    for (uint32_t index = 0; index < MINIMUM(table->rows.count, trace.steps.count); index++) {
        const Phrase *row = table->rows.items[index].items;
        const ParseStep *step = &trace.steps.items[index];
        WrittenStep given = read_step(check, row[actions].text);
        if (!given.is_known)
            return marking_unreadable(marking, row[actions],
                                      "expected an action such as `shift`, or a rule");
        marking_open(marking, row[actions],
                     arena_say(check->arena, "step %u of the parse", index + 1));
        if (!has_input(check, row[inputs].text, step->input))
            marking_mistake(marking, MISTAKE_WRONG,
                            "This is not the input that is left, which starts with `%s`.",
                            grammar_spelling(check->grammar, step->input->terminal));
        else if (!is_same_step(check, given, step) &&
                 (*row[actions].text || step->kind != STEP_ACCEPT))
            report_step(check, step);
        if (marking->is_wrong || step->kind == STEP_ERROR)
            return;
    }
}
