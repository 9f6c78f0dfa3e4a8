#include "compiler/workbench/job.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "mips-sim/base/encoding.h"
#include "mips-sim/base/messages.h"
#include "mips-sim/base/output_file.h"
#include "mips-sim/base/suggestion.h"

enum { HIGHEST_LIMIT = 100000000, HELP_COLUMN = 24, FIRST_OPTION_CODE = 256 };
enum { SHARED_FORMAT, SHARED_MAX_STATES, SHARED_OUTPUT, SHARED_HELP, SHARED_COUNT };

static const ToolOption SHARED_OPTIONS[SHARED_COUNT] = {
    [SHARED_FORMAT] = {"format", "FORMAT", N_("text, json, markdown, latex, or dot for Graphviz")},
    [SHARED_MAX_STATES] = {"max-states", "N", N_("stop building an automaton at N states")},
    [SHARED_OUTPUT] = {"output", "FILE", N_("write to FILE; also -o FILE")},
    [SHARED_HELP] = {"help", NULL, N_("show this help")},
};

static const char *const FORMAT_NAMES[] = {"text", "json", "markdown", "latex", "dot", NULL};

void job_fail(Job *job, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_file_error(&job->diagnostics, job->tool->name, "%s",
                      arena_format_list(&job->arena, format, arguments));
    va_end(arguments);
    job->status = job->status ? job->status : status;
}

uint32_t job_choose(Job *job, const char *option, const char *value, const char *const *choices) {
    const char *list = "";
    for (uint32_t index = 0; choices[index]; index++) {
        if (strcasecmp(value, choices[index]) == 0)
            return index;
        list = arena_format(&job->arena, "%s%s`%s`", list, index ? ", " : "", choices[index]);
    }
    job_fail(job, STATUS_USAGE, _("`%s` is not a value of `%s`, which takes %s"), value, option,
             list);
    return 0;
}

uint32_t job_limit(Job *job, const char *option, const char *value) {
    char *end;
    long long limit = strtoll(value, &end, 10);
    if (*end || limit < 1 || limit > HIGHEST_LIMIT)
        job_fail(job, STATUS_USAGE, _("`%s` takes a number from 1 to %d, not `%s`"), option,
                 HIGHEST_LIMIT, value);
    return (uint32_t)limit;
}

// The tool's own options come first, then the shared ones, then NULL.
static const ToolOption *option_at(const Tool *tool, uint32_t index) {
    if (index < tool->option_count)
        return &tool->options[index];
    index -= tool->option_count;
    return index < SHARED_COUNT ? &SHARED_OPTIONS[index] : NULL;
}

static void write_help(Job *job) {
    text_format(&job->output, "%s\n", _(job->tool->introduction));
    const ToolOption *option;
    for (uint32_t index = 0; (option = option_at(job->tool, index)); index++)
        text_format(&job->output, "  --%s %-*s%s\n", option->name,
                    HELP_COLUMN - 5 - (int)strlen(option->name), option->value ? option->value : "",
                    _(option->help));
    job->output_path = "-";
}

static struct option *getopt_table(Job *job) {
    struct option *table =
        NEW_ARRAY(&job->arena, struct option, job->tool->option_count + SHARED_COUNT + 1);
    const ToolOption *option;
    for (uint32_t index = 0; (option = option_at(job->tool, index)); index++)
        table[index] = (struct option){.name = option->name,
                                       .has_arg = option->value ? required_argument : no_argument,
                                       .val = FIRST_OPTION_CODE + (int)index};
    return table;
}

static void reject_option(Job *job, const char *word) {
    if (optopt >= FIRST_OPTION_CODE) {
        job_fail(job, STATUS_USAGE, _("`--%s` takes no value"),
                 option_at(job->tool, optopt - FIRST_OPTION_CODE)->name);
        return;
    }
    word = optopt ? arena_format(&job->arena, "-%c", optopt) : word;
    job_fail(job, STATUS_USAGE, _("unknown option `%s`"), word);
    Suggestion suggestion = {.word = word + strspn(word, "-")};
    for (uint32_t index = 0; option_at(job->tool, index); index++)
        suggestion_consider(&suggestion, option_at(job->tool, index)->name);
    if (suggestion.best)
        report_note(&job->diagnostics, (Span){0}, _("did you mean `--%s`?"), suggestion.best);
}

static void take_operand(Job *job, const char *word) {
    if (job->operand)
        job_fail(job, STATUS_USAGE, _("`%s` is one argument too many"), word);
    job->operand = word;
}

static void take_option(Job *job, uint32_t index, void *request) {
    uint32_t own_count = job->tool->option_count;
    if (index < own_count)
        job->tool->take_option(job, index, optarg, request);
    else if (index == own_count + SHARED_FORMAT)
        job->format = job_choose(job, "--format", optarg, FORMAT_NAMES);
    else if (index == own_count + SHARED_MAX_STATES)
        job->state_limit = job_limit(job, "--max-states", optarg);
    else if (index == own_count + SHARED_OUTPUT)
        job->output_path = optarg;
    else
        write_help(job);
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
            job_fail(job, STATUS_USAGE, _("`%s` needs a value"), arguments[optind - 1]);
            break;
        case '?': reject_option(job, arguments[optind - 1]); break;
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

const Source *job_read_argument(Job *job, const char *name, const char *argument) {
    if (encoding_detect(argument, strlen(argument)) == ENCODING_UTF8)
        return source_from_text(&job->arena, name, argument);
    const char *problem;
    const Source *source = source_decode(&job->arena, name, argument, strlen(argument), &problem);
    if (!source)
        report_file_error(&job->diagnostics, name, "%s", problem);
    return source;
}

int job_finish(Job *job) {
    if (job->status == STATUS_USAGE)
        report_note(&job->diagnostics, (Span){0}, _("`%s --help` lists the options"),
                    job->tool->name);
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
