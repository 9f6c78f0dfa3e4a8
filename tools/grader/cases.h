// Reads the folder of `--cases`, and warns of all in it that may have been meant as a case.
#pragma once

#include "tools/grader/search.h"

typedef struct {
    Strings stems;      // the path of each case's files, without their suffix
    Strings data_files; // for programs to open or include
} Cases;

Cases cases_find(const CaseSearch *search);

// Warns if this file, in a test suite or among the cases, is meant for a case that will not run.
void cases_warn_if_stray(const CaseSearch *search, const char *path);
