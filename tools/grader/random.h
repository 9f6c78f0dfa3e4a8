// `mlc test --random`: tries a compiler on generated programs, small ones first, and shrinks the
// first that it gets wrong. The abstract machine says what each program should do.
#pragma once

#include "tools/grader/test.h"

// Gives the exit status.
int random_test_command(Context *context, const TestOptions *options);
