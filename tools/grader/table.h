// A class's results: a row for each program, a column for each case, and each program's total.
// They are appended to the caller's Text.
#pragma once

#include "tools/grader/suite.h"

void grades_as_table(const Suite *suite, Text *output);
void grades_as_csv(const Suite *suite, Text *output);
