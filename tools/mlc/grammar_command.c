// The command line of `mlc grammar`.
#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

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
    [OPTION_METHOD]    = {"method", "ll1|lr0|slr|lalr|lr1", 0, OPTION_LAST_COUNTS | NEEDS_PARSER, N_("the kind of parser; lalr by default")},
    [OPTION_SHOW]      = {"show", "rules|sets|problems|states|table|conflicts|compaction", 0, 0, N_("what to show; may be repeated")},
    [OPTION_PARSE]     = {"parse", "TOKENS", 0, OPTION_ONCE, N_("parse step by step, repairing errors")},
    [OPTION_TRANSFORM] = {"transform", "left-recursion|left-factor|useless", 0, 0, N_("rewrite the grammar; may be repeated")},
    [OPTION_EBNF]      = {"ebnf", NULL, 0, NEEDS_FILE, N_("read { } [ ] ( ) * + ? as operators")},
    [OPTION_NOTATION]  = {"notation", "words|letters|yacc", 0, NEEDS_FILE, N_("how to read the file, if the guess is wrong")},
    [OPTION_BUILTIN]   = {"builtin", "minilangage|ctigre", 0, OPTION_LAST_COUNTS, N_("take that language's grammar, in place of a file")},
};
// clang-format on

typedef struct {
    mlc_GrammarOptions options;
    mlc_Language builtin; // or MLC_LANGUAGE_UNKNOWN
    VECTOR(mlc_Transform) transforms;
} GrammarCommand;

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    GrammarCommand *command = request;
    mlc_GrammarOptions *options = &command->options;
    switch (use->code) {
    case OPTION_METHOD: options->method = MLC_METHOD_LL1 + workbench_choose(run, use); break;
    case OPTION_SHOW: options->views |= 1U << workbench_choose(run, use); break;
    case OPTION_PARSE: options->input = use->argument; break;
    case OPTION_TRANSFORM:
        vector_push(&run->arena, &command->transforms, workbench_choose(run, use));
        break;
    case OPTION_EBNF: options->is_ebnf = true; break;
    case OPTION_NOTATION:
        options->notation = MLC_NOTATION_WORDS + workbench_choose(run, use);
        break;
    default: command->builtin = MLC_LANGUAGE_MINILANGAGE + workbench_choose(run, use);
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

static bool check_usage(WorkbenchRun *run, const OptionReader *reader, GrammarCommand *command) {
    mlc_GrammarOptions *options = &command->options;
    bool draws = run->options.format == MLC_STUDY_DOT, is_ll1 = options->method == MLC_METHOD_LL1;
    if (!run->operand == !command->builtin)
        workbench_refuse(run, "give either a grammar file or `--builtin NAME`");
    if (!run->status && draws && !run->uses_graphviz && is_ll1 && !options->views &&
        !options->input)
        workbench_refuse(run, "LL(1) has no automaton to draw; `--parse` gives a tree");
    FOR_EACH_REVERSED (use, &reader->given)
        if (!run->status && use->code == OPTION_SHOW && is_ll1 &&
            1U << workbench_choose(run, use) & MLC_GRAMMAR_LR_VIEWS)
            workbench_refuse(run, "`--show %s` needs an LR method", use->argument);
    if (!run->status && draws &&
        (options->views & ~(uint32_t)MLC_GRAMMAR_STATES || (is_ll1 && !options->input)))
        workbench_has_no_drawing(run);
    return !run->status;
}

static void warn_of_idle_options(const WorkbenchRun *run, OptionReader *reader,
                                 const mlc_GrammarOptions *options) {
    bool uses_method =
        options->input || !options->views || options->views & MLC_GRAMMAR_METHOD_VIEWS;
    const OptionLack lacks[] = {
        {NEEDS_FILE, !run->operand, true, N_("`%s` has no effect on a built-in grammar")},
        {NEEDS_PARSER, !uses_method, true, N_("`%s` has no effect on what is shown")},
    };
    workbench_check_options(run, reader, lacks, COUNT_OF(lacks));
}

static void study(WorkbenchRun *run, const GrammarCommand *command) {
    mlc_GrammarOptions options = command->options;
    options.study = run->options;
    options.transforms.items = command->transforms.items;
    options.transforms.count = command->transforms.count;
    mlc_File file;
    if (command->builtin) {
        file = (mlc_File){"--builtin", mlc_grammar_of(command->builtin).contents};
        options.notation = MLC_NOTATION_YACC;
        options.is_ebnf = false;
    } else if (!workbench_read_file(run, run->operand, &file)) {
        return;
    }
    workbench_check(run, mlc_study_grammar(run->library, &file, &options, &run->study));
}

int grammar_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc grammar");
    GrammarCommand command = {0};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &command) &&
        check_usage(&run, &reader, &command)) {
        warn_of_idle_options(&run, &reader, &command.options);
        study(&run, &command);
    }
    return workbench_finish(&run);
}
