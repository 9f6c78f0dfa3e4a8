// A parse: its tokens, its steps, its errors, its derivations, its values and its trees.
#include "base/messages.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/show/steps.h"

static bool has_tree(const StudiedParse *parse) {
    return parse->trace.steps.count && trace_has_tree(&parse->trace);
}

static Derivation derivation_of_parse(const GrammarStudy *study, const StudiedParse *parse) {
    Derivation derivation = derivation_of(&study->job->arena, study->grammar, &parse->trace);
    if (parse->values.has_values && !parse->trace.has_values)
        derivation.tree = derivation_of(&study->job->arena, study->grammar, &parse->values).tree;
    return derivation;
}

static Outline *second_tree(const GrammarStudy *study, const StudiedParse *parse) {
    return derivation_by_rules(&study->job->arena, study->grammar, parse->trees.rules[1], true,
                               parse->input)
        .tree;
}

static bool is_general(const GrammarStudy *study) {
    return study->method == METHOD_EARLEY && !study->tells_run;
}

static bool has_conflicts(const GrammarStudy *study) {
    return study->automaton
               ? study->automaton->shift_reduce_count || study->automaton->reduce_reduce_count
               : study->method == METHOD_LL1 && ll1_conflict_count(study->context, study->sets) > 0;
}

static const char *place_of(const GrammarStudy *study, Span span) {
    return arena_format(&study->job->arena, "%u:%u", span_first_line(span),
                        source_column_number(span.source, span.start));
}

static void show_tokens(const GrammarStudy *study, const InputToken *input) {
    study->job->document.topic = "tokens";
    document_heading(&study->job->document, "Tokens");
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "place"));
    grid_column(&grid, _(study->context, "terminal"));
    grid_column(&grid, _(study->context, "text"));
    for (; input->next; input = input->next) {
        grid_cell(&grid, place_of(study, input->span));
        grid_cell(&grid, grammar_spelling(study->grammar, input->terminal));
        grid_cell(&grid, input->text ?: "");
    }
    document_table(&study->job->document, &grid);
}

static void show_work(const GrammarStudy *study, const StudiedParse *parse) {
    Document *document = &study->job->document;
    document->topic = "parse";
    if (study->tells_run)
        document_heading(document, "Run of the pushdown automaton");
    else if (study->tells_calls)
        document_heading(document, "Calls");
    else if (study->method == METHOD_BACKTRACK)
        document_heading(document, "Descent with backtracking");
    else
        document_heading(document, "%s parse", METHOD_TITLES[study->method]);
    if (has_conflicts(study))
        document_sentence(document, "The table has conflicts: the parser takes the first choice "
                                    "that `--show conflicts` lists.");
    if (is_general(study) && parse->has_plain_sets)
        view_earley_sets(study, &parse->chart);
    else if (is_general(study))
        document_sentence(document, "The sets are shown for at most %d tokens.",
                          EARLEY_TOKENS_SHOWN);
    else if (!parse->trace.steps.count)
        document_sentence(document, "There is no run to show.");
    else
        (study->tells_calls ? view_calls : view_steps)(study, &parse->trace);
}

static void show_error(const GrammarStudy *study, const ParseTrace *trace,
                       const ParseError *error) {
    Document *document = &study->job->document;
    const char *name = grammar_spelling(study->grammar, error->at->terminal);
    document->topic = "repair";
    if (study->has_scanner && error->at->span.source)
        document_heading(document, "Error at %s, `%s`", place_of(study, error->at->span), name);
    else
        document_heading(document, "Error at token %u, `%s`", error->at->position, name);
    if (bitset_count(error->expected))
        document_sentence(document, "Expected: %s", view_set(study, error->expected));
    if (trace->has_values && error->deleted.count)
        document_sentence(document, "Discarded: %s", view_symbols(study, &error->deleted));
    if (!study->automaton || trace->has_values)
        return;
    view_route(study, error);
    document_sentence(document, "%s", view_repair(study, error));
}

static void show_derivation(const GrammarStudy *study, const Derivation *derivation) {
    study->job->document.topic = "derivation";
    document_heading(&study->job->document, derivation->is_leftmost ? N_("Leftmost derivation")
                                                                    : N_("Rightmost derivation"));
    view_derivation(study, derivation);
}

