// The command line of `mlc regex`.
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

enum { NEEDS_EXPRESSION = OPTION_FIRST_NEED };

// The operations are in the order of mlc_ClosureKind.
enum {
    OPTION_AUTOMATON,
    OPTION_SHOW,
    OPTION_MATCH,
    OPTION_EQUIV,
    OPTION_COMPLEMENT,
    OPTION_REVERSE,
    OPTION_INTERSECT,
    OPTION_UNION,
    OPTION_MINUS,
    OPTION_ALPHABET,
    OPTION_SYNTAX,
    OPTION_COURSE,
    OPTION_MAX_SIZE,
};

// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_AUTOMATON] = {"automaton", "FILE", 0, OPTION_ONCE, N_("start from an automaton's transitions")},
    [OPTION_SHOW]      = {"show", "tree|nfa|dfa|min|regex|words|operations", 0, 0, N_("what to show; may be repeated")},
    [OPTION_MATCH]     = {"match", "WORD", 0, 0, N_("say whether a word is accepted; may be repeated")},
    [OPTION_EQUIV]     = {"equiv", "EXPR", 0, OPTION_ONCE, N_("compare with EXPR, and give a shortest difference")},
    [OPTION_COMPLEMENT] = {"complement", NULL, 0, OPTION_NEEDS_LONGER_PREFIX, N_("take the words that are not in the language")},
    [OPTION_REVERSE]   = {"reverse", NULL, 0, 0, N_("take each word backward")},
    [OPTION_INTERSECT] = {"intersect", "EXPR", 0, 0, N_("keep the words that EXPR has too")},
    [OPTION_UNION]     = {"union", "EXPR", 0, 0, N_("add the words of EXPR")},
    [OPTION_MINUS]     = {"minus", "EXPR", 0, 0, N_("remove the words of EXPR")},
    [OPTION_ALPHABET]  = {"alphabet", "LETTERS", 0, OPTION_ONCE | OPTION_NEEDS_LONGER_PREFIX, N_("the letters of a complement, and of [^...]")},
    [OPTION_SYNTAX]    = {"syntax", "usual|lex|textbook", 0, OPTION_LAST_COUNTS | NEEDS_EXPRESSION | OPTION_NEEDS_LONGER_PREFIX, N_("read Lex's patterns, or + as a union")},
    [OPTION_COURSE]    = {"course", NULL, 0, NEEDS_EXPRESSION, N_("read 0 as the empty language, and ignore blanks")},
    [OPTION_MAX_SIZE]  = {"max-size", "N", 0, 0, N_("stop `--show regex` at N letters and operators")},
};
// clang-format on

typedef struct {
    mlc_RegexOptions options;
    const char *automaton_path;
    VECTOR(const char *) words;
    VECTOR(mlc_Closure) operations;
} RegexCommand;

static const char *after_file_prefix(const char *operand) {
    return operand && strncmp(operand, "file:", strlen("file:")) == 0 ? operand + strlen("file:")
                                                                      : NULL;
}

