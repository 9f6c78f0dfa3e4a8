// The command line of `mlc scanner`.
#include <string.h>

#include "base/messages.h"
#include "tools/mlc/workbench_options.h"

enum { OPTION_SHOW, OPTION_SCAN, OPTION_INPUT, OPTION_START, OPTION_EQUIV, OPTION_BUILTIN };

// clang-format off
static const OptionRow OPTIONS[] = {
    [OPTION_SHOW]    = {"show", "rules|nfa|dfa|min|problems", 0, 0, N_("what to show; may be repeated")},
    [OPTION_SCAN]    = {"scan", "TEXT", 0, OPTION_ONCE, N_("cut a text into tokens, and say why each rule wins")},
    [OPTION_INPUT]   = {"input", "FILE", 0, OPTION_ONCE, N_("scan a file's text")},
    [OPTION_START]   = {"start", "NAME", 0, OPTION_LAST_COUNTS, N_("the condition or entry point to start in, or to show")},
    [OPTION_EQUIV]   = {"equiv", "FILE", 0, OPTION_ONCE, N_("look for a text on which another scanner differs")},
    [OPTION_BUILTIN] = {"builtin", "minilangage|ctigre|tiger", 0, OPTION_LAST_COUNTS, N_("take that language's scanner, in place of a file")},
};
// clang-format on

typedef struct {
    mlc_ScannerOptions options;
    mlc_Language builtin; // or MLC_LANGUAGE_UNKNOWN
    const char *text, *input_path, *other_path;
} ScannerCommand;

static void take_option(WorkbenchRun *run, const OptionUse *use, void *request) {
    ScannerCommand *command = request;
    switch (use->code) {
    case OPTION_SHOW: command->options.views |= 1U << workbench_choose(run, use); break;
    case OPTION_SCAN: command->text = use->argument; break;
    case OPTION_INPUT: command->input_path = use->argument; break;
    case OPTION_START: command->options.start = use->argument; break;
    case OPTION_EQUIV: command->other_path = use->argument; break;
    default: command->builtin = workbench_choose_language(run, use);
    }
}

static const WorkbenchCommand COMMAND = {
    N_("Usage: mlc scanner FILE [OPTION]...\n"
       "       mlc scanner --builtin NAME [OPTION]...\n"
       "Builds the automata of a scanner, finds its problems, and runs it over a text.\n"
       "\n"
       "FILE is written for Lex (.l, .lex) or for ocamllex (.mll); - is standard input.\n"
       "Example: mlc scanner words.l --scan 'if x1 <= 2.5'\n"),
    OPTIONS,
    COUNT_OF(OPTIONS),
    take_option,
    .takes_expression = false,
};

static bool is_standard_input(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static bool check_usage(WorkbenchRun *run, const ScannerCommand *command) {
    if (!run->operand == !command->builtin)
        workbench_refuse(run, "give either a scanner's file or `--builtin NAME`");
    else if (command->text && command->input_path)
        workbench_refuse(run, "give either `--scan TEXT` or `--input FILE`");
    else if (is_standard_input(run->operand) + is_standard_input(command->input_path) +
                 is_standard_input(command->other_path) >
             1)
        workbench_refuse(run, "only one file can be standard input");
    else if (run->options.format == MLC_STUDY_DOT &&
             (command->options.views & (MLC_SCANNER_RULES | MLC_SCANNER_PROBLEMS) ||
              command->text || command->input_path || command->other_path))
        workbench_has_no_drawing(run);
    return !run->status;
}

static void study(WorkbenchRun *run, const ScannerCommand *command) {
    mlc_File file = mlc_scanner_of(command->builtin), other;
    mlc_File input = {"--scan", {command->text, command->text ? strlen(command->text) : 0}};
    if ((run->operand && !workbench_read_file(run, run->operand, &file)) ||
        (command->input_path && !workbench_read_file(run, command->input_path, &input)) ||
        (command->other_path && !workbench_read_file(run, command->other_path, &other)))
        return;
    mlc_ScannerOptions options = command->options;
    options.study = run->options;
    options.input = command->text || command->input_path ? &input : NULL;
    options.other = command->other_path ? &other : NULL;
    workbench_check(run, mlc_study_scanner(run->library, &file, &options, &run->study));
}

int scanner_command(Context *context, char **arguments) {
    WorkbenchRun run = workbench_start(context, "mlc scanner");
    ScannerCommand command = {0};
    OptionReader reader;
    if (workbench_read_options(&run, &COMMAND, arguments, &reader, &command) &&
        check_usage(&run, &command)) {
        workbench_check_options(&run, &reader, NULL, 0);
        study(&run, &command);
    }
    return workbench_finish(&run);
}
