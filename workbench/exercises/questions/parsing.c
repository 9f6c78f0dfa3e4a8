// The exercises on a grammar: its sets, its tables, and its ambiguity.
#include "base/messages.h"
#include "workbench/exercises/grammar/check.h"
#include "workbench/exercises/questions/grammars.h"
#include "workbench/grammar/general/ambiguity.h"
#include "workbench/grammar/parse/derivation.h"
#include "workbench/grammar/problems.h"

typedef struct {
    GrammarRequest *request;
    const GrammarSets *sets; // NULL after an error
    const Grammar *grammar;
} GrammarSubject;

static GrammarSubject take_grammar(DrawnExercise *exercise, Method method) {
    const ExerciseRequest *asked = exercise->request;
    GrammarRequest *request = NEW(exercise->arena, GrammarRequest);
    *request =
        (GrammarRequest){.source = asked->subject
                                       ?: source_from_text(exercise->arena, "<exercise>",
                                                           exercise_draw_grammar(exercise)),
                         .syntax = asked->subject ? asked->grammar_syntax
                                                  : (GrammarSyntax){.notation = NOTATION_WORDS},
                         .method = method,
                         .has_method = true,
                         .has_view = true};
    const Grammar *grammar = grammar_read_mentions(
        exercise->arena, request->source, request->syntax, &exercise->job->diagnostics,
        asked->subject ? &exercise->job->mentions : &(Mentions){0});
    return (GrammarSubject){request, grammar ? sets_compute(exercise->arena, grammar) : NULL,
                            grammar};
}

static void show_grammar(DrawnExercise *exercise, const Grammar *grammar) {
    Text rules = {.context = exercise->context};
    grammar_write(&rules, grammar);
    document_listing(exercise->document, &rules);
}

static void show_numbered_rules(DrawnExercise *exercise, const Grammar *grammar) {
    Text rules = {.context = exercise->context};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        text_format(&rules, "%u. ", rule);
        grammar_write_rule(&rules, grammar, rule);
        text_append_character(&rules, '\n');
    }
    document_listing(exercise->document, &rules);
}

// Marks an answer or works one out. False if it is the forms that are wanted.
static bool settle(DrawnExercise *exercise, GrammarSubject subject, GrammarDemand demand) {
    ExerciseStep step = exercise_ends_question(exercise);
    if (step == NEXT_MARKING)
        check_grammar(exercise->marking, subject.request, demand);
    else if (step == NEXT_ANSWER)
        grammar_run(exercise->job, subject.request);
    return step != NEXT_FORMS;
}

static void add_nonterminal_rows(Grid *grid, const Grammar *grammar) {
    for (uint32_t symbol = grammar->terminal_count;
         symbol < grammar->goal && grid->cells.count <= FORM_CELL_LIMIT; symbol++)
        for (uint32_t column = 0; column < grid->columns.count; column++)
            grid_cell(grid, column ? "" : grammar_spelling(grammar, symbol));
}

static void add_symbol_columns(Grid *grid, const Grammar *grammar, uint32_t end) {
    for (uint32_t symbol = 0; symbol < end; symbol++)
        grid_column(grid, grammar_spelling(grammar, symbol))->starts_group =
            !symbol || symbol == grammar->terminal_count;
}

void exercise_sets(DrawnExercise *exercise) {
    GrammarSubject subject = take_grammar(exercise, METHOD_LL1);
    if (!subject.sets)
        return;
    document_sentence(exercise->document, "Say which nonterminals of this grammar are nullable, "
                                          "and give their FIRST and FOLLOW sets.");
    show_grammar(exercise, subject.grammar);
    subject.request->shows[SHOW_SETS] = true;
    if (settle(exercise, subject, DEMAND_SETS))
        return;
    document_sentence(exercise->document, "Write `yes` or `no`, then terminals such as `a b $`.");
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "symbol"));
    grid_column(&grid, _(exercise->context, "nullable"));
    grid_column(&grid, _(exercise->context, "FIRST"));
    grid_column(&grid, _(exercise->context, "FOLLOW"));
    add_nonterminal_rows(&grid, subject.grammar);
    exercise_form(exercise, &grid, 12);
}

void exercise_ll1(DrawnExercise *exercise) {
    GrammarSubject subject = take_grammar(exercise, METHOD_LL1);
    if (!subject.sets)
        return;
    document_sentence(
        exercise->document,
        "Build the LL(1) table of this grammar. If it is not LL(1), a cell has several rules.");
    show_grammar(exercise, subject.grammar);
    subject.request->shows[SHOW_SETS] = subject.request->shows[SHOW_TABLE] = true;
    if (settle(exercise, subject, DEMAND_LL1))
        return;
    document_sentence(exercise->document, "Write a rule or only its right side, with `eps` for ε, "
                                          "and `|` between two. Leave an error blank.");
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, "");
    add_symbol_columns(&grid, subject.grammar, subject.grammar->terminal_count);
    add_nonterminal_rows(&grid, subject.grammar);
    exercise_form(exercise, &grid, 10);
}

