// Reads the input as a scanner for Lex or ocamllex. What is read must survive every view, and a
// scan of its own text.
#include "workbench/scanner/request.h"

enum { STATE_LIMIT = 60, INPUT_LIMIT = 200 }; // larger ones only take longer

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Context *context = &(Context){0};
    Job job;
    job_start(context, &job, size % 2 ? OUTPUT_LATEX : OUTPUT_JSON);
    job.state_limit = STATE_LIMIT;
    job.has_steps = size % 2;
    ScannerRequest request = {.source = job_decode(&job, "fuzz", (const char *)bytes, size),
                              .input = (const char *)bytes,
                              .input_length = (uint32_t)MINIMUM(size, INPUT_LIMIT),
                              .warns_of_flaws = true};
    for (ScannerView view = 0; view < SCANNER_VIEW_COUNT; view++)
        request.study.shows[view] = true;
    if (request.source)
        scanner_run(&job, &request);
    diagnostics_render(&job.diagnostics, &job.output);
    Text whole = {.context = context};
    job_write(&job, &whole);
    text_release(&whole);
    job_release(&job);
    return 0;
}
