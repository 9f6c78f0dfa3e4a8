#include "workbench/grammar/request.h"

#include "base/messages.h"
#include "workbench/common/file_kind.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/parse/input.h"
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
    [SHOW_EXAMPLES] = {view_examples, view_examples_json, false, false},
    [SHOW_AMBIGUITY] = {view_ambiguity, view_ambiguity_json, false, false},
    [SHOW_PROCEDURES] = {view_procedures, view_procedures_json, false, false},
    [SHOW_MERGES] = {view_merges, view_merges_json, false, false},
    [SHOW_PDA] = {view_pda, view_pda_json, false, false},
    [SHOW_PROGRAM] = {view_program, view_program_json, false, false},
};

// What the request's texts were read as.
typedef struct {
    const InputToken *input;
    Numbers first;
    const GrammarSets *other;
} Operands;

const GrammarSets *grammar_run_transform(Job *job, const GrammarSets *sets, Transform how) {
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
    if (request->syntax.notation == NOTATION_GUESSED &&
        file_kind_refuse(request->source, FILE_GRAMMAR, grammar_is_readable,
                         &study->job->diagnostics))
        return false;
    const Grammar *grammar = grammar_read_mentions(arena, request->source, request->syntax,
                                                   &study->job->diagnostics, &study->job->mentions);
    study->sets = grammar ? sets_compute(arena, grammar) : NULL;
    FOR_EACH (how, &request->transforms)
        study->sets = study->sets ? grammar_run_transform(study->job, study->sets, *how) : NULL;
    if (!study->sets)
        return false;
    study->grammar = study->sets->grammar;
    study->useful_sets = problems_useful_sets(arena, study->sets);
    return true;
}

static bool shows_table(const GrammarRequest *request) {
    bool is_shown = false;
    for (GrammarPart view = 0; view < GRAMMAR_PART_COUNT; view++)
        is_shown |= request->shows[view] && VIEWS[view].needs_method;
    return is_shown;
}

static bool asks_more_than_summary(const GrammarRequest *request) {
    return request->has_view || request->first || request->other;
}

// An input that comes with the procedures or the pushdown automaton is run by them.
static void choose_method(GrammarStudy *study, const GrammarRequest *request) {
    study->method = request->method;
    if (!request->has_method && !shows_table(request))
        study->method = request->shows[SHOW_PROCEDURES] ? METHOD_LL1
                        : request->shows[SHOW_PDA]      ? METHOD_EARLEY
                                                        : request->method;
    study->tells_calls = request->shows[SHOW_PROCEDURES] && study->method == METHOD_LL1;
    study->tells_run = request->shows[SHOW_PDA] && study->method == METHOD_EARLEY;
    if (method_is_lr(study->method) && (request->input || shows_table(request) ||
                                        (request->has_method && !asks_more_than_summary(request))))
        study->automaton = view_build_automaton(study, study->method, request->shows[SHOW_STATES]);
}

static void check_ll1(const GrammarStudy *study) {
    for (uint32_t symbol = study->grammar->terminal_count; symbol < study->grammar->goal;
         symbol++) {
        uint32_t terminal =
            bitset_next(ll1_row(&study->job->arena, study->sets, symbol).conflicts, 0);
        if (terminal == BITSET_END)
            continue;
        job_fail(study->job, STATUS_ERROR,
                 "recursive descent needs an LL(1) grammar, but `%s` has several rules for `%s`",
                 grammar_spelling(study->grammar, symbol),
                 grammar_spelling(study->grammar, terminal));
        report_note(&study->job->diagnostics, (Span){0},
                    "`--transform left-recursion --transform left-factor` often makes one");
        return;
    }
}

