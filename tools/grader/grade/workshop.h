// Builds and runs one student's compiler, in a scratch copy of what was handed in. The folder is
// removed by `workshop_close`, or else with the arena's context.
#pragma once

#include "tools/grader/grade/hand_in.h"
#include "tools/grader/test_process.h"

typedef struct {
    Arena *arena;
    mlc_AssignmentFacts facts;
    const char *scratch, *folder; // the second is the student's, within the first
    Cleanup *removal;
    uint32_t compilations;
    Finished last;
} Workshop;

// Gives NULL, or else why there is no compiler: a line, and then what the build printed.
const char *workshop_open(Workshop *workshop, Arena *arena, mlc_AssignmentFacts facts,
                          const HandIn *hand_in);
void workshop_close(Workshop *workshop);
// For an mlc_MarkingOptions, whose `user` is the workshop.
mlc_Compilation workshop_compile(void *user, const mlc_File *source, const char *result_name);
