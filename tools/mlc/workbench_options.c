#include "tools/mlc/workbench_options.h"

#include <stdlib.h>
#include <string.h>

#include "base/messages.h"

enum { HIGHEST_LIMIT = 100000000 };
enum {
    SHARED_CHECK,
    SHARED_HINTS,
    SHARED_FORMAT,
    SHARED_FRAGMENT,
    SHARED_MAX_STATES,
    SHARED_OUTPUT,
    SHARED_HELP,
    SHARED_COUNT
};

// clang-format off
static const OptionRow SHARED_OPTIONS[SHARED_COUNT] = {
    [SHARED_CHECK]      = {"check", "FILE", 0, OPTION_ONCE | OPTION_NEEDS_LONGER_PREFIX, N_("mark the answer in FILE; the status is 1 if it is wrong")},
    [SHARED_HINTS]      = {"hints", NULL, 0, OPTION_NEEDS_LONGER_PREFIX, N_("say only where its mistakes are")},
    [SHARED_FORMAT]     = {"format", "text|json|markdown|latex|dot|svg", 0, 0, N_("how to write the answer; dot is for Graphviz")},
    [SHARED_FRAGMENT]   = {"fragment", NULL, 0, OPTION_NEEDS_LONGER_PREFIX, N_("write LaTeX to \\input, not a whole document")},
    [SHARED_MAX_STATES] = {"max-states", "N", 0, 0, N_("stop building an automaton at N states")},
    [SHARED_OUTPUT]     = {"output", "FILE", 'o', OPTION_LAST_COUNTS, N_("write to a file; also -o")},
    [SHARED_HELP]       = {"help", NULL, 'h', 0, N_("show this help")},
};
// clang-format on

static const mlc_StudyFormat FORMATS[] = {MLC_STUDY_TEXT,  MLC_STUDY_JSON, MLC_STUDY_MARKDOWN,
                                          MLC_STUDY_LATEX, MLC_STUDY_DOT,  MLC_STUDY_SVG};

uint32_t workbench_choose(WorkbenchRun *run, const OptionUse *use) {
    Text problem = {.context = run->context};
    uint32_t index;
    if (option_read_choice(use->name, use->argument, use->row->argument, &index, &problem))
        return index;
    workbench_refuse(run, "%s", text_string(&problem));
    text_release(&problem);
    return 0;
}

mlc_Language workbench_choose_language(WorkbenchRun *run, const OptionUse *use) {
    static const mlc_Language LANGUAGES[] = {MLC_LANGUAGE_MINILANGAGE, MLC_LANGUAGE_CTIGRE,
                                             MLC_LANGUAGE_TIGER};
    return LANGUAGES[workbench_choose(run, use)];
}

uint32_t workbench_limit(WorkbenchRun *run, const OptionUse *use) {
    char *end;
    long long limit = strtoll(use->argument, &end, 10);
    if (*end || limit < 1 || limit > HIGHEST_LIMIT)
        workbench_refuse(run, "`%s` takes a number from 1 to %d, not `%s`", use->name,
                         HIGHEST_LIMIT, use->argument);
    return (uint32_t)limit;
}

static void write_help(WorkbenchRun *run, const WorkbenchCommand *command) {
    text_format(&run->help, "%s\n", _(run->context, command->introduction));
    option_table_help(command->options, command->option_count, &run->help);
    option_table_help(SHARED_OPTIONS, SHARED_COUNT, &run->help);
    run->output_path = "-";
}

static void take_operand(WorkbenchRun *run, const char *word) {
    if (run->operand)
        workbench_refuse(run, "`%s` is one argument too many", word);
    run->operand = word;
}