// At level 1 the kernels are given, which fixes the states' numbers.
static void add_lr_form(DrawnExercise *exercise, const LrAutomaton *automaton) {
    const Grammar *grammar = automaton->grammar;
    Grid grid = grid_empty(exercise->context);
    grid_column(&grid, _(exercise->context, "state"));
    grid_column(&grid, _(exercise->context, "kernel"))->keeps_lines = true;
    add_symbol_columns(&grid, grammar, grammar->goal);
    for (uint32_t number = 0;
         number < automaton->states.count && grid.cells.count <= FORM_CELL_LIMIT; number++) {
        const LrState *state = &automaton->states.items[number];
        grid_format(&grid, "%u", number);
        for (uint32_t index = 0; index < state->kernel_size && (exercise->level == 1 || !number);
             index++) {
            text_append(&grid.cell, index ? "\n" : "");
            grammar_write_item(&grid.cell, grammar, state->kernel[index]);
        }
        grid_end_cell(&grid);
        for (uint32_t symbol = 0; symbol < grammar->goal; symbol++)
            grid_cell(&grid, "");
    }
    exercise_form(exercise, &grid, 4);
}

void exercise_lr(DrawnExercise *exercise) {
    Method method = exercise->request->kind == EXERCISE_SLR ? METHOD_SLR : METHOD_LALR;
    GrammarSubject subject = take_grammar(exercise, method);
    if (!subject.sets)
        return;
    document_sentence(exercise->document, "Build the item sets of this grammar, and its %s table.",
                      METHOD_TITLES[method]);
    show_numbered_rules(exercise, subject.grammar);
    subject.request->shows[SHOW_SETS] = method == METHOD_SLR;
    subject.request->shows[SHOW_STATES] = subject.request->shows[SHOW_TABLE] = true;
    if (settle(exercise, subject, DEMAND_LR))
        return;
    document_sentence(exercise->document, "Write `s4` to shift, `r2` to reduce, `acc` to accept, "
                                          "and a number for a goto. Leave an error blank.");
    if (exercise->level > 1)
        document_sentence(exercise->document,
                          "Number the states as you like. The kernels are optional: write items "
                          "such as `A -> a . B`, between commas.");
    const LrAutomaton *automaton =
        lr_build(exercise->arena, problems_useful_sets(exercise->arena, subject.sets),
                 (LrRequest){method, FORM_CELL_LIMIT, false});
    if (automaton)
        add_lr_form(exercise, automaton);
    else
        job_fail(exercise->job, STATUS_ERROR,
                 "this grammar has too many states for a table to fill in");
}

static const char *spell_symbols(DrawnExercise *exercise, const Grammar *grammar,
                                 const Numbers *symbols) {
    Text text = {.context = exercise->context};
    grammar_write_symbols(&text, grammar, symbols->items, symbols->count);
    const char *spelling = arena_string(exercise->arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

static const char *spell_derivation(DrawnExercise *exercise, const Grammar *grammar,
                                    const Derivation *derivation) {
    Text text = {.context = exercise->context};
    text_append(&text, grammar_spelling(grammar, grammar->start));
    FOR_EACH (form, &derivation->forms)
        text_format(&text, " ⇒ %s", *form);
    const char *spelling = arena_string(exercise->arena, text.bytes, text.length);
    text_release(&text);
    return spelling;
}

void exercise_ambiguity(DrawnExercise *exercise) {
    GrammarSubject subject = take_grammar(exercise, METHOD_LL1);
    if (!subject.sets)
        return;
    Ambiguity found = ambiguity_find(
        exercise->arena, problems_useful_sets(exercise->arena, subject.sets), language_bounds(0));
    if (!found.is_found || found.trees.count < 2)
        return job_fail(exercise->job, STATUS_ERROR,
                        "no word with two trees was found in this grammar");
    document_sentence(exercise->document, "Show that this grammar is ambiguous: give a word that "
                                          "has two trees, and a derivation for each.");
    show_grammar(exercise, subject.grammar);
    ExerciseStep step = exercise_ends_question(exercise);
    if (step == NEXT_MARKING)
        return check_grammar(exercise->marking, subject.request, DEMAND_AMBIGUITY);
    Derivation first =
        derivation_by_rules(exercise->arena, subject.grammar, found.trees.rules[0], true, NULL);
    Derivation second =
        derivation_by_rules(exercise->arena, subject.grammar, found.trees.rules[1], true, NULL);
    if (step == NEXT_FORMS)
        document_sentence(exercise->document,
                          "Write a derivation a step at a time, as in `S => a A => a b`.");
    exercise_questions(
        exercise, (const char *[]){_(exercise->context, "word"),
                                   spell_symbols(exercise, subject.grammar, &found.word),
                                   _(exercise->context, "first derivation"),
                                   spell_derivation(exercise, subject.grammar, &first),
                                   _(exercise->context, "second derivation"),
                                   spell_derivation(exercise, subject.grammar, &second), NULL});
    if (step == NEXT_ANSWER) {
        document_heading(exercise->document, "The two trees");
        document_tree(exercise->document, first.tree);
        document_tree(exercise->document, second.tree);
    }
}
