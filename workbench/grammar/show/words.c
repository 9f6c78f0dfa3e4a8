// What a grammar's words show: the shortest ones, one with two trees, one that another grammar
// lacks.

#include "base/messages.h"
#include "workbench/grammar/general/ambiguity.h"
#include "workbench/grammar/general/examples.h"
#include "workbench/grammar/show/study.h"

static void say_effort_stopped(const GrammarStudy *study, LanguageBounds bounds) {
    Document *document = &study->job->document;
    document_sentence(document, "The search stopped there, at its limit of %lu words.",
                      (unsigned long)bounds.effort);
    if (bounds.effort < LANGUAGE_FULL_EFFORT)
        document_sentence(document, "With `--max-length`, it tries %d.", LANGUAGE_FULL_EFFORT);
}

static void say_bound(const GrammarStudy *study, bool is_stopped) {
    if (is_stopped)
        say_effort_stopped(study, language_bounds(study->max_length));
    else
        document_sentence(&study->job->document,
                          "Longer words were not tried: `--max-length` sets that bound.");
}

static Examples find_examples(const GrammarStudy *study) {
    return examples_find(&study->job->arena, study->useful_sets, study->max_length);
}

static void say_end_of_examples(const GrammarStudy *study, const Examples *examples) {
    Document *document = &study->job->document;
    if (examples->end == EXAMPLES_ARE_ALL)
        document_sentence(document, examples->words.count ? N_("The grammar has no other word.")
                                                          : N_("The grammar has no word."));
    else if (examples->end == EXAMPLES_AT_COUNT)
        document_sentence(document, "The list stops at %u words.", examples->words.count);
    else
        document_sentence(document, "No other word has at most %u tokens.",
                          examples->length - (examples->end == EXAMPLES_AT_EFFORT));
    if (examples->end == EXAMPLES_AT_EFFORT)
        say_effort_stopped(study, language_bounds(LANGUAGE_LENGTH_LIMIT));
}

void view_examples(const GrammarStudy *study) {
    Examples examples = find_examples(study);
    study->job->document.topic = "examples";
    document_heading(&study->job->document, "Shortest words");
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "length"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "word"));
    FOR_EACH (word, &examples.words) {
        grid_format(&grid, "%u", word->count);
        grid_cell(&grid, view_symbols(study, word));
    }
    if (examples.words.count)
        document_table(&study->job->document, &grid);
    grid_release(&grid);
    say_end_of_examples(study, &examples);
}

void view_examples_json(const GrammarStudy *study) {
    static const char *const ENDS[] = {"all", "count", "length", "effort"};
    Examples examples = find_examples(study);
    json_open_array(&study->job->json, "examples");
    FOR_EACH (word, &examples.words)
        view_symbols_json(study, NULL, word);
    json_close_array(&study->job->json);
    json_put_string(&study->job->json, "examples_end", ENDS[examples.end]);
}

static Ambiguity find_ambiguity(const GrammarStudy *study) {
    return ambiguity_find(&study->job->arena, study->useful_sets,
                          language_bounds(study->max_length));
}

static void show_ambiguous_word(const GrammarStudy *study, const Ambiguity *ambiguity) {
    Document *document = &study->job->document;
    document_sentence(document, "The grammar is ambiguous: `%s` has two trees.",
                      view_symbols(study, &ambiguity->word));
    document_mark(document, false);
    if (ambiguity->is_shortest) {
        document_sentence(document, "No shorter word has.");
    } else {
        document_sentence(document, "No word of at most %u tokens has two trees.",
                          ambiguity->searched_length);
        say_bound(study, true);
    }
    if (study->grammar->levels.count)
        document_sentence(document,
                          "Precedence is left aside here: a parser may use it to choose.");
    for (uint32_t index = 0; index < 2; index++) {
        Derivation derivation = derivation_by_rules(&study->job->arena, study->grammar,
                                                    ambiguity->trees.rules[index], true, NULL);
        document_heading(document, index ? N_("Second tree") : N_("First tree"));
        view_derivation(study, &derivation);
        document_tree(document, derivation.tree);
    }
}