static void show_trees(const GrammarStudy *study, const StudiedParse *parse) {
    Document *document = &study->job->document;
    Arena *arena = &study->job->arena;
    Derivation derivation = derivation_of_parse(study, parse);
    show_derivation(study, &derivation);
    if (is_general(study)) {
        Numbers rules = derivation_mirror(arena, study->grammar, &derivation.rules);
        Derivation rightmost = derivation_by_rules(arena, study->grammar, rules, false, NULL);
        show_derivation(study, &rightmost);
    }
    document->topic = "tree";
    document_heading(document, "Tree");
    document_tree(document, derivation.tree);
    if (is_general(study) && parse->trees.count == 2) {
        document->topic = "other-tree";
        document_heading(document, "Another tree");
        document_tree(document, second_tree(study, parse));
    }
}

static void show_evaluation(const GrammarStudy *study, const StudiedParse *parse) {
    Document *document = &study->job->document;
    if (!parse->trace.has_values) {
        document->topic = "values";
        document_heading(document, "Evaluation, from the leaves up");
        view_steps(study, &parse->values);
    }
    if (!parse->values.printed)
        return;
    document->topic = "printed";
    document_heading(document, "Printed by the actions");
    Text lines = {.context = study->context};
    text_append(&lines, parse->values.printed);
    document_listing(document, &lines);
}

static RuleValue final_value(const StudiedParse *parse) {
    return parse->values.has_values && trace_has_tree(&parse->values)
               ? vector_last(&parse->values.steps).stack->value
               : (RuleValue){0};
}

static const char *count_text(const GrammarStudy *study, const Natural *count) {
    Text digits = {.context = study->context};
    natural_write(&digits, count);
    const char *text = arena_string(&study->job->arena, digits.bytes, digits.length);
    text_release(&digits);
    return text;
}

static void show_count(const GrammarStudy *study, const StudiedParse *parse) {
    Document *document = &study->job->document;
    const Natural *number = &parse->count.number;
    if (parse->count.is_infinite)
        document_sentence(document, "It has infinitely many trees, because of a cycle.");
    else if (natural_is_too_large(number))
        document_sentence(document, "The number of its trees has more than %d digits.",
                          NATURAL_DIGIT_LIMIT);
    else if (number->count == 1 && number->items[0] == 1)
        document_sentence(document, "It has one tree.");
    else
        document_sentence(document, "It has %s trees.", count_text(study, number));
    if (!parse->trees.count)
        document_sentence(document, "A tree of more than %d rules is not shown.", TREE_RULE_LIMIT);
}

static void show_outcome(const GrammarStudy *study, const ParseTrace *trace) {
    Document *document = &study->job->document;
    switch (trace->outcome) {
    case PARSE_ACCEPTED: document_sentence(document, "The input is accepted."); return;
    case PARSE_ENDED_BY_ACTION:
        document_sentence(document, "An action accepts the input, with `YYACCEPT`.");
        return;
    case PARSE_REPAIRED:
        document_sentence(
            document, trace->has_values
                          ? N_("The input has errors; the parser recovered by its `error` rules.")
                          : N_("The input is rejected; the tree is that of its repair."));
        break;
    case PARSE_REJECTED: document_sentence(document, "The input is rejected."); break;
    case PARSE_ENDLESS:
        document_sentence(document, "The parser would go round forever, without reading.");
        if (study->method == METHOD_BACKTRACK)
            document_sentence(document, "The cause is left recursion.");
        break;
    case PARSE_TOO_LONG:
        document_sentence(document, "The parse stopped at its limit of %d steps.",
                          study->method == METHOD_EARLEY ? EARLEY_SIZE_LIMIT : PARSE_STEP_LIMIT);
        return;
    }
    if (has_conflicts(study))
        document_sentence(document,
                          "Because of the conflicts, the grammar may derive it all the same.");
}

void view_parse(const GrammarStudy *study, const StudiedParse *parse) {
    Document *document = &study->job->document;
    if (study->has_scanner)
        show_tokens(study, parse->input);
    show_work(study, parse);
    FOR_EACH (error, &parse->trace.errors)
        show_error(study, &parse->trace, error);
    if (has_tree(parse))
        show_trees(study, parse);
    if (parse->values.has_values)
        show_evaluation(study, parse);
    document->topic = "outcome";
    show_outcome(study, &parse->trace);
    document->parts.items[document_find(document, "outcome", PART_SENTENCE)].tone =
        trace_accepts(&parse->trace) ? TONE_GOOD : TONE_BAD;
    if (is_general(study) && trace_accepts(&parse->trace))
        show_count(study, parse);
    if (final_value(parse).is_known)
        document_sentence(document, "Its value is %s.", view_value(study, final_value(parse)));
}