// The command's own options come first, then the shared ones.
static void take_option(WorkbenchRun *run, const WorkbenchCommand *command, const OptionUse *use,
                        void *request) {
    if (use->code < command->option_count)
        return command->take_option(run, use, request);
    switch (use->code - command->option_count) {
    case SHARED_FORMAT: run->options.format = FORMATS[workbench_choose(run, use)]; break;
    case SHARED_CHECK: run->answer_path = use->argument; break;
    case SHARED_HINTS: run->options.has_hints_only = true; break;
    case SHARED_FRAGMENT: run->is_fragment = true; break;
    case SHARED_MAX_STATES: run->options.state_limit = workbench_limit(run, use); break;
    case SHARED_OUTPUT: run->output_path = use->argument; break;
    default: write_help(run, command);
    }
}

static void refuse_word(WorkbenchRun *run, const WorkbenchCommand *command,
                        const OptionReader *reader, WordKind kind) {
    workbench_refuse(run, "%s", text_string(reader->words.problem));
    if (kind == WORD_UNKNOWN && command->takes_expression && !run->operand &&
        reader->word[1] != '-')
        report_note(&run->diagnostics, (Span){0},
                    "an expression that starts with `-` goes last, after `--`: write "
                    "`mlc regex -- '%s'`",
                    reader->word);
}

static bool read_words(WorkbenchRun *run, const WorkbenchCommand *command, OptionReader *reader,
                       void *request) {
    for (WordKind kind; (kind = option_reader_next(reader)) != WORD_END;) {
        if (kind == WORD_OPERAND)
            take_operand(run, reader->word);
        else if (kind == WORD_OPTION)
            take_option(run, command, &vector_last(&reader->given), request);
        else
            refuse_word(run, command, reader, kind);
        if (run->status || run->help.length)
            return false;
    }
    while (reader->words.next < reader->words.end)
        take_operand(run, *reader->words.next++);
    return !run->status;
}

// SVG is first asked of the library as DOT: see `workbench_has_no_drawing`.
static bool settle_format(WorkbenchRun *run) {
    mlc_StudyFormat *format = &run->options.format;
    if (run->is_fragment && *format != MLC_STUDY_LATEX)
        workbench_refuse(run, "`--fragment` goes with `--format latex`");
    run->uses_graphviz = *format == MLC_STUDY_SVG;
    *format = run->is_fragment     ? MLC_STUDY_LATEX_FRAGMENT
              : run->uses_graphviz ? MLC_STUDY_DOT
                                   : *format;
    return !run->status;
}

void workbench_has_no_drawing(WorkbenchRun *run) {
    if (run->uses_graphviz)
        run->options.format = MLC_STUDY_SVG;
    else if (run->options.format == MLC_STUDY_DOT)
        workbench_refuse(run, "`--format dot` draws only trees and automata");
    run->uses_graphviz = false;
}

static bool read_answer(WorkbenchRun *run) {
    if (run->options.has_hints_only && !run->answer_path)
        workbench_refuse(run, "`--hints` goes with `--check FILE`");
    if (!run->answer_path)
        return !run->status;
    if (run->operand && strcmp(run->operand, "-") == 0 && strcmp(run->answer_path, "-") == 0)
        workbench_refuse(run, "standard input can be only one of the two files");
    workbench_has_no_drawing(run);
    run->options.answer = &run->answer;
    return !run->status && workbench_read_file(run, run->answer_path, &run->answer);
}

bool workbench_read_options(WorkbenchRun *run, const WorkbenchCommand *command, char **arguments,
                            OptionReader *reader, void *request) {
    Text problem = {.context = run->context};
    *reader = (OptionReader){.arena = &run->arena, .words = {arguments + 1, arguments, &problem}};
    while (*reader->words.end)
        reader->words.end++;
    option_reader_add(reader, command->options, command->option_count, 0);
    option_reader_add(reader, SHARED_OPTIONS, SHARED_COUNT, command->option_count);
    bool goes_on =
        read_words(run, command, reader, request) && settle_format(run) && read_answer(run);
    reader->words.problem = NULL;
    text_release(&problem);
    return goes_on;
}

void workbench_check_options(const WorkbenchRun *run, OptionReader *reader, const OptionLack *lacks,
                             size_t count) {
    option_reader_check(reader, lacks, count);
    option_reader_print_warnings(reader, run->options.name);
}
