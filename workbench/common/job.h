// The study of one grammar, expression or automaton: its errors and its result, in one format.
// A Job owns all the memory of the study until `job_release`, and must not move.
#pragma once

#include "base/diagnostics.h"
#include "base/json.h"
#include "base/status.h"
#include "workbench/common/document.h"
#include "workbench/common/mention.h"

// All but JSON and DOT are written from the document.
typedef enum {
    OUTPUT_TEXT,
    OUTPUT_MARKDOWN,
    OUTPUT_LATEX,
    OUTPUT_JSON,
    OUTPUT_DOT,
    OUTPUT_LATEX_FRAGMENT,
    OUTPUT_SVG,
} OutputFormat;

typedef struct {
    Context *context;
    const char *name; // stands for the file in an error that has no place, or NULL
    OutputFormat format;
    uint32_t state_limit;
    bool has_steps; // the document gets walkthroughs

    Arena arena;
    Diagnostics diagnostics;
    Mentions mentions;
    Status status;
    Document document; // for people
    Json json;         // writes to `output`
    Text output;       // for JSON and DOT
} Job;

static inline bool output_is_for_people(OutputFormat format) {
    return format != OUTPUT_JSON && format != OUTPUT_DOT;
}

void job_start(Context *context, Job *job, OutputFormat format);

// Reports an error that has no place in a source. The first status is kept.
void job_fail(Job *job, Status status, const char *format, ...) TRANSLATES(3);
// A file's contents as a source. NULL after an error.
const Source *job_decode(Job *job, const char *name, const char *bytes, size_t length);
// An argument as a source, so that an error can point into it. NULL after an error.
const Source *job_read_argument(Job *job, const char *name, const char *argument);

// Appends the whole result.
void job_write(Job *job, Text *output);
// Appends one part of the document. False if the format cannot show it.
bool job_write_part(Job *job, uint32_t index, OutputFormat format, Text *output);
void job_release(Job *job);
