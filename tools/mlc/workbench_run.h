// One run of `mlc grammar` or `mlc regex`: its errors of usage, its input and its output.
// A WorkbenchRun owns all the memory of the run, until `workbench_finish`.
#pragma once

#include "base/status.h"
#include "tools/common/client.h"

typedef struct {
    Context *context;
    const char *operand; // NULL if there was none
    const char *output_path;
    mlc_StudyOptions options; // their name is the command's
    const char *answer_path;  // NULL without `--check`
    mlc_File answer;
    bool is_fragment;
    bool uses_graphviz; // to turn the study's DOT into SVG

    Arena arena;
    Diagnostics diagnostics;
    Status status;
    Text help, picture;
    mlc_Context *library;
    mlc_Study *study;
} WorkbenchRun;

WorkbenchRun workbench_start(Context *context, const char *name);
// Reports wrong usage.
void workbench_refuse(WorkbenchRun *run, const char *format, ...) TRANSLATES(2);
// False after an error. The output may not go over this file.
bool workbench_read_file(WorkbenchRun *run, const char *path, mlc_File *file);
// For the status of the call that makes the study.
void workbench_check(WorkbenchRun *run, mlc_Status status);
// Writes the messages and the output, releases everything, and gives the exit status.
int workbench_finish(WorkbenchRun *run);
