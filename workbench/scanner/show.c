// The results of `mlc scanner`, for people. DFA states are D0, D1..., minimal ones M0, M1...
#include "base/messages.h"
#include "workbench/scanner/spelling.h"
#include "workbench/scanner/study.h"

// With more letters, a table would be mostly empty cells, so each state lists its transitions.
enum { MOST_COLUMNS = 12, TOKENS_SHOWN = 20 };

Figure scanner_figure(const ScannerStudy *study, const LexCondition *condition, ScannerView view) {
    if (view == SCANNER_NFA)
        return (Figure){"nfa", &condition->nfa, .captions = study->captions};
    return view == SCANNER_DFA
               ? (Figure){"dfa", NULL, condition->dfa, "D", study->captions}
               : (Figure){"minimal", NULL, condition->minimal, "M", study->captions};
}

bool scanner_shows_condition(const ScannerStudy *study, const LexCondition *condition) {
    return !study->shows_only_start ||
           condition == &study->scanner->conditions.items[study->scanner->start];
}

static const char *condition_title(Context *context, const LexScanner *scanner) {
    return scanner->is_ocamllex ? _(context, "entry point") : _(context, "condition");
}

static void add_conditions(Grid *grid, const LexScanner *scanner, const LexRule *rule) {
    if (rule->conditions.count == scanner->conditions.count)
        return grid_cell(grid, "*");
    FOR_EACH (number, &rule->conditions)
        text_format(&grid->cell, "%s%s", grid->cell.length ? ", " : "",
                    scanner->conditions.items[*number].name);
    grid_end_cell(grid);
}

static void show_rules(const ScannerStudy *study, Job *job) {
    const LexScanner *scanner = study->scanner;
    job->document.topic = "rules";
    document_heading(&job->document, "Rules");
    Bitset useless = bitset_create(&job->arena, scanner->rules.count);
    FOR_EACH (flaw, &study->flaws)
        if (flaw_is_useless_rule(flaw))
            bitset_add(useless, flaw->rule);
    Grid grid = grid_empty(job->context);
    grid_column(&grid, _(job->context, "rule"))->is_right_aligned = true;
    grid_column(&grid, _(job->context, "pattern"));
    grid_column(&grid, _(job->context, "action"));
    if (scanner->conditions.count > 1)
        grid_column(&grid, condition_title(job->context, scanner));
    grid_column(&grid, _(job->context, "line"))->is_right_aligned = true;
    for (uint32_t number = 1; number < scanner->rules.count; number++) {
        const LexRule *rule = &scanner->rules.items[number];
        grid_format(&grid, "%u", number);
        grid_cell(&grid, spell_span(&job->arena, rule->pattern.span));
        if (bitset_has(useless, number))
            grid_mark(&grid, false);
        grid_cell(&grid, spell_action(&job->arena, scanner, number));
        if (scanner->conditions.count > 1)
            add_conditions(&grid, scanner, rule);
        grid_format(&grid, "%u", span_first_line(rule->pattern.span));
    }
    document_table(&job->document, &grid);
}

static void show_sizes(const ScannerStudy *study, Job *job) {
    job->document.topic = "sizes";
    document_heading(&job->document, "States");
    Grid grid = grid_empty(job->context);
    grid_column(&grid, condition_title(job->context, study->scanner));
    grid_column(&grid, _(job->context, "rules"))->is_right_aligned = true;
    grid_column(&grid, _(job->context, "Thompson's"))->is_right_aligned = true;
    grid_column(&grid, _(job->context, "deterministic"))->is_right_aligned = true;
    grid_column(&grid, _(job->context, "minimal"))->is_right_aligned = true;
    FOR_EACH (condition, &study->scanner->conditions) {
        grid_cell(&grid, condition->name);
        grid_format(&grid, "%u", condition->rules.count);
        grid_format(&grid, "%u", condition->nfa.states.count);
        grid_format(&grid, "%u", condition->dfa->states.count);
        grid_format(&grid, "%u", condition->minimal->states.count);
    }
    document_table(&job->document, &grid);
}

