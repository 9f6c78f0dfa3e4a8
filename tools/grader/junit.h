// Results in JUnit's XML, which CI services and grading platforms read.
#pragma once

#include "tools/grader/suite.h"

// Appends the report to the caller's Text. When grading, each program is a suite of its own.
void junit_render(const Suite *suite, Text *output);
