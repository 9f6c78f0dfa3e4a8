// Makes a program smaller for as long as it stays interesting.
//
// It knows nothing of either language but words and brackets: it proposes cuts, most of which make
// the program invalid, and lets the test sort them out.
#pragma once

#include "tests/tools/campaign/sample.h"

typedef bool Interest(const Sample *sample, void *context);

// Changes the sample's source, and leaves its input alone.
void reduce(Sample *sample, Interest *is_interesting, void *context);