void view_ambiguity(const GrammarStudy *study) {
    Document *document = &study->job->document;
    Ambiguity ambiguity = find_ambiguity(study);
    document->topic = "ambiguity";
    document_heading(document, "Ambiguity");
    if (ambiguity.is_found) {
        show_ambiguous_word(study, &ambiguity);
    } else if (ambiguity.is_excluded) {
        document_sentence(document, "The grammar is not ambiguous, since it is LR(1).");
        document_mark(document, true);
    } else {
        document_sentence(document, "No word of at most %u tokens has two trees.",
                          ambiguity.searched_length);
        say_bound(study, ambiguity.is_stopped);
    }
}

void view_ambiguity_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    Ambiguity ambiguity = find_ambiguity(study);
    if (ambiguity.is_found) {
        json_open_object(json, "ambiguous");
        view_symbols_json(study, "word", &ambiguity.word);
        json_put_boolean(json, "shortest", ambiguity.is_shortest);
        json_open_array(json, "trees");
        for (uint32_t index = 0; index < 2; index++)
            outline_json(view_tree_of(study, &ambiguity.trees.rules[index]), NULL, json);
        json_close_array(json);
        json_close_object(json);
    } else {
        json_put_null(json, "ambiguous");
    }
    json_put_number(json, "searched_length", ambiguity.searched_length);
    json_put_boolean(json, "proved_unambiguous", ambiguity.is_excluded);
}

void view_ambiguity_dot(const void *subject, Text *output) {
    const GrammarStudy *study = subject;
    Ambiguity ambiguity = find_ambiguity(study);
    if (!ambiguity.is_found)
        job_fail(study->job, STATUS_ERROR,
                 "no word with two trees was found, so there is nothing to draw");
    for (uint32_t index = 0; index < ambiguity.trees.count; index++)
        outline_draw_plain(view_tree_of(study, &ambiguity.trees.rules[index]), output);
}

static void show_different_word(const GrammarStudy *study, const GrammarDifference *difference,
                                const GrammarSets *other, const char *const names[2]) {
    Document *document = &study->job->document;
    GrammarStudy owner = *study;
    owner.useful_sets = difference->is_in_first ? study->useful_sets : other;
    owner.grammar = owner.useful_sets->grammar;
    document_sentence(document, "The two differ: %s derives `%s`, and %s does not.",
                      names[!difference->is_in_first], view_symbols(&owner, &difference->terminals),
                      names[difference->is_in_first]);
    document_mark(document, false);
    if (difference->is_shortest) {
        document_sentence(document, "They agree on all the shorter words.");
    } else {
        document_sentence(document, "The two have the same words of at most %u tokens.",
                          difference->searched_length);
        say_bound(study, true);
    }
    EarleyChart chart =
        earley_parse(&study->job->arena, owner.useful_sets, &difference->terminals, true);
    TreePair trees = forest_trees(&study->job->arena, &chart);
    if (trees.count)
        document_tree(document, view_tree_of(&owner, &trees.rules[0]));
}

void view_difference(const GrammarStudy *study, const GrammarDifference *difference,
                     const GrammarSets *other, const char *const names[2]) {
    Document *document = &study->job->document;
    document->topic = "comparison";
    document_heading(document, "Equivalence");
    if (difference->is_found)
        return show_different_word(study, difference, other, names);
    if (difference->is_excluded)
        document_sentence(document, "The two have the same words.");
    else
        document_sentence(document, "The two have the same words of at most %u tokens.",
                          difference->searched_length);
    document_mark(document, true);
    if (!difference->is_excluded)
        say_bound(study, difference->is_stopped);
}

void view_difference_json(const GrammarStudy *study, const GrammarDifference *difference) {
    Json *json = &study->job->json;
    if (difference->is_found) {
        json_open_array(json, "difference");
        FOR_EACH (name, &difference->word)
            json_put_string(json, NULL, *name);
        json_close_array(json);
        json_put_string(json, "only_in", difference->is_in_first ? "first" : "second");
    } else {
        json_put_null(json, "difference");
    }
    json_put_number(json, "compared_length", difference->searched_length);
}
