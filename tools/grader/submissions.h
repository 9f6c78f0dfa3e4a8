// Finds what a class has handed in. No student is left without a row: a file or a folder that
// cannot be run is a submission too, with its problem. All lives in the search's arena.
#pragma once

#include "tools/grader/search.h"

typedef struct {
    const char *path;
    const char *problem;        // why it cannot be run, or NULL
    const char *student_folder; // the folder of the class that it was found in, or NULL
    bool is_among_classmates;   // it has no such folder, and other programs lie beside it
} Submission;

typedef VECTOR(Submission) Submissions;

Submissions submissions_find(const CaseSearch *search);
