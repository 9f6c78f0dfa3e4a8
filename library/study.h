// What the studies of grammars, expressions and automata share.
#pragma once

#include "library/object.h"
#include "workbench/common/job.h"

struct mlc_Study {
    Object object;
    Job job;
    mlc_Diagnostics diagnostics;
    mlc_Equivalence equivalence;
    mlc_GrammarDifference difference;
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
