#include "workbench/grammar/command.h"

#include "base/messages.h"
#include "compiler/ctigre/parser_text.h"
#include "compiler/minilang/parser_text.h"
#include "workbench/grammar/problems.h"
#include "workbench/grammar/read/read.h"
#include "workbench/grammar/show/study.h"
#include "workbench/grammar/transform/transform.h"

enum { DEFAULT_STATE_LIMIT = 50000 };

typedef enum {
    VIEW_RULES,
    VIEW_SETS,
    VIEW_PROBLEMS,
    VIEW_STATES,
    VIEW_TABLE,
    VIEW_CONFLICTS,
    VIEW_COMPACTION,
    VIEW_COUNT,
} View;

static const struct {
    GrammarView *for_people, *as_json;
    bool needs_method, is_lr_only;
    bool cites_rules; // by their numbers
} VIEWS[VIEW_COUNT] = {
    [VIEW_RULES] = {view_rules, view_rules_json, false, false, false},
    [VIEW_SETS] = {view_sets, view_sets_json, false, false, false},
    [VIEW_PROBLEMS] = {view_problems, view_problems_json, false, false, false},
    [VIEW_STATES] = {view_states, view_states_json, true, true, false},
    [VIEW_TABLE] = {view_table, view_table_json, true, false, true},
    [VIEW_CONFLICTS] = {view_conflicts, view_conflicts_json, true, false, false},
    [VIEW_COMPACTION] = {view_compaction, view_compaction_json, true, true, true},
};

static const char *const BUILTIN_TEXTS[] = {MINILANG_GRAMMAR_TEXT, CTIGRE_GRAMMAR_TEXT};

typedef struct {
    GrammarSyntax syntax;
    uint32_t builtin; // or NO_NUMBER
    Method method;
    bool has_method, has_view;
    bool shows[VIEW_COUNT];
    const char *lr_view; // the name of one that LL(1) lacks, or NULL
    const char *input;
    VECTOR(Transform) transforms;
} Request;

enum {
    OPTION_METHOD,
    OPTION_SHOW,
    OPTION_PARSE,
    OPTION_TRANSFORM,
    OPTION_EBNF,
    OPTION_NOTATION,
    OPTION_BUILTIN,
};

// The choices of an option are in the order of their enumeration.
// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_METHOD]    = {"method", "ll1|lr0|slr|lalr|lr1", N_("the kind of parser; lalr by default")},
    [OPTION_SHOW]      = {"show", "rules|sets|problems|states|table|conflicts|compaction", N_("what to show; may be repeated")},
    [OPTION_PARSE]     = {"parse", "TOKENS", N_("parse step by step, repairing errors")},
    [OPTION_TRANSFORM] = {"transform", "left-recursion|left-factor|useless", N_("rewrite the grammar; may be repeated")},
    [OPTION_EBNF]      = {"ebnf", NULL, N_("read { } [ ] ( ) * + ? as operators")},
    [OPTION_NOTATION]  = {"notation", "words|letters|yacc", N_("how to read the file, if the guess is wrong")},
    [OPTION_BUILTIN]   = {"builtin", "minilangage|ctigre", N_("take that language's grammar, in place of a file")},
};
// clang-format on

static void take_view(Request *request, View view, const char *name) {
    request->has_view = request->shows[view] = true;
    if (VIEWS[view].is_lr_only)
        request->lr_view = name;
}

static void take_option(Job *job, uint32_t option, const char *value, void *context) {
    const OptionRow *row = &OPTIONS[option];
    Request *request = context;
    switch (option) {
    case OPTION_METHOD:
        request->method = job_choose(job, row, value);
        request->has_method = true;
        break;
    case OPTION_SHOW: take_view(request, job_choose(job, row, value), value); break;
    case OPTION_PARSE:
        if (request->input)
            job_fail(job, STATUS_USAGE, "`%s` may be given only once", "--parse");
        request->input = value;
        break;
    case OPTION_TRANSFORM:
        vector_push(&job->arena, &request->transforms, job_choose(job, row, value));
        break;
    case OPTION_EBNF: request->syntax.is_ebnf = true; break;
    case OPTION_NOTATION: request->syntax.notation = job_choose(job, row, value); break;
    default: request->builtin = job_choose(job, row, value);
    }
}

