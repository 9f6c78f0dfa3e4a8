// The command line of `mlc grammar`.
#include <stdlib.h>

#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

enum {
    NEEDS_FILE = OPTION_FIRST_NEED,
    NEEDS_PARSER = NEEDS_FILE << 1,
    NEEDS_INPUT = NEEDS_FILE << 2,
    NEEDS_SEARCH = NEEDS_FILE << 3,
};

enum {
    OPTION_METHOD,
    OPTION_SHOW,
    OPTION_PARSE,
    OPTION_INPUT,
    OPTION_SCANNER,
    OPTION_EVALUATE,
    OPTION_FIRST,
    OPTION_EQUIV,
    OPTION_MAX_LENGTH,
    OPTION_GENERATE,
    OPTION_TRANSFORM,
    OPTION_EBNF,
    OPTION_NOTATION,
    OPTION_BUILTIN,
};

// The choices of an option are in the order of their enumeration.
// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_METHOD]     = {"method", "ll1|lr0|slr|lalr|lr1|earley|backtrack", 0, OPTION_LAST_COUNTS | NEEDS_PARSER, N_("the kind of parser; lalr by default")},
    [OPTION_SHOW]       = {"show", "rules|sets|problems|states|table|conflicts|compaction|examples|ambiguity|procedures|merges|pda", 0, 0, N_("what to show; may be repeated")},
    [OPTION_PARSE]      = {"parse", "TOKENS", 0, OPTION_ONCE, N_("parse step by step, repairing errors")},
    [OPTION_INPUT]      = {"input", "FILE", 0, OPTION_ONCE, N_("parse what is in a file")},
    [OPTION_SCANNER]    = {"scanner", "FILE", 0, OPTION_ONCE | NEEDS_INPUT | OPTION_NEEDS_LONGER_PREFIX, N_("cut the input with a Lex or ocamllex scanner")},
    [OPTION_EVALUATE]   = {"evaluate", NULL, 0, NEEDS_INPUT | OPTION_NEEDS_LONGER_PREFIX, N_("run the actions, and recover as Yacc does")},
    [OPTION_FIRST]      = {"first", "SYMBOLS", 0, OPTION_ONCE | OPTION_NEEDS_LONGER_PREFIX, N_("give FIRST of a string")},
    [OPTION_EQUIV]      = {"equiv", "FILE", 0, OPTION_ONCE | OPTION_NEEDS_LONGER_PREFIX, N_("look for a word of only one of two grammars")},
    [OPTION_MAX_LENGTH] = {"max-length", "N", 0, OPTION_LAST_COUNTS | NEEDS_SEARCH | OPTION_NEEDS_LONGER_PREFIX, N_("search the words of up to N tokens")},
    [OPTION_GENERATE]   = {"generate", "c", 0, 0, N_("write a recursive-descent parser")},
    [OPTION_TRANSFORM]  = {"transform", "left-recursion|left-factor|useless|epsilon|unit|chomsky", 0, 0, N_("rewrite the grammar; may be repeated")},
    [OPTION_EBNF]       = {"ebnf", NULL, 0, NEEDS_FILE, N_("read { } [ ] ( ) * + ? as operators")},
    [OPTION_NOTATION]   = {"notation", "words|letters|yacc|menhir|antlr|jflap", 0, NEEDS_FILE, N_("how to read the file, if the guess is wrong")},
    [OPTION_BUILTIN]    = {"builtin", "minilangage|ctigre|tiger", 0, OPTION_LAST_COUNTS, N_("take that language's grammar, in place of a file")},
};
// clang-format on

typedef struct {
    mlc_GrammarOptions options;
    mlc_Language builtin; // or MLC_LANGUAGE_UNKNOWN
    VECTOR(mlc_Transform) transforms;
    const char *input_path, *scanner_path, *other_path;
} GrammarCommand;

static uint32_t read_length(WorkbenchRun *run, const OptionUse *use) {
    char *end;
    long length = strtol(use->argument, &end, 10);
    if (*end || length < 1 || length > MLC_WORD_LENGTH_LIMIT)
        workbench_refuse(run, "`%s` takes a number from 1 to %d, not `%s`", use->name,
                         MLC_WORD_LENGTH_LIMIT, use->argument);
    return (uint32_t)length;
}

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    GrammarCommand *command = request;
    mlc_GrammarOptions *options = &command->options;
    switch (use->code) {
    case OPTION_METHOD: options->method = MLC_METHOD_LL1 + workbench_choose(run, use); break;
    case OPTION_SHOW: options->views |= 1U << workbench_choose(run, use); break;
    case OPTION_PARSE: options->input = use->argument; break;
    case OPTION_INPUT: command->input_path = use->argument; break;
    case OPTION_SCANNER: command->scanner_path = use->argument; break;
    case OPTION_EVALUATE: options->evaluates = true; break;
    case OPTION_FIRST: options->first = use->argument; break;
    case OPTION_EQUIV: command->other_path = use->argument; break;
    case OPTION_MAX_LENGTH: options->max_length = read_length(run, use); break;
    case OPTION_GENERATE:
        options->views |= MLC_GRAMMAR_C_PROGRAM << workbench_choose(run, use);
        break;
    case OPTION_TRANSFORM:
        vector_push(&run->arena, &command->transforms, workbench_choose(run, use));
        break;
    case OPTION_EBNF: options->is_ebnf = true; break;
    case OPTION_NOTATION:
        options->notation = MLC_NOTATION_WORDS + workbench_choose(run, use);
        break;
    default: command->builtin = workbench_choose_language(run, use);
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc grammar FILE [OPTION]...\n"
       "       mlc grammar --builtin NAME [OPTION]...\n"
       "Analyses a grammar: nullable, FIRST, FOLLOW, and the LL(1) and LR tables.\n"
       "\n"
       "FILE has rules such as `E -> E + T | T` and `R -> + T R | ε`, or is a file of\n"
       "Yacc, Menhir, ANTLR or JFLAP; - is standard input.\n"
       "Example: mlc grammar sums.txt --method slr --show table --parse 'n + n'\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    take_option,
    .takes_expression = false,
};

