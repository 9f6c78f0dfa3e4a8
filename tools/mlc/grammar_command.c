// The command line of `mlc grammar`.
#include "base/messages.h"
#include "tools/mlc/workbench_options.h"
#include "workbench/grammar/command.h"

enum { NEEDS_FILE = OPTION_FIRST_NEED, NEEDS_PARSER = NEEDS_FILE << 1 };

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
    [OPTION_METHOD]    = {"method", 0, "ll1|lr0|slr|lalr|lr1", OPTION_ONCE | NEEDS_PARSER, N_("the kind of parser; lalr by default")},
    [OPTION_SHOW]      = {"show", 0, "rules|sets|problems|states|table|conflicts|compaction", 0, N_("what to show; may be repeated")},
    [OPTION_PARSE]     = {"parse", 0, "TOKENS", OPTION_ONCE, N_("parse step by step, repairing errors")},
    [OPTION_TRANSFORM] = {"transform", 0, "left-recursion|left-factor|useless", 0, N_("rewrite the grammar; may be repeated")},
    [OPTION_EBNF]      = {"ebnf", 0, NULL, NEEDS_FILE, N_("read { } [ ] ( ) * + ? as operators")},
    [OPTION_NOTATION]  = {"notation", 0, "words|letters|yacc", NEEDS_FILE, N_("how to read the file, if the guess is wrong")},
    [OPTION_BUILTIN]   = {"builtin", 0, "minilangage|ctigre", OPTION_ONCE, N_("take that language's grammar, in place of a file")},
};
// clang-format on

static void take_option(Job *job, const OptionUse *use, void *context) {
    GrammarRequest *request = context;
    switch (use->code) {
    case OPTION_METHOD:
        request->method = workbench_choose(job, use);
        request->has_method = true;
        break;
    case OPTION_SHOW: request->has_view = request->shows[workbench_choose(job, use)] = true; break;
    case OPTION_PARSE: request->input = use->argument; break;
    case OPTION_TRANSFORM:
        vector_push(&job->arena, &request->transforms, workbench_choose(job, use));
        break;
    case OPTION_EBNF: request->syntax.is_ebnf = true; break;
    case OPTION_NOTATION: request->syntax.notation = workbench_choose(job, use); break;
    default: request->builtin = workbench_choose(job, use);
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc grammar FILE [OPTION]...\n"
       "       mlc grammar --builtin NAME [OPTION]...\n"
       "Analyses a grammar: nullable, FIRST, FOLLOW, and the LL(1) and LR tables.\n"
       "\n"
       "FILE has rules such as `E -> E + T | T` and `R -> + T R | ε`, or is a .y file;\n"
       "- is standard input.\n"
       "Example: mlc grammar sums.txt --method slr --show table --parse 'n + n'\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    take_option,
    .takes_expression = false,
};

static bool check_usage(Job *job, const OptionReader *reader, GrammarRequest *request) {
    if (!job->operand == (request->builtin == NO_NUMBER))
        job_fail(job, STATUS_USAGE, "give either a grammar file or `--builtin NAME`");
    if (job->format == OUTPUT_DOT && !request->has_view && !request->input) {
        request->has_view = request->shows[SHOW_STATES] = true;
        if (!job->status && request->method == METHOD_LL1)
            job_fail(job, STATUS_USAGE, "LL(1) has no automaton to draw; `--parse` gives a tree");
    }
    FOR_EACH_REVERSED (use, &reader->given)
        if (!job->status && use->code == OPTION_SHOW && request->method == METHOD_LL1 &&
            grammar_part_is_lr_only(workbench_choose(job, use)))
            job_fail(job, STATUS_USAGE, "`--show %s` needs an LR method", use->argument);
    for (GrammarPart view = 0; view < GRAMMAR_PART_COUNT && !job->status; view++)
        if (request->shows[view] && view != SHOW_STATES && job->format == OUTPUT_DOT)
            job_fail(job, STATUS_USAGE, "`--format dot` draws only trees and automata");
    return !job->status;
}

int grammar_command(Context *context, char **arguments) {
    Job job = job_create(context, "mlc grammar", GRAMMAR_DEFAULT_STATE_LIMIT);
    GrammarRequest request = {
        .syntax.notation = NOTATION_GUESSED, .builtin = NO_NUMBER, .method = METHOD_LALR};
    OptionReader reader;
    if (workbench_read_options(&job, &COMMAND, arguments, &reader, &request) &&
        check_usage(&job, &reader, &request)) {
        const OptionLack lacks[] = {
            {NEEDS_FILE, !job.operand, true, N_("`%s` has no effect on a built-in grammar")},
            {NEEDS_PARSER, !grammar_needs_method(&request), true,
             N_("`%s` has no effect on what is shown")},
        };
        workbench_check_options(&job, &reader, lacks, COUNT_OF(lacks));
        grammar_run(&job, &request);
    }
    return job_finish(&job);
}