static Operands read_operands(const GrammarStudy *study, const GrammarRequest *request) {
    Job *job = study->job;
    Operands operands = {0};
    if (request->input && request->scanner)
        operands.input = input_scan(job, study->grammar, request->scanner, request->input);
    else if (request->input)
        operands.input = input_read(job, study->grammar, request->input, request->evaluates);
    if (request->first)
        input_read_symbols(job, study->grammar, request->first, &operands.first);
    if (!request->other ||
        file_kind_refuse(request->other, FILE_GRAMMAR, grammar_is_readable, &job->diagnostics))
        return operands;
    GrammarSyntax syntax = {NOTATION_GUESSED, request->syntax.is_ebnf};
    const Grammar *other = grammar_read(&job->arena, request->other, syntax, &job->diagnostics);
    if (other)
        operands.other = problems_useful_sets(&job->arena, sets_compute(&job->arena, other));
    return operands;
}

// Only a method that has a table has a line in the summary.
static bool narrows_summary(const GrammarRequest *request) {
    return request->has_method && request->method <= METHOD_LR1;
}

static bool has_parser(const GrammarStudy *study) {
    return study->automaton || !method_is_lr(study->method);
}

static bool can_show(const GrammarStudy *study, const GrammarRequest *request, GrammarPart view) {
    return request->shows[view] && (has_parser(study) || !VIEWS[view].needs_method);
}

// As plain text, the transformed grammar stands alone, so that it can be saved and read back.
static void show_for_people(const GrammarStudy *study, const GrammarRequest *request) {
    if (request->transforms.count && !request->shows[SHOW_PROGRAM]) {
        Text rules = {.context = study->context};
        grammar_write(&rules, study->grammar);
        study->job->document.topic = "grammar";
        document_listing(&study->job->document, &rules);
    }
    if (!asks_more_than_summary(request) && !request->input &&
        (request->has_method || !request->transforms.count))
        view_summary(study, narrows_summary(request));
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
    if (!asks_more_than_summary(request) && study->method <= METHOD_LR1)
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

static void draw(const GrammarStudy *study, const GrammarRequest *request) {
    if (request->shows[SHOW_STATES] && study->automaton)
        view_states_dot(study, &study->job->output);
    if (request->shows[SHOW_AMBIGUITY])
        view_ambiguity_dot(study, &study->job->output);
    if (request->shows[SHOW_PDA])
        view_pda_dot(study, &study->job->output);
}

static GrammarDifference compare(const GrammarStudy *study, const GrammarRequest *request,
                                 const GrammarSets *other) {
    GrammarDifference difference = difference_find(&study->job->arena, study->useful_sets, other,
                                                   language_bounds(request->max_length));
    if (study->job->format == OUTPUT_JSON)
        view_difference_json(study, &difference);
    else
        view_difference(study, &difference, other,
                        (const char *[]){request->source->name, request->other->name});
    return difference;
}

GrammarDifference grammar_run(Job *job, const GrammarRequest *request) {
    GrammarStudy *study = NEW(&job->arena, GrammarStudy); // the document points to it
    *study = (GrammarStudy){.job = job,
                            .context = job->context,
                            .max_length = request->max_length,
                            .has_scanner = request->scanner != NULL};
    GrammarDifference difference = {0};
    if (!load(study, request))
        return difference;
    Operands operands = read_operands(study, request);
    if (request->shows[SHOW_PROCEDURES] || request->shows[SHOW_PROGRAM])
        check_ll1(study);
    if (job->diagnostics.error_count)
        return difference;
    choose_method(study, request);
    if (job->format == OUTPUT_JSON)
        json_open_object(&job->json, NULL);
    (job->format == OUTPUT_JSON  ? show_json
     : job->format == OUTPUT_DOT ? draw
                                 : show_for_people)(study, request);
    if (request->first)
        (job->format == OUTPUT_JSON ? view_first_json : view_first)(study, &operands.first);
    if (operands.other)
        difference = compare(study, request, operands.other);
    if (operands.input && has_parser(study))
        grammar_parse(study, operands.input, request->evaluates);
    if (job->format == OUTPUT_JSON)
        json_close_object(&job->json);
    return difference;
}
