#include "workbench/common/job.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/output_file.h"
#include "base/suggestion.h"

enum { HIGHEST_LIMIT = 100000000, FIRST_OPTION_CODE = 256 };
enum { SHARED_FORMAT, SHARED_MAX_STATES, SHARED_OUTPUT, SHARED_HELP, SHARED_COUNT };

// clang-format off
static const OptionRow SHARED_OPTIONS[SHARED_COUNT] = {
    [SHARED_FORMAT]     = {"format", "text|json|markdown|latex|dot", N_("how to write the answer; dot is for Graphviz")},
    [SHARED_MAX_STATES] = {"max-states", "N", N_("stop building an automaton at N states")},
    [SHARED_OUTPUT]     = {"output", "FILE", N_("write to a file; also -o")},
    [SHARED_HELP]       = {"help", NULL, N_("show this help")},
};
// clang-format on

void job_fail(Job *job, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_file_error(&job->diagnostics, job->tool->name, "%s",
                      arena_format_list(&job->arena, _(job->context, format), arguments));
    va_end(arguments);
    job->status = job->status ? job->status : status;
}

uint32_t job_choose(Job *job, const OptionRow *option, const char *value) {
    Text problem = {.context = job->context};
    uint32_t index;
    const char *name = arena_format(&job->arena, "--%s", option->name);
    if (option_read_choice(name, value, option->argument, &index, &problem))
        return index;
    job_fail(job, STATUS_USAGE, "%s", text_string(&problem));
    text_release(&problem);
    return 0;
}

uint32_t job_limit(Job *job, const char *option, const char *value) {
    char *end;
    long long limit = strtoll(value, &end, 10);
    if (*end || limit < 1 || limit > HIGHEST_LIMIT)
        job_fail(job, STATUS_USAGE, "`%s` takes a number from 1 to %d, not `%s`", option,
                 HIGHEST_LIMIT, value);
    return (uint32_t)limit;
}

static void write_help(Job *job) {
    text_format(&job->output, "%s\n", _(job->context, job->tool->introduction));
    option_table_help(job->tool->options, job->tool->option_count, &job->output);
    option_table_help(SHARED_OPTIONS, SHARED_COUNT, &job->output);
    job->output_path = "-";
}

// The tool's own options come first, then the shared ones.
static struct option *getopt_table(Job *job) {
    uint32_t own_count = job->tool->option_count;
    struct option *table = NEW_ARRAY(&job->arena, struct option, own_count + SHARED_COUNT + 1);
    option_table_describe(job->tool->options, own_count, table, FIRST_OPTION_CODE);
    option_table_describe(SHARED_OPTIONS, SHARED_COUNT, table + own_count,
                          FIRST_OPTION_CODE + (int)own_count);
    return table;
}

static void reject_option(Job *job, const char *word, const struct option *table) {
    if (optopt >= FIRST_OPTION_CODE)
        return job_fail(job, STATUS_USAGE, "`%.*s` takes no argument", (int)strcspn(word, "="),
                        word);
    word = optopt ? arena_format(&job->arena, "-%c", optopt) : word;
    const char *name = word + strspn(word, "-");
    Suggestion suggestion = {.word = arena_string(&job->arena, name, strcspn(name, "="))};
    for (; table->name; table++)
        suggestion_consider(&suggestion, table->name);
    if (suggestion.best)
        job_fail(job, STATUS_USAGE, "there is no option `%s`; did you mean `--%s`?", word,
                 suggestion.best);
    else
        job_fail(job, STATUS_USAGE, "there is no option `%s`", word);
}

static void take_operand(Job *job, const char *word) {
    if (job->operand)
        job_fail(job, STATUS_USAGE, "`%s` is one argument too many", word);
    job->operand = word;
}

static void take_option(Job *job, uint32_t index, void *request) {
    uint32_t own_count = job->tool->option_count;
    if (index < own_count)
        job->tool->take_option(job, index, optarg, request);
    else if (index == own_count + SHARED_FORMAT)
        job->format = job_choose(job, &SHARED_OPTIONS[SHARED_FORMAT], optarg);
    else if (index == own_count + SHARED_MAX_STATES)
        job->state_limit = job_limit(job, "--max-states", optarg);
    else if (index == own_count + SHARED_OUTPUT)
        job->output_path = optarg;
    else
        write_help(job);
}

Job job_create(Context *context, const Tool *tool) {
    return (Job){.context = context,
                 .tool = tool,
                 .arena.context = context,
                 .diagnostics.arena.context = context,
                 .document = {context, .body.context = context},
                 .output.context = context};
}

bool job_start(Job *job, int count, char **arguments, void *request) {
    job->state_limit = job->tool->state_limit;
    job->output_path = "-";
    job->json.output = &job->output;
    const struct option *table = getopt_table(job);
    optind = 0;
    for (int code; (code = getopt_long(count, arguments, "-:o:h", table, NULL)) != -1;) {
        switch (code) {
        case 1: take_operand(job, optarg); break;
        case 'o': job->output_path = optarg; break;
        case 'h': write_help(job); break;
        case ':':
            job_fail(job, STATUS_USAGE, "`%s` needs an argument", arguments[optind - 1]);
            break;
        case '?': reject_option(job, arguments[optind - 1], table); break;
        default: take_option(job, code - FIRST_OPTION_CODE, request);
        }
        if (job->status || job->output.length)
            return false;
    }
    for (; optind < count; optind++)
        take_operand(job, arguments[optind]);
    job->document.style = job->format == OUTPUT_MARKDOWN ? &DOCUMENT_MARKDOWN
                          : job->format == OUTPUT_LATEX  ? &DOCUMENT_LATEX
                                                         : &DOCUMENT_TEXT;
    return !job->status;
}

const Source *job_read_file(Job *job, const char *path) {
    const char *problem;
    const Source *source = source_read(&job->arena, path, &problem);
    if (!source)
        report_file_error(&job->diagnostics, path, "%s", problem);
    return source && output_file_spares(job->output_path, path, &job->diagnostics) ? source : NULL;
}

// A file's accents are composed as it is read, so an argument's must be too. But its control
// characters, which a file may not have, are kept: a word to match may hold any.
const Source *job_read_argument(Job *job, const char *name, const char *argument) {
    if (encoding_detect(argument, strlen(argument)) == ENCODING_UTF8)
        return source_compose(&job->arena, source_from_text(&job->arena, name, argument));
    const char *problem;
    const Source *source = source_decode(&job->arena, name, argument, strlen(argument), &problem);
    if (!source)
        report_file_error(&job->diagnostics, name, "%s", problem);
    return source;
}

int job_finish(Job *job) {
    if (job->status == STATUS_USAGE)
        report_note(&job->diagnostics, (Span){0}, "`%s --help` lists the options", job->tool->name);
    diagnostics_print(&job->diagnostics, stderr);
    if (job->document.last_part)
        document_finish(&job->document, &job->output);
    if (job->json.needs_comma)
        text_append_character(&job->output, '\n');
    if (job->output.length && !output_file_write(job->output_path, job->output.bytes,
                                                 job->output.length, &job->diagnostics))
        job->status = STATUS_ERROR;
    diagnostics_print(&job->diagnostics, stderr);
    Status status = !job->status && job->diagnostics.error_count ? STATUS_ERROR : job->status;
    diagnostics_release(&job->diagnostics);
    text_release(&job->output);
    arena_release(&job->arena);
    return status;
}
