// The files that `--csv` and `--junit` name.
#pragma once

#include "tools/grader/suite.h"

// To be asked before the first test, so that no results are lost. A refusal is reported.
bool reports_can_be_written(const TestOptions *options, Arena *arena, Diagnostics *diagnostics);
bool reports_take_standard_output(const TestOptions *options);
void reports_write(Context *context, const TestOptions *options, const Suite *suite,
                   Diagnostics *diagnostics);
