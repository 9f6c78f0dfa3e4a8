#include "workbench/grammar/request.h"

#include "base/messages.h"
#include "workbench/grammar/problems.h"
#include "workbench/grammar/walk/walk.h"

static const struct {
    GrammarView *for_people, *as_json;
    bool needs_method;
    bool cites_rules; // by their numbers
} VIEWS[GRAMMAR_PART_COUNT] = {
    [SHOW_RULES] = {view_rules, view_rules_json, false, false},
    [SHOW_SETS] = {view_sets, view_sets_json, false, false},
    [SHOW_PROBLEMS] = {view_problems, view_problems_json, false, false},
    [SHOW_STATES] = {view_states, view_states_json, true, false},
    [SHOW_TABLE] = {view_table, view_table_json, true, true},
    [SHOW_CONFLICTS] = {view_conflicts, view_conflicts_json, true, false},
    [SHOW_COMPACTION] = {view_compaction, view_compaction_json, true, true},
};

static const GrammarSets *transform(Job *job, const GrammarSets *sets, Transform how) {
    if (sets->shortest[sets->grammar->start] == NO_WORD && how != TRANSFORM_LEFT_FACTOR) {
        job_fail(job, STATUS_ERROR, "`%s` derives no word, so no rule would be left",
                 grammar_spelling(sets->grammar, sets->grammar->start));
        return NULL;
    }
    const Grammar *grammar = grammar_transform(&job->arena, sets, how);
    if (!grammar)
        job_fail(job, STATUS_ERROR,
                 "the transformed grammar is too large: the limits are %d different symbols, and "
                 "%d in all its rules",
                 GRAMMAR_SYMBOL_LIMIT, GRAMMAR_SIZE_LIMIT);
    return grammar ? sets_compute(&job->arena, grammar) : NULL;
}

static bool load(GrammarStudy *study, const GrammarRequest *request) {
    Arena *arena = &study->job->arena;
    const Grammar *grammar = grammar_read_mentions(arena, request->source, request->syntax,
                                                   &study->job->diagnostics, &study->job->mentions);
    study->sets = grammar ? sets_compute(arena, grammar) : NULL;
    FOR_EACH (how, &request->transforms)
        study->sets = study->sets ? transform(study->job, study->sets, *how) : NULL;
    if (!study->sets)
        return false;
    study->grammar = study->sets->grammar;
    const Grammar *useful = problems_useful_part(arena, study->sets);
    study->useful_sets = useful == study->grammar ? study->sets : sets_compute(arena, useful);
    return true;
}

static bool needs_method(const GrammarRequest *request) {
    bool is_needed = request->input || (request->has_method && !request->has_view);
    for (GrammarPart view = 0; view < GRAMMAR_PART_COUNT; view++)
        is_needed |= request->shows[view] && VIEWS[view].needs_method;
    return is_needed;
}

static void build_automaton(GrammarStudy *study, const GrammarRequest *request) {
    Job *job = study->job;
    if (!needs_method(request) || request->method == METHOD_LL1)
        return;
    study->automaton =
        lr_build(&job->arena, study->useful_sets,
                 (LrRequest){request->method, job->state_limit, request->shows[SHOW_STATES]});
    if (!study->automaton)
        job_fail(job, STATUS_LIMIT,
                 "the %s construction stopped at its limit of %u states; `--max-states` raises it",
                 METHOD_TITLES[request->method], job->state_limit);
}

static bool has_table(const GrammarStudy *study) {
    return study->automaton || study->method == METHOD_LL1;
}

static bool can_show(const GrammarStudy *study, const GrammarRequest *request, GrammarPart view) {
    return request->shows[view] && (has_table(study) || !VIEWS[view].needs_method);
}

// As plain text, the transformed grammar stands alone, so that it can be saved and read back.
static void show_for_people(const GrammarStudy *study, const GrammarRequest *request) {
    if (request->transforms.count) {
        Text rules = {.context = study->context};
        grammar_write(&rules, study->grammar);
        study->job->document.topic = "grammar";
        document_listing(&study->job->document, &rules);
    }
    if (!request->has_view && !request->input &&
        (request->has_method || !request->transforms.count))
        view_summary(study, request->has_method);
    bool shows_rules = request->shows[SHOW_RULES];
    for (GrammarPart view = 0; view < GRAMMAR_PART_COUNT; view++)
        shows_rules |= request->shows[view] && VIEWS[view].cites_rules && study->automaton;
    if (shows_rules)
        view_rules(study);
    for (GrammarPart view = SHOW_RULES + 1; view < GRAMMAR_PART_COUNT; view++)
        if (can_show(study, request, view))
            VIEWS[view].for_people(study);
    if (study->job->has_steps && request->shows[SHOW_SETS])
        walk_sets(study);
    if (study->job->has_steps && request->shows[SHOW_STATES] && study->automaton)
        walk_states(study);
}

// Anything more than the summary cites rules by number, so it comes with them.
static void show_json(const GrammarStudy *study, const GrammarRequest *request) {
    if (!request->has_view)
        view_summary_json(study, request->has_method);
    if (request->transforms.count) {
        Text rules = {.context = study->context};
        grammar_write(&rules, study->grammar);
        json_put_string(&study->job->json, "grammar", rules.bytes);
        text_release(&rules);
    }
    if (request->has_view || request->input || request->transforms.count)
        view_rules_json(study);
    for (GrammarPart view = SHOW_RULES + 1; view < GRAMMAR_PART_COUNT; view++)
        if (can_show(study, request, view))
            VIEWS[view].as_json(study);
}

static void parse(const GrammarStudy *study, const InputToken *input) {
    Job *job = study->job;
    ParseTrace trace = study->automaton ? trace_lr(&job->arena, study->automaton, input)
                                        : trace_ll1(&job->arena, study->sets, input);
    (job->format == OUTPUT_JSON  ? view_parse_json
     : job->format == OUTPUT_DOT ? view_parse_dot
                                 : view_parse)(study, &trace);
    if (job->has_steps)
        walk_parse(study, &trace);
    job->status = trace.outcome == PARSE_ACCEPTED ? STATUS_SUCCESS : STATUS_ERROR;
}

void grammar_run(Job *job, const GrammarRequest *request) {
    GrammarStudy *study = NEW(&job->arena, GrammarStudy); // the document points to it
    *study = (GrammarStudy){.job = job, .method = request->method, .context = job->context};
    if (!load(study, request))
        return;
    const Source *text = request->input ? job_read_argument(job, "--parse", request->input) : NULL;
    const InputToken *input =
        text ? trace_read_input(&job->arena, study->grammar, text, &job->diagnostics) : NULL;
    if (job->diagnostics.error_count)
        return;
    build_automaton(study, request);
    if (job->format == OUTPUT_JSON) {
        json_open_object(&job->json, NULL);
        show_json(study, request);
    } else if (job->format != OUTPUT_DOT) {
        show_for_people(study, request);
    } else if (request->shows[SHOW_STATES] && study->automaton) {
        view_states_dot(study, &job->output);
    }
    if (input && has_table(study))
        parse(study, input);
    if (job->format == OUTPUT_JSON)
        json_close_object(&job->json);
}
