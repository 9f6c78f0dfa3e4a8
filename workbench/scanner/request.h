// Studies a scanner: builds what a request needs, and shows what it asks for.
#pragma once

#include "workbench/scanner/study.h"

enum { SCANNER_DEFAULT_STATE_LIMIT = 300000 };

// The study says what to show, and receives the results, so it must last as long as the job's
// document. So must the input.
typedef struct {
    ScannerStudy study;
    const Source *source;
    const Source *other; // to compare with, or NULL
    const char *start;   // the name of a condition, or NULL
    const char *input;   // bytes to scan, or NULL
    uint32_t input_length;
    const char *input_name;
    bool warns_of_flaws;
} ScannerRequest;

void scanner_run(Job *job, ScannerRequest *request);
