#include "tools/mlc/workbench_options.h"

#include <stdlib.h>

#include "base/messages.h"

enum { HIGHEST_LIMIT = 100000000 };
enum { SHARED_FORMAT, SHARED_MAX_STATES, SHARED_OUTPUT, SHARED_HELP, SHARED_COUNT };

// clang-format off
static const OptionRow SHARED_OPTIONS[SHARED_COUNT] = {
    [SHARED_FORMAT]     = {"format", 0, "text|json|markdown|latex|dot", 0, N_("how to write the answer; dot is for Graphviz")},
    [SHARED_MAX_STATES] = {"max-states", 0, "N", 0, N_("stop building an automaton at N states")},
    [SHARED_OUTPUT]     = {"output", 'o', "FILE", OPTION_ONCE, N_("write to a file; also -o")},
    [SHARED_HELP]       = {"help", 'h', NULL, 0, N_("show this help")},
};
// clang-format on

uint32_t workbench_choose(Job *job, const OptionUse *use) {
    Text problem = {.context = job->context};
    uint32_t index;
    if (option_read_choice(use->name, use->argument, use->row->argument, &index, &problem))
        return index;
    job_fail(job, STATUS_USAGE, "%s", text_string(&problem));
    text_release(&problem);
    return 0;
}

uint32_t workbench_limit(Job *job, const OptionUse *use) {
    char *end;
    long long limit = strtoll(use->argument, &end, 10);
    if (*end || limit < 1 || limit > HIGHEST_LIMIT)
        job_fail(job, STATUS_USAGE, "`%s` takes a number from 1 to %d, not `%s`", use->name,
                 HIGHEST_LIMIT, use->argument);
    return (uint32_t)limit;
}

static void write_help(Job *job, const WorkbenchCommand *command) {
    text_format(&job->output, "%s\n", _(job->context, command->introduction));
    option_table_help(command->options, command->option_count, &job->output);
    option_table_help(SHARED_OPTIONS, SHARED_COUNT, &job->output);
    job->output_path = "-";
}

static void take_operand(Job *job, const char *word) {
    if (job->operand)
        job_fail(job, STATUS_USAGE, "`%s` is one argument too many", word);
    job->operand = word;
}

// The command's own options come first, then the shared ones.
static void take_option(Job *job, const WorkbenchCommand *command, const OptionUse *use,
                        void *request) {
    if (use->code < command->option_count)
        return command->take_option(job, use, request);
    switch (use->code - command->option_count) {
    case SHARED_FORMAT: job->format = workbench_choose(job, use); break;
    case SHARED_MAX_STATES: job->state_limit = workbench_limit(job, use); break;
    case SHARED_OUTPUT: job->output_path = use->argument; break;
    default: write_help(job, command);
    }
}

static void refuse_word(Job *job, const WorkbenchCommand *command, const OptionReader *reader,
                        WordKind kind) {
    job_fail(job, STATUS_USAGE, "%s", text_string(reader->words.problem));
    if (kind == WORD_UNKNOWN && command->takes_expression && !job->operand &&
        reader->word[1] != '-')
        report_note(&job->diagnostics, (Span){0},
                    "an expression that starts with `-` goes last, after `--`: write "
                    "`mlc regex -- '%s'`",
                    reader->word);
}

static bool read_words(Job *job, const WorkbenchCommand *command, OptionReader *reader,
                       void *request) {
    for (WordKind kind; (kind = option_reader_next(reader)) != WORD_END;) {
        if (kind == WORD_OPERAND)
            take_operand(job, reader->word);
        else if (kind == WORD_OPTION)
            take_option(job, command, &vector_last(&reader->given), request);
        else
            refuse_word(job, command, reader, kind);
        if (job->status || job->output.length)
            return false;
    }
    while (reader->words.next < reader->words.end)
        take_operand(job, *reader->words.next++);
    return !job->status;
}

bool workbench_read_options(Job *job, const WorkbenchCommand *command, char **arguments,
                            OptionReader *reader, void *request) {
    Text problem = {.context = job->context};
    *reader = (OptionReader){.arena = &job->arena, .words = {arguments + 1, arguments, &problem}};
    while (*reader->words.end)
        reader->words.end++;
    option_reader_add(reader, command->options, command->option_count, 0);
    option_reader_add(reader, SHARED_OPTIONS, SHARED_COUNT, command->option_count);
    bool goes_on = read_words(job, command, reader, request);
    reader->words.problem = NULL;
    text_release(&problem);
    return goes_on;
}

void workbench_check_options(const Job *job, OptionReader *reader, const OptionLack *lacks,
                             size_t count) {
    option_reader_check(reader, lacks, count);
    option_reader_print_warnings(reader, job->name);
}