static void show_automaton(const ScannerStudy *study, const LexCondition *condition,
                           ScannerView view, Document *document) {
    static const struct {
        const char *topic, *heading;
    } VIEWS[] = {[SCANNER_NFA] = {"nfa", N_("Thompson's automaton of `%s`")},
                 [SCANNER_DFA] = {"dfa", N_("Subset construction for `%s`")},
                 [SCANNER_MINIMAL] = {"minimal", N_("Minimal automaton of `%s`")}};
    document->topic = VIEWS[view].topic;
    document_heading(document, VIEWS[view].heading, condition->name);
    if (condition->has_anchor)
        document_sentence(document, "At the start of a line, the scanner first follows `<<BOL>>`.");
    Figure figure = scanner_figure(study, condition, view);
    figure_add_drawing(document, figure);
    if (view == SCANNER_NFA || figure.dfa->alphabet.letters.count > MOST_COLUMNS)
        return figure_add_list(document, &figure);
    Figure origin = scanner_figure(study, condition, view - 1);
    figure_add_table(document, &figure, &origin);
}

static void show_flaws(const ScannerStudy *study, bool are_notes, Job *job) {
    Document *document = &job->document;
    uint32_t count = 0;
    FOR_EACH (flaw, &study->flaws)
        count += flaw_is_note(flaw) == are_notes;
    if (are_notes && !count)
        return;
    document->topic = are_notes ? "notes" : "problems";
    document_heading(document, are_notes ? N_("Notes") : N_("Problems"));
    FOR_EACH (flaw, &study->flaws) {
        if (flaw_is_note(flaw) != are_notes)
            continue;
        document_sentence(document, "Line %u: %s.", span_first_line(flaw->span),
                          flaw_message(&job->arena, study->scanner, flaw));
        if (!are_notes)
            document_mark(document, false);
    }
    if (!count) {
        document_sentence(document, "None: every rule can win, and some rule takes any input.");
        document_mark(document, true);
    }
}

static const char *spell_tokens(Arena *arena, const LexScanner *scanner,
                                const LexerDifference *difference) {
    LexRun run = lexer_scan(arena, scanner, difference->text, (uint32_t)difference->length);
    Text text = {.context = arena->context};
    for (uint32_t index = 0; index < MINIMUM(run.matches.count, TOKENS_SHOWN); index++) {
        const LexMatch *match = &run.matches.items[index];
        if (match->end > match->start)
            text_format(&text, "%s`%s` (%s)", text.length ? ", " : "",
                        spell_text(arena, run.text + match->start, match->end - match->start),
                        match->token ?: arena_say(arena, "rule %u", match->rule));
    }
    if (run.ending != SCAN_FINISHED || !text.length)
        text_format(&text, "%s%s", text.length ? ", " : "",
                    run.ending == SCAN_FINISHED ? _(arena->context, "nothing")
                                                : _(arena->context, "a failure"));
    const char *tokens = arena_string(arena, text.bytes, text.length);
    text_release(&text);
    return tokens;
}

static void show_difference(const ScannerStudy *study, Job *job) {
    const LexerDifference *difference = &study->difference;
    Document *document = &job->document;
    document->topic = "comparison";
    document_heading(document, "Equivalence");
    if (difference->text)
        document_sentence(document,
                          "The two differ on `%s`. The first gives %s. The second gives %s.",
                          spell_text(&job->arena, difference->text, difference->length),
                          spell_tokens(&job->arena, study->scanner, difference),
                          spell_tokens(&job->arena, study->other, difference));
    else if (difference->is_proved)
        document_sentence(document,
                          "The two are equivalent: they give the same tokens for any text.");
    else
        document_sentence(
            document,
            "The two gave the same tokens until the search stopped, at its limit of %d texts.",
            LEXER_TEXTS_TRIED);
    document_mark(document, !difference->text);
}

void scanner_study_show(const ScannerStudy *study, Job *job) {
    if (study->is_summary || study->shows[SCANNER_RULES])
        show_rules(study, job);
    if (study->is_summary)
        show_sizes(study, job);
    for (ScannerView view = SCANNER_NFA; view <= SCANNER_MINIMAL; view++)
        FOR_EACH (condition, &study->scanner->conditions)
            if (study->shows[view] && scanner_shows_condition(study, condition))
                show_automaton(study, condition, view, &job->document);
    if (study->is_summary || study->shows[SCANNER_PROBLEMS]) {
        show_flaws(study, false, job);
        show_flaws(study, true, job);
    }
    if (study->is_scanned)
        scanner_show_scan(study, job);
    if (study->other)
        show_difference(study, job);
}
