// The steps of `mlc regex`, for people. DFA states are D0, D1..., minimal ones M0, M1...
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/regex/study.h"

enum { PATH_STEPS_SHOWN = 60, STEP_SIZE_SHOWN = 400 };

static void show_tree(const RegexStudy *study, Job *job) {
    job->document.topic = "tree";
    document_heading(&job->document, "Tree");
    if (study->rules.count) {
        Text rules = {.context = job->context};
        FOR_EACH (rule, &study->rules)
            text_format(&rules, "%s`%s`", rules.length ? ", " : "", *rule);
        document_sentence(&job->document, "`%s` is simplified to `%s`, by %s.",
                          regex_spell(&job->arena, study->written),
                          regex_spell(&job->arena, study->simplified), rules.bytes);
        text_release(&rules);
    }
    document_tree(&job->document, regex_outline(&job->arena, study->simplified));
}

Figure regex_figure(const RegexStudy *study, RegexView view) {
    return view == SHOW_NFA   ? (Figure){"nfa", .nfa = &study->nfa}
           : view == SHOW_DFA ? (Figure){"dfa", .dfa = study->dfa, .prefix = "D"}
                              : (Figure){"minimal", .dfa = study->minimal, .prefix = "M"};
}

static void show_automaton(const RegexStudy *study, RegexView view, Document *document) {
    Figure figure = regex_figure(study, view);
    figure_add_drawing(document, figure);
    if (view == SHOW_NFA)
        return figure_add_list(document, &figure);
    Figure origin = regex_figure(study, view - 1);
    figure_add_table(document, &figure, &origin);
}

static void add_groups(Grid *grid, const MooreRound *round, uint32_t dead, bool shows_dead) {
    for (uint32_t group = 0; group < round->group_count; group++) {
        bool is_open = false;
        for (uint32_t state = 0; state < dead + shows_dead; state++) {
            if (round->group_of[state] != group)
                continue;
            text_append(&grid->cell, is_open ? ", " : grid->cell.length ? " {" : "{");
            if (state == dead)
                text_append(&grid->cell, "∅");
            else
                text_format(&grid->cell, "D%u", state);
            is_open = true;
        }
        text_append(&grid->cell, is_open ? "}" : "");
    }
    grid_end_cell(grid);
}

static void show_rounds(const Dfa *dfa, Job *job) {
    bool shows_dead = !dfa_is_complete(dfa);
    document_sentence(&job->document,
                      "Round 0 parts the final states from the others. Each later round parts "
                      "the states that some letter takes to different groups.");
    if (shows_dead)
        document_sentence(&job->document, "∅ is the dead state, where every `-` leads.");
    MooreRounds rounds = dfa_moore_rounds(&job->arena, dfa);
    Grid grid = grid_empty(job->context);
    grid_column(&grid, _(job->context, "round"))->is_right_aligned = true;
    grid_column(&grid, _(job->context, "groups"));
    for (uint32_t round = 0; round < rounds.count; round++) {
        grid_format(&grid, "%u", round);
        add_groups(&grid, &rounds.items[round], dfa->states.count, shows_dead);
    }
    document_table(&job->document, &grid);
}

static void show_minimal(const RegexStudy *study, Job *job) {
    job->document.topic = "rounds";
    document_heading(&job->document, "Minimisation");
    if (study->dfa->states.count <= ROUNDS_STATE_LIMIT)
        show_rounds(study->dfa, job);
    else
        document_sentence(&job->document, "The rounds are shown for at most %d states.",
                          ROUNDS_STATE_LIMIT);
    job->document.topic = "minimal";
    if (study->minimal->states.count)
        show_automaton(study, SHOW_MINIMAL, &job->document);
    uint32_t kept = 0;
    FOR_EACH (state, &study->minimal->states)
        kept += state->member_count;
    if (kept < study->dfa->states.count)
        document_sentence(&job->document, "The states that lead to no final state become the "
                                          "dead state, which is not counted.");
}

static void show_elimination(const RegexStudy *study, Job *job) {
    const Nfa *nfa = &study->eliminated;
    job->document.topic = "expression";
    document_heading(&job->document, "Back to an expression");
    Grid grid = grid_empty(job->context);
    grid_column(&grid, _(job->context, "state removed"));
    grid_column(&grid, _(job->context, "edge"));
    grid_column(&grid, _(job->context, "new label"));
    FOR_EACH (step, &study->elimination.steps) {
        bool is_first = step == study->elimination.steps.items || step[-1].removed != step->removed;
        grid_cell(&grid, is_first ? elimination_state_name(job->context, nfa, step->removed) : "");
        grid_format(&grid, "%s → %s", elimination_state_name(job->context, nfa, step->from),
                    elimination_state_name(job->context, nfa, step->to));
        grid_cell(&grid, step->label->size > STEP_SIZE_SHOWN
                             ? "…"
                             : regex_spell(&job->arena, step->label));
    }
    if (study->elimination.steps.count)
        document_table(&job->document, &grid);
    grid_release(&grid);
    Text result = {.context = job->context};
    text_format(&result, "%s\n", regex_spell(&job->arena, study->elimination.result));
    document_listing(&job->document, &result);
}