static bool has_input(const GrammarCommand *command) {
    return command->options.input || command->input_path;
}

static bool asks_only_summary(const GrammarCommand *command) {
    return !command->options.views && !command->options.first && !command->other_path;
}

static void check_method(WorkbenchRun *run, const OptionReader *reader,
                         const GrammarCommand *command) {
    mlc_Method method = command->options.method;
    bool has_table = method <= MLC_METHOD_LR1;
    if (!has_table && !has_input(command) && asks_only_summary(command))
        workbench_refuse(run, "this method has no table to show: give it an input, with `--parse`");
    FOR_EACH_REVERSED (use, &reader->given) {
        uint32_t view =
            !run->status && use->code == OPTION_SHOW ? 1U << workbench_choose(run, use) : 0;
        if (view & MLC_GRAMMAR_LR_VIEWS && (method == MLC_METHOD_LL1 || !has_table))
            workbench_refuse(run, "`--show %s` needs an LR method", use->argument);
        else if (view & MLC_GRAMMAR_METHOD_VIEWS && !has_table)
            workbench_refuse(run, "`--show %s` needs a method that has a table", use->argument);
    }
}

static void check_drawing(WorkbenchRun *run, const GrammarCommand *command) {
    const mlc_GrammarOptions *options = &command->options;
    bool is_blank = options->method == MLC_METHOD_LL1 && !options->views && !has_input(command);
    if (is_blank && !run->uses_graphviz)
        workbench_refuse(run, "LL(1) has no automaton to draw; `--parse` gives a tree");
    else if (is_blank || options->views & ~(uint32_t)MLC_GRAMMAR_DRAWN_VIEWS || options->first ||
             command->other_path)
        workbench_has_no_drawing(run);
}

static bool check_usage(WorkbenchRun *run, const OptionReader *reader, GrammarCommand *command) {
    if (!run->operand == !command->builtin)
        workbench_refuse(run, "give either a grammar file or `--builtin NAME`");
    else if (command->options.input && command->input_path)
        workbench_refuse(run, "give either `--parse` or `--input`");
    else if (command->options.evaluates && command->transforms.count)
        workbench_refuse(run, "a transformed grammar has no actions for `--evaluate` to run");
    else
        check_method(run, reader, command);
    if (!run->status && run->options.format == MLC_STUDY_DOT)
        check_drawing(run, command);
    return !run->status;
}

static void warn_of_idle_options(const WorkbenchRun *run, OptionReader *reader,
                                 const GrammarCommand *command) {
    uint32_t views = command->options.views;
    bool uses_method =
        has_input(command) || asks_only_summary(command) || views & MLC_GRAMMAR_METHOD_VIEWS;
    bool searches = command->other_path || views & (MLC_GRAMMAR_EXAMPLES | MLC_GRAMMAR_AMBIGUITY);
    const OptionLack lacks[] = {
        {NEEDS_FILE, !run->operand, true, N_("`%s` has no effect on a built-in grammar")},
        {NEEDS_PARSER, !uses_method, true, N_("`%s` has no effect on what is shown")},
        {NEEDS_SEARCH, !searches, true, N_("`%s` has no effect on what is shown")},
        {NEEDS_INPUT, !has_input(command), true,
         N_("`%s` has no effect without an input to parse")},
    };
    workbench_check_options(run, reader, lacks, COUNT_OF(lacks));
}

// NULL if there is no path, and after an error.
static const mlc_File *read_other_file(WorkbenchRun *run, const char *path) {
    mlc_File *file = NEW(&run->arena, mlc_File);
    return path && workbench_read_file(run, path, file) ? file : NULL;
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
    options.input_file = read_other_file(run, command->input_path);
    options.scanner = read_other_file(run, command->scanner_path);
    options.other = read_other_file(run, command->other_path);
    if (!run->diagnostics.error_count)
        workbench_check(run, mlc_study_grammar(run->library, &file, &options, &run->study));
}

int grammar_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc grammar");
    GrammarCommand command = {0};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &command) &&
        check_usage(&run, &reader, &command)) {
        warn_of_idle_options(&run, &reader, &command);
        study(&run, &command);
    }
    return workbench_finish(&run);
}