static const Tool GRAMMAR_TOOL = {
    "mlc grammar",
    N_("Usage: mlc grammar FILE [OPTION]...\n"
       "       mlc grammar --builtin NAME [OPTION]...\n"
       "Analyses a grammar: nullable, FIRST, FOLLOW, and the LL(1) and LR tables.\n"
       "\n"
       "FILE has rules such as `E -> E + T | T` and `R -> + T R | ε`, or is a .y file;\n"
       "- is standard input.\n"
       "Example: mlc grammar sums.txt --method slr --show table --parse 'n + n'\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    DEFAULT_STATE_LIMIT,
    take_option,
};

static bool check_usage(Job *job, Request *request) {
    if (!job->operand == (request->builtin == NO_NUMBER))
        job_fail(job, STATUS_USAGE, "give either a grammar file or `--builtin NAME`");
    if (job->format == OUTPUT_DOT && !request->has_view && !request->input) {
        take_view(request, VIEW_STATES, "states");
        if (!job->status && request->method == METHOD_LL1)
            job_fail(job, STATUS_USAGE, "LL(1) has no automaton to draw; `--parse` gives a tree");
    }
    if (!job->status && request->lr_view && request->method == METHOD_LL1)
        job_fail(job, STATUS_USAGE, "`--show %s` needs an LR method", request->lr_view);
    for (View view = 0; view < VIEW_COUNT && !job->status; view++)
        if (request->shows[view] && view != VIEW_STATES && job->format == OUTPUT_DOT)
            job_fail(job, STATUS_USAGE, "`--format dot` draws only trees and automata");
    return !job->status;
}

static const Grammar *read_grammar(Job *job, const Request *request) {
    if (request->builtin != NO_NUMBER)
        return grammar_read(
            &job->arena,
            source_from_text(&job->arena, "--builtin", BUILTIN_TEXTS[request->builtin]),
            (GrammarSyntax){.notation = NOTATION_YACC}, &job->diagnostics);
    const Source *source = job_read_file(job, job->operand);
    return source ? grammar_read(&job->arena, source, request->syntax, &job->diagnostics) : NULL;
}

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

static bool load(GrammarStudy *study, const Request *request) {
    Arena *arena = &study->job->arena;
    const Grammar *grammar = read_grammar(study->job, request);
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

static void build_automaton(GrammarStudy *study, const Request *request) {
    Job *job = study->job;
    bool is_needed = request->input || (request->has_method && !request->has_view);
    for (View view = 0; view < VIEW_COUNT; view++)
        is_needed |= request->shows[view] && VIEWS[view].needs_method;
    if (!is_needed || request->method == METHOD_LL1)
        return;
    study->automaton =
        lr_build(&job->arena, study->useful_sets,
                 (LrRequest){request->method, job->state_limit, request->shows[VIEW_STATES]});
    if (!study->automaton)
        job_fail(job, STATUS_LIMIT,
                 "the %s construction stopped at its limit of %u states; `--max-states` raises it",
                 METHOD_TITLES[request->method], job->state_limit);
}

static bool has_table(const GrammarStudy *study) {
    return study->automaton || study->method == METHOD_LL1;
}

static bool can_show(const GrammarStudy *study, const Request *request, View view) {
    return request->shows[view] && (has_table(study) || !VIEWS[view].needs_method);
}

// As plain text, the transformed grammar stands alone, so that it can be saved and read back.
static void show_for_people(const GrammarStudy *study, const Request *request) {
    if (request->transforms.count) {
        Text rules = {.context = study->context};
        grammar_write(&rules, study->grammar);
        document_listing(&study->job->document, &rules);
    }
    if (!request->has_view && !request->input &&
        (request->has_method || !request->transforms.count))
        view_summary(study, request->has_method);
    bool shows_rules = request->shows[VIEW_RULES];
    for (View view = 0; view < VIEW_COUNT; view++)
        shows_rules |= request->shows[view] && VIEWS[view].cites_rules && study->automaton;
    if (shows_rules)
        view_rules(study);
    for (View view = VIEW_RULES + 1; view < VIEW_COUNT; view++)
        if (can_show(study, request, view))
            VIEWS[view].for_people(study);
}

// Anything more than the summary cites rules by number, so it comes with them.
static void show_json(const GrammarStudy *study, const Request *request) {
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
    for (View view = VIEW_RULES + 1; view < VIEW_COUNT; view++)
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
    job->status = trace.outcome == PARSE_ACCEPTED ? STATUS_SUCCESS : STATUS_ERROR;
}

static void run(Job *job, const Request *request) {
    GrammarStudy study = {.job = job, .method = request->method, .context = job->context};
    if (!load(&study, request))
        return;
    const Source *text = request->input ? job_read_argument(job, "--parse", request->input) : NULL;
    const InputToken *input =
        text ? trace_read_input(&job->arena, study.grammar, text, &job->diagnostics) : NULL;
    if (job->diagnostics.error_count)
        return;
    build_automaton(&study, request);
    if (job->format == OUTPUT_JSON) {
        json_open_object(&job->json, NULL);
        show_json(&study, request);
    } else if (job->format != OUTPUT_DOT) {
        show_for_people(&study, request);
    } else if (request->shows[VIEW_STATES] && study.automaton) {
        view_states_dot(&study);
    }
    if (input && has_table(&study))
        parse(&study, input);
    if (job->format == OUTPUT_JSON)
        json_close_object(&job->json);
}

int grammar_command(Context *context, int count, char **arguments) {
    Job job = job_create(context, &GRAMMAR_TOOL);
    Request request = {
        .syntax.notation = NOTATION_GUESSED, .builtin = NO_NUMBER, .method = METHOD_LALR};
    if (job_start(&job, count, arguments, &request) && check_usage(&job, &request))
        run(&job, &request);
    return job_finish(&job);
}