static void show_sizes(const RegexStudy *study, Document *document) {
    Grid grid = grid_empty(document->arena.context);
    grid_column(&grid, _(document->arena.context, "automaton"));
    grid_column(&grid, _(document->arena.context, "states"))->is_right_aligned = true;
    grid_cell(&grid, study->is_thompson      ? _(document->arena.context, "Thompson's")
                     : study->closures.count ? _(document->arena.context, "as built")
                                             : _(document->arena.context, "as given"));
    grid_format(&grid, "%u", study->nfa.states.count);
    if (study->dfa) {
        grid_cell(&grid, _(document->arena.context, "deterministic"));
        grid_format(&grid, "%u", study->dfa->states.count);
        grid_cell(&grid, _(document->arena.context, "minimal"));
        grid_format(&grid, "%u", study->minimal->states.count);
    }
    document_table(document, &grid);
}

static void write_path(Text *output, const Dfa *dfa, const char *word) {
    uint32_t state = dfa_start(dfa);
    const char *end = word + strlen(word);
    text_append(output, state == NO_NUMBER ? "∅" : "M0");
    for (uint32_t step = 0; word < end && state != NO_NUMBER; step++) {
        const char *character = word;
        state = dfa_next(dfa, state, alphabet_letter(&dfa->alphabet, utf8_next(&word, end)));
        if (step >= PATH_STEPS_SHOWN && word < end && state != NO_NUMBER) {
            text_append(output, step == PATH_STEPS_SHOWN ? " …" : "");
            continue;
        }
        text_append(output, " -");
        characters_write_word(output, character, (size_t)(word - character));
        if (state == NO_NUMBER)
            text_append(output, "→ ∅");
        else
            text_format(output, "→ M%u", state);
    }
}

static void show_matches(const RegexStudy *study, Document *document) {
    document->topic = "words";
    document_heading(document, "Words");
    Grid grid = grid_empty(document->arena.context);
    grid_column(&grid, _(document->arena.context, "word"));
    grid_column(&grid, _(document->arena.context, "answer"));
    grid_column(&grid, _(document->arena.context, "path in the minimal automaton"));
    FOR_EACH (match, &study->matches) {
        characters_write_word(&grid.cell, match->word, strlen(match->word));
        grid_end_cell(&grid);
        grid_cell(&grid, match->is_accepted ? _(document->arena.context, "accepted")
                                            : _(document->arena.context, "rejected"));
        grid_mark(&grid, match->is_accepted);
        if (study->minimal)
            write_path(&grid.cell, study->minimal, match->word);
        grid_end_cell(&grid);
    }
    document_table(document, &grid);
}

static void show_difference(Difference difference, Document *document) {
    document->topic = "comparison";
    document_heading(document, "Equivalence");
    if (!difference.word) {
        document_sentence(document, "The two are equivalent: they accept the same words.");
        document_mark(document, true);
        return;
    }
    Text word = {.context = document->arena.context};
    characters_write_word(&word, difference.word, difference.length);
    document_sentence(
        document,
        difference.is_in_first
            ? N_("The two differ. A shortest proof is `%s`: only the first accepts it.")
            : N_("The two differ. A shortest proof is `%s`: only the second accepts it."),
        word.bytes);
    document_mark(document, false);
    text_release(&word);
}

void regex_study_show(const RegexStudy *study, Job *job) {
    Document *document = &job->document;
    document->topic = "sizes";
    if (study->is_summary)
        show_sizes(study, document);
    if (study->shows[SHOW_TREE])
        show_tree(study, job);
    FOR_EACH (closure, &study->closures)
        if (study->shows[SHOW_CLOSURES])
            regex_show_closure(study, closure, document);
    if (study->shows[SHOW_NFA]) {
        document->topic = "nfa";
        document_heading(document,
                         study->is_thompson ? N_("Thompson's automaton") : N_("Automaton"));
        show_automaton(study, SHOW_NFA, document);
    }
    if (study->shows[SHOW_DFA]) {
        document->topic = "dfa";
        document_heading(document, "Subset construction");
        show_automaton(study, SHOW_DFA, document);
    }
    if (study->shows[SHOW_MINIMAL])
        show_minimal(study, job);
    if (study->shows[SHOW_REGEX])
        show_elimination(study, job);
    if (study->shows[SHOW_WORDS])
        regex_show_language(study, document);
    if (study->is_summary && !study->shows[SHOW_MINIMAL] && !study->matches.count &&
        !study->is_compared)
        document_sentence(document,
                          "The steps are long, so they are left out: `--show` prints them.");
    if (study->matches.count)
        show_matches(study, document);
    if (study->is_compared)
        show_difference(study->difference, document);
}
