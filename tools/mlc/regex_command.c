// The command line of `mlc regex`.
#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

enum { NEEDS_EXPRESSION = OPTION_FIRST_NEED };

enum { OPTION_AUTOMATON, OPTION_SHOW, OPTION_MATCH, OPTION_EQUIV, OPTION_COURSE, OPTION_MAX_SIZE };

// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_AUTOMATON] = {"automaton", "FILE", 0, OPTION_ONCE, N_("start from an automaton's transitions")},
    [OPTION_SHOW]      = {"show", "tree|nfa|dfa|min|regex", 0, 0, N_("what to show; may be repeated")},
    [OPTION_MATCH]     = {"match", "WORD", 0, 0, N_("say whether a word is accepted; may be repeated")},
    [OPTION_EQUIV]     = {"equiv", "EXPR", 0, OPTION_ONCE, N_("compare with EXPR, and give a shortest difference")},
    [OPTION_COURSE]    = {"course", NULL, 0, NEEDS_EXPRESSION, N_("read 0 as the empty language, and ignore blanks")},
    [OPTION_MAX_SIZE]  = {"max-size", "N", 0, 0, N_("stop `--show regex` at N letters and operators")},
};
// clang-format on

typedef struct {
    mlc_RegexOptions options;
    const char *automaton_path;
    VECTOR(const char *) words;
} RegexCommand;

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    RegexCommand *command = request;
    mlc_RegexOptions *options = &command->options;
    switch (use->code) {
    case OPTION_AUTOMATON: command->automaton_path = use->argument; break;
    case OPTION_SHOW: options->views |= 1U << workbench_choose(run, use); break;
    case OPTION_MATCH: vector_push(&run->arena, &command->words, use->argument); break;
    case OPTION_EQUIV: options->other = use->argument; break;
    case OPTION_COURSE: options->has_course_syntax = true; break;
    default: options->size_limit = workbench_limit(run, use);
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

static bool check_usage(WorkbenchRun *run, const RegexCommand *command) {
    const mlc_RegexOptions *options = &command->options;
    if (!run->operand == !command->automaton_path)
        workbench_refuse(run, "give either an expression or `--automaton FILE`");
    else if (command->automaton_path && options->views & MLC_REGEX_TREE)
        workbench_refuse(run, "an automaton has no tree; try `--show regex`");
    else if (run->options.format == MLC_STUDY_DOT &&
             (options->views & MLC_REGEX_EXPRESSION || command->words.count || options->other))
        workbench_has_no_drawing(run);
    return !run->status;
}

static void study(WorkbenchRun *run, const RegexCommand *command) {
    mlc_RegexOptions options = command->options;
    options.study = run->options;
    options.words = (mlc_Strings){command->words.items, command->words.count};
    mlc_File file;
    if (run->operand)
        workbench_check(run, mlc_study_regex(run->library, run->operand, &options, &run->study));
    else if (workbench_read_file(run, command->automaton_path, &file))
        workbench_check(run, mlc_study_automaton(run->library, &file, &options, &run->study));
}

int regex_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc regex");
    RegexCommand command = {0};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &command) &&
        check_usage(&run, &command)) {
        const OptionLack lack = {NEEDS_EXPRESSION, !run.operand && !command.options.other, true,
                                 N_("`%s` has no effect without an expression")};
        workbench_check_options(&run, &reader, &lack, 1);
        study(&run, &command);
    }
    return workbench_finish(&run);
}
