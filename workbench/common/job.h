// One run of `mlc grammar` or `mlc regex`: its input, its errors and its output.
// A Job owns all the memory of the run, until `job_finish`.
#pragma once

#include "base/diagnostics.h"
#include "base/json.h"
#include "base/status.h"
#include "workbench/common/document.h"

typedef enum { OUTPUT_TEXT, OUTPUT_JSON, OUTPUT_MARKDOWN, OUTPUT_LATEX, OUTPUT_DOT } OutputFormat;

typedef struct {
    Context *context;
    const char *name;    // of the command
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
} Job;

Job job_create(Context *context, const char *name, uint32_t state_limit);
// To be called once the format is known and the job is in its place.
void job_start(Job *job);

// Reports an error that has no place in a source. The first status is kept.
void job_fail(Job *job, Status status, const char *format, ...) TRANSLATES(3);
// NULL after an error. The output may not go over this file.
const Source *job_read_file(Job *job, const char *path);
// An argument as a source, so that an error can point into it. NULL after an error.
const Source *job_read_argument(Job *job, const char *name, const char *argument);

// Writes the messages and the output, releases everything, and gives the exit status.
int job_finish(Job *job);
