// The command line of `mlc regex`.
#include "base/messages.h"
#include "tools/mlc/workbench_options.h"
#include "workbench/regex/command.h"

enum { NEEDS_EXPRESSION = OPTION_FIRST_NEED };

enum { OPTION_AUTOMATON, OPTION_SHOW, OPTION_MATCH, OPTION_EQUIV, OPTION_COURSE, OPTION_MAX_SIZE };

// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_AUTOMATON] = {"automaton", 0, "FILE", OPTION_ONCE, N_("start from an automaton's transitions")},
    [OPTION_SHOW]      = {"show", 0, "tree|nfa|dfa|min|regex", 0, N_("what to show; may be repeated")},
    [OPTION_MATCH]     = {"match", 0, "WORD", 0, N_("say whether a word is accepted; may be repeated")},
    [OPTION_EQUIV]     = {"equiv", 0, "EXPR", OPTION_ONCE, N_("compare with EXPR, and give a shortest difference")},
    [OPTION_COURSE]    = {"course", 0, NULL, NEEDS_EXPRESSION, N_("read 0 as the empty language, and ignore blanks")},
    [OPTION_MAX_SIZE]  = {"max-size", 0, "N", 0, N_("stop `--show regex` at N letters and operators")},
};
// clang-format on

static void take_option(Job *job, const OptionUse *use, void *context) {
    const char *value = use->argument;
    RegexRequest *request = context;
    RegexStudy *study = &request->study;
    switch (use->code) {
    case OPTION_AUTOMATON: request->automaton_path = value; break;
    case OPTION_SHOW:
        study->shows[workbench_choose(job, use)] = true;
        study->is_summary = false;
        break;
    case OPTION_MATCH: vector_push(&job->arena, &study->matches, (WordMatch){.word = value}); break;
    case OPTION_EQUIV: request->other = value; break;
    case OPTION_COURSE: request->syntax = REGEX_SYNTAX_COURSE; break;
    default: request->size_limit = workbench_limit(job, use);
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc regex EXPR [OPTION]...\n"
       "       mlc regex --automaton FILE [OPTION]...\n"
       "Turns a regular expression into a minimal automaton and back, step by step.\n"
       "\n"
       "EXPR uses | * + ? ( ) [a-z] [^a-z] and \\ escapes; @ or ε is the empty word,\n"
       "∅ the empty language. FILE has lines such as `start 1`, `final 2 4` and `1 a 2`.\n"
       "Example: mlc regex '(a|b)*abb' --match aabb\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    take_option,
    .takes_expression = true,
};

static bool check_usage(Job *job, const RegexRequest *request) {
    const RegexStudy *study = &request->study;
    if (!job->operand == !request->automaton_path)
        job_fail(job, STATUS_USAGE, "give either an expression or `--automaton FILE`");
    else if (request->automaton_path && study->shows[SHOW_TREE])
        job_fail(job, STATUS_USAGE, "an automaton has no tree; try `--show regex`");
    else if (job->format == OUTPUT_DOT &&
             (study->shows[SHOW_REGEX] || study->matches.count || request->other))
        job_fail(job, STATUS_USAGE, "`--format dot` draws only trees and automata");
    return !job->status;
}

int regex_command(Context *context, char **arguments) {
    Job job = job_create(context, "mlc regex", REGEX_DEFAULT_STATE_LIMIT);
    RegexRequest request = {.study.is_summary = true, .size_limit = REGEX_DEFAULT_SIZE_LIMIT};
    OptionReader reader;
    if (workbench_read_options(&job, &COMMAND, arguments, &reader, &request) &&
        check_usage(&job, &request)) {
        const OptionLack lack = {NEEDS_EXPRESSION, !job.operand && !request.other, true,
                                 N_("`%s` has no effect without an expression")};
        workbench_check_options(&job, &reader, &lack, 1);
        regex_run(&job, &request);
    }
    return job_finish(&job);
}
