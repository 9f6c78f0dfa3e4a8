// Marks every submission of a roster, in parallel, and writes the reports.
#pragma once

#include "tools/grader/grade/grade.h"
#include "tools/grader/grade/roster.h"

// Errors go to the roster's diagnostics. After an interrupt, it reports what it has finished and
// ends the process.
void class_mark(const GradeOptions *options, const mlc_Assignment *assignment,
                const Roster *roster);