static void error_json(const GrammarStudy *study, const ParseTrace *trace,
                       const ParseError *error) {
    Json *json = &study->job->json;
    json_open_object(json, NULL);
    json_put_number(json, "position", error->at->position);
    view_set_json(study, "expected", error->expected);
    if (error->is_repaired) {
        view_set_json(study, "anchors", error->anchors);
        view_symbols_json(study, "deleted", &error->deleted);
        view_symbols_json(study, "inserted", &error->inserted);
    } else if (trace->has_values) {
        view_symbols_json(study, "deleted", &error->deleted);
    }
    json_close_object(json);
}

static void tokens_json(const GrammarStudy *study, const InputToken *input) {
    Json *json = &study->job->json;
    json_open_array(json, "tokens");
    for (; input->next; input = input->next) {
        Span span = input->span;
        json_open_object(json, NULL);
        json_put_string(json, "terminal", view_name(study, input->terminal));
        json_put_bytes(json, "text", span.source->text + span.start, span.end - span.start);
        json_put_number(json, "line", span_first_line(span));
        json_put_number(json, "column", source_column_number(span.source, span.start));
        json_close_object(json);
    }
    json_close_array(json);
}

// JSON's numbers have any size, but the writer's have 64 bits: so the digits take the place of a 0.
static void count_json(const GrammarStudy *study, const StudiedParse *parse) {
    Json *json = &study->job->json;
    if (parse->trace.outcome == PARSE_TOO_LONG) {
        json_put_null(json, "trees");
    } else if (parse->count.is_infinite || natural_is_too_large(&parse->count.number)) {
        json_put_string(json, "trees", parse->count.is_infinite ? "infinite" : "too many");
    } else {
        json_put_number(json, "trees", 0);
        text_truncate(json->output, json->output->length - 1);
        natural_write(json->output, &parse->count.number);
    }
}

// For programs a label is only the symbol. The decorated tree is another member.
static void trees_json(const GrammarStudy *study, const StudiedParse *parse) {
    Json *json = &study->job->json;
    Arena *arena = &study->job->arena;
    Derivation derivation = derivation_of_parse(study, parse);
    Numbers rules = derivation.rules;
    json_put_numbers(json, "derivation", rules.items, rules.count);
    bool is_decorated = parse->values.has_values;
    for (const InputToken *token = parse->input; token; token = token->next)
        is_decorated |= token->text != NULL;
    if (is_decorated) {
        outline_json(derivation.tree, "decorated_tree", json);
        derivation =
            derivation_by_rules(arena, study->grammar, rules, derivation.is_leftmost, NULL);
    }
    outline_json(derivation.tree, "tree", json);
    if (!is_general(study))
        return;
    Numbers rightmost = derivation_mirror(arena, study->grammar, &rules);
    json_put_numbers(json, "leftmost", rules.items, rules.count);
    json_put_numbers(json, "rightmost", rightmost.items, rightmost.count);
    if (parse->trees.count == 2)
        outline_json(view_tree_of(study, &parse->trees.rules[1]), "other_tree", json);
}

void view_parse_json(const GrammarStudy *study, const StudiedParse *parse) {
    static const char *const OUTCOMES[] = {"accepted", "repaired", "rejected",
                                           "endless",  "limit",    "accepted"};
    Json *json = &study->job->json;
    json_open_object(json, "parse");
    json_put_boolean(json, "accepted", trace_accepts(&parse->trace));
    json_put_string(json, "outcome", OUTCOMES[parse->trace.outcome]);
    if (study->has_scanner)
        tokens_json(study, parse->input);
    if (is_general(study))
        count_json(study, parse);
    else
        view_steps_json(study, "steps", &parse->trace);
    if (is_general(study) && parse->has_plain_sets)
        view_earley_sets_json(study, &parse->chart);
    json_open_array(json, "errors");
    FOR_EACH (error, &parse->trace.errors)
        error_json(study, &parse->trace, error);
    json_close_array(json);
    if (has_tree(parse))
        trees_json(study, parse);
    if (parse->values.has_values && !parse->trace.has_values)
        view_steps_json(study, "evaluation", &parse->values);
    if (parse->values.has_values) {
        view_value_json(json, "value", final_value(parse));
        json_put_string(json, "printed", parse->values.printed ?: "");
    }
    json_close_object(json);
}

void view_parse_dot(const GrammarStudy *study, const StudiedParse *parse) {
    if (!trace_accepts(&parse->trace))
        job_fail(study->job, STATUS_ERROR, "the input is rejected; `--format text` shows why");
    if (has_tree(parse))
        outline_draw_plain(derivation_of_parse(study, parse).tree, &study->job->output);
}
