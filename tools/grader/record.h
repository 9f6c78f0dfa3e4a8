// `mlc test --record`: writes the expected files of cases from what our own compiler does.
#pragma once

#include "tools/grader/test.h"

// Gives the exit status: 0 only if the files of every case now say what its program does.
int record_command(Context *context, const TestOptions *options);
