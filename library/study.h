// What the studies of grammars, expressions and automata share.
#pragma once

#include "library/object.h"
#include "workbench/exercises/answer/marking.h"

struct mlc_Study {
    Object object;
    Job job;
    mlc_Diagnostics diagnostics;
    mlc_Equivalence equivalence;
    mlc_GrammarDifference difference;
    Marking marking; // without an answer if there is none to check
    mlc_Marks marks;
    // These are made when they are first asked for.
    mlc_Parts parts;
    mlc_Walkthroughs walkthroughs;
    mlc_Highlights highlights;
};

// Refuses the request, or carries it out on the study's job. That job has the common options, with
// a `state_limit` of 0 for the default.
typedef void StudyWork(mlc_Study *study, const void *request);

mlc_Status study_create(mlc_Context *context, const mlc_StudyOptions *options, StudyWork *work,
                        const void *request, mlc_Study **study);
// NULL after an error, which the study's diagnostics get.
const Source *study_decode(mlc_Study *study, const mlc_File *file);
// For a study that has run, to build its subject. If there is an answer to check against that, it
// drops what the study wrote, and gives true.
bool study_turns_to_answer(mlc_Study *study);
mlc_Marks study_export_marks(mlc_Study *study);
