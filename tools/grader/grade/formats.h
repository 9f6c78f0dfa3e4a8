// The reports on a class. Each is written a submission at a time, so that its size costs no memory.
#pragma once

#include "base/text.h"
#include "library/mlc.h"

typedef struct {
    mlc_AssignmentFacts facts;
    size_t name_width; // of the widest submission
    bool shows_feedback;
    uint32_t marked, expected; // submissions, before this one and in all
} ClassSummary;

// Each appends to the Text. `open` and `close` may be NULL.
typedef struct {
    void (*open)(const ClassSummary *summary, Text *output);
    void (*add)(const ClassSummary *summary, const char *name, mlc_Marking *marking, Text *output);
    void (*close)(const ClassSummary *summary, Text *output);
} ReportFormat;

extern const ReportFormat TABLE_FORMAT, CSV_FORMAT, JUNIT_FORMAT; // table_formats.c, junit_format.c
extern const ReportFormat JSON_FORMAT, GRADESCOPE_FORMAT;         // json_formats.c

// The cells that a name takes in the table.
size_t table_name_width(Context *context, const char *name);
