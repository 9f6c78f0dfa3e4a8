// The part of a request that parses an input.
#include "workbench/grammar/evaluate/evaluate.h"
#include "workbench/grammar/parse/input.h"
#include "workbench/grammar/request.h"
#include "workbench/grammar/walk/walk.h"

static void run_earley(const GrammarStudy *study, StudiedParse *parse) {
    Arena *arena = &study->job->arena;
    Numbers word = input_terminals(arena, parse->input);
    EarleyChart *chart = &parse->chart;
    parse->has_plain_sets = word.count <= EARLEY_TOKENS_SHOWN;
    *chart = earley_parse(arena, study->useful_sets, &word, !parse->has_plain_sets);
    parse->count = forest_count(arena, chart);
    if (earley_is_stopped(chart)) {
        parse->trace.outcome = PARSE_TOO_LONG;
    } else if (chart->root) {
        parse->trees = forest_trees(arena, chart);
        if (parse->trees.count)
            parse->trace =
                trace_guided(arena, study->grammar, &parse->trees.rules[0], parse->input);
    } else {
        ParseError error = {.at = parse->input, .expected = chart->expected};
        for (uint32_t set = 1; set < chart->starts.count; set++)
            error.at = trace_advance(error.at);
        vector_push(arena, &parse->trace.errors, error);
        parse->trace.outcome = PARSE_REJECTED;
    }
}

static StudiedParse run_parser(const GrammarStudy *study, const InputToken *input, bool evaluates) {
    Arena *arena = &study->job->arena;
    Diagnostics *diagnostics = &study->job->diagnostics;
    StudiedParse parse = {.input = input};
    if (study->automaton && evaluates)
        parse.trace = parse.values = evaluate_lr(arena, study->automaton, input, diagnostics);
    else if (study->automaton)
        parse.trace = trace_lr(arena, study->automaton, input);
    else if (study->method == METHOD_LL1)
        parse.trace = trace_ll1(arena, study->sets, input);
    else if (study->method == METHOD_BACKTRACK)
        parse.trace = trace_backtrack(arena, study->grammar, input);
    else
        run_earley(study, &parse);
    if (evaluates && !study->automaton && parse.trace.steps.count && trace_accepts(&parse.trace))
        parse.values = evaluate_tree(arena, study->grammar, &parse.trace, diagnostics);
    return parse;
}

void grammar_parse(const GrammarStudy *study, const InputToken *input, bool evaluates) {
    Job *job = study->job;
    StudiedParse parse = run_parser(study, input, evaluates);
    (job->format == OUTPUT_JSON  ? view_parse_json
     : job->format == OUTPUT_DOT ? view_parse_dot
                                 : view_parse)(study, &parse);
    if (job->has_steps && study->method == METHOD_EARLEY && !study->tells_run)
        walk_earley(study, &parse);
    else if (job->has_steps && parse.trace.steps.count)
        walk_parse(study, &parse.trace);
    if (!trace_accepts(&parse.trace))
        job->status = STATUS_ERROR;
}
