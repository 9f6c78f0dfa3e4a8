// Makes a program smaller for as long as it stays interesting.
//
// It knows nothing of any language but words and brackets: it proposes cuts, most of which make
// the program invalid, and lets the test sort them out.
#pragma once

#include "compiler/random/sample.h"

typedef bool Interest(const Sample *sample, void *context);

// Changes the sample's source, and leaves its input alone.
void sample_reduce(Sample *sample, Interest *is_interesting, void *context);
// Drops the end of its input.
void sample_reduce_input(Sample *sample, Interest *is_interesting, void *context);