// The path in `file:PATH`, which stands for an automaton; or NULL. There must be such a file, since
// an expression may start so too, as in `file:///[a-z]+`.
static const char *path_in(const char *operand) {
    const char *path = after_file_prefix(operand);
    return path && (strcmp(path, "-") == 0 || (host_exists(path) && !host_is_folder(path))) ? path
                                                                                            : NULL;
}

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    RegexCommand *command = request;
    mlc_RegexOptions *options = &command->options;
    switch (use->code) {
    case OPTION_AUTOMATON: command->automaton_path = use->argument; break;
    case OPTION_SHOW: options->views |= 1U << workbench_choose(run, use); break;
    case OPTION_MATCH: vector_push(&run->arena, &command->words, use->argument); break;
    case OPTION_EQUIV: options->other = use->argument; break;
    case OPTION_COURSE: options->has_course_syntax = true; break;
    case OPTION_ALPHABET: options->alphabet = use->argument; break;
    case OPTION_SYNTAX: options->syntax = workbench_choose(run, use); break;
    case OPTION_MAX_SIZE: options->size_limit = workbench_limit(run, use); break;
    default:
        vector_push(&run->arena, &command->operations,
                    (mlc_Closure){use->code - OPTION_COMPLEMENT, .expression = use->argument});
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc regex EXPR [OPTION]...\n"
       "       mlc regex --automaton FILE [OPTION]...\n"
       "Turns a regular expression into a minimal automaton and back, step by step.\n"
       "\n"
       "EXPR uses | * + ? ( ) [a-z] [^a-z] and \\ escapes; @ or ε is the empty word,\n"
       "∅ the empty language. FILE has lines such as `start 1`, `final 2 4` and `1 a 2`,\n"
       "or is JFLAP's. Any EXPR may be file:FILE. Operations apply in their order.\n"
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
    else if (options->has_course_syntax && options->syntax)
        workbench_refuse(run, "give either `--course` or `--syntax`");
    else if (options->views & MLC_REGEX_OPERATIONS && !command->operations.count)
        workbench_refuse(run, "`--show operations` needs one, such as `--complement`");
    else if ((command->automaton_path || path_in(run->operand)) && options->views & MLC_REGEX_TREE)
        workbench_refuse(run, "an automaton has no tree; try `--show regex`");
    else if (run->options.format == MLC_STUDY_DOT &&
             (options->views & (MLC_REGEX_EXPRESSION | MLC_REGEX_WORDS) || command->words.count ||
              options->other))
        workbench_has_no_drawing(run);
    return !run->status;
}

// Reads the file that an expression names, if it does. False after an error.
static bool resolve(WorkbenchRun *run, const char **expression, const mlc_File **automaton) {
    const char *path = path_in(*expression);
    if (!path)
        return true;
    mlc_File *file = NEW(&run->arena, mlc_File);
    *expression = NULL;
    *automaton = file;
    return workbench_read_file(run, path, file);
}

static void study(WorkbenchRun *run, RegexCommand *command) {
    mlc_RegexOptions options = command->options;
    options.study = run->options;
    options.words = (mlc_Strings){command->words.items, command->words.count};
    options.operations.items = command->operations.items;
    options.operations.count = command->operations.count;
    bool is_read = resolve(run, &options.other, &options.other_automaton);
    FOR_EACH (operation, &command->operations)
        is_read &= resolve(run, &operation->expression, &operation->automaton);
    const char *path = command->automaton_path ?: path_in(run->operand);
    mlc_File file;
    if (is_read && !path)
        workbench_check(run, mlc_study_regex(run->library, run->operand, &options, &run->study));
    else if (is_read && workbench_read_file(run, path, &file))
        workbench_check(run, mlc_study_automaton(run->library, &file, &options, &run->study));
}

static void warn_if_file(WorkbenchRun *run, const char *expression) {
    if (!expression || path_in(expression))
        return;
    if (after_file_prefix(expression))
        report_warning(&run->diagnostics, (Span){0}, "wrong-kind",
                       "`%s` is read as an expression, since there is no file `%s`", expression,
                       after_file_prefix(expression));
    else if (strchr(expression, '.') && host_exists(expression) && !host_is_folder(expression))
        report_warning(&run->diagnostics, (Span){0}, "wrong-kind",
                       "`%s` is read as an expression; write `file:%s` for the file of that name",
                       expression, expression);
    else
        return;
    vector_last(&run->diagnostics.list).file = run->options.name;
}

static bool has_expression(const WorkbenchRun *run, const RegexCommand *command) {
    FOR_EACH (operation, &command->operations)
        if (operation->expression && !path_in(operation->expression))
            return true;
    return (run->operand && !path_in(run->operand)) ||
           (command->options.other && !path_in(command->options.other));
}

int regex_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc regex");
    RegexCommand command = {0};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &command) &&
        check_usage(&run, &command)) {
        const OptionLack lack = {NEEDS_EXPRESSION, !has_expression(&run, &command), true,
                                 N_("`%s` has no effect without an expression")};
        workbench_check_options(&run, &reader, &lack, 1);
        warn_if_file(&run, run.operand);
        warn_if_file(&run, command.options.other);
        FOR_EACH (operation, &command.operations)
            warn_if_file(&run, operation->expression);
        study(&run, &command);
    }
    return workbench_finish(&run);
}
