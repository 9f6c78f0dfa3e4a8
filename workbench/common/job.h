// One run of `mlc grammar` or `mlc regex`: what their command lines share, and their output.
// A Job owns all the memory of the run, until `job_finish`.
#pragma once

#include "base/diagnostics.h"
#include "base/json.h"
#include "base/status.h"
#include "tools/mips-sim/option_table.h"
#include "workbench/common/document.h"

typedef enum { OUTPUT_TEXT, OUTPUT_JSON, OUTPUT_MARKDOWN, OUTPUT_LATEX, OUTPUT_DOT } OutputFormat;

typedef struct Job Job;

typedef struct {
    const char *name;
    const char *introduction; // of the help, not translated yet
    const OptionRow *options;
    uint32_t option_count;
    uint32_t state_limit; // without --max-states
    void (*take_option)(Job *job, uint32_t option, const char *value, void *request);
} Tool;

struct Job {
    Context *context;
    const Tool *tool;
    const char *operand; // NULL if there was none
    const char *output_path;
    OutputFormat format;
    uint32_t state_limit;

    Arena arena;
    Diagnostics diagnostics;
    Status status;
    Document document; // for text, Markdown and LaTeX
    Json json;         // writes to `output`
    Text output;
};

Job job_create(Context *context, const Tool *tool);
// Reads the command line; `request` goes to the tool's `take_option`. False if that ends the job,
// with the help or with a usage error.
bool job_start(Job *job, int count, char **arguments, void *request);
// The place of an option's value among the `a|b|c` of its row. Else a usage error, and 0.
uint32_t job_choose(Job *job, const OptionRow *option, const char *value);
uint32_t job_limit(Job *job, const char *option, const char *value);

// Reports an error that has no place in a source. The first status is kept.
void job_fail(Job *job, Status status, const char *format, ...) TRANSLATES(3);
// NULL after an error. The output may not go over this file.
const Source *job_read_file(Job *job, const char *path);
// An argument as a source, so that an error can point into it. NULL after an error.
const Source *job_read_argument(Job *job, const char *name, const char *argument);

// Writes the messages and the output, releases everything, and gives the exit status.
int job_finish(Job *job);
