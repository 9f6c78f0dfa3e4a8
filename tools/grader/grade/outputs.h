// Where the marks go: the table, the reports' files and the pages of feedback. A file is written
// beside its place as the marks come, and takes that place at the end. All lives in the arena.
#pragma once

#include "base/host/host.h"
#include "tools/grader/grade/formats.h"
#include "tools/grader/grade/grade.h"
#include "tools/grader/grade/roster.h"

typedef struct {
    const ReportFormat *format;
    const char *path;      // as the user wrote it
    const char *temporary; // NULL if it is written in place: a stream, a pipe or a device
    HostFile file;
    int error; // the first `errno`, or 0
} ReportFile;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    ClassSummary summary;
    VECTOR(ReportFile) files;
    const char *feedback_folder; // or NULL
    Map page_names;              // those that are taken, in lower case
    bool shows_progress;
} GradeOutputs;

// False after an error, with nothing left on the disk. No report may replace a file of the
// roster's.
bool outputs_open(GradeOutputs *outputs, const GradeOptions *options, const Roster *roster,
                  mlc_AssignmentFacts facts);
void outputs_add(GradeOutputs *outputs, const char *name, const Strings *warnings,
                 mlc_Marking *marking);
void outputs_close(GradeOutputs *outputs);

// A program, an assignment or an archive, which no report may replace.
bool outputs_is_named_like_input(const char *path);
