// The regular expressions of `match: regex`, in the syntax that programmers know, which the
// workbench's is not. Matching takes time in step with the text. A pattern lives in its arena.
#pragma once

#include "base/arena.h"
#include "library/mlc.h"

enum { OUTPUT_PATTERN_STEP_LIMIT = 20000, OUTPUT_PATTERN_DEPTH_LIMIT = 100 };

typedef struct OutputPattern OutputPattern;

// NULL, with the reason in `*problem`, if it is wrong.
const OutputPattern *pattern_compile(Arena *arena, mlc_Bytes source, const char **problem);
// Whether it matches the whole text, or all of it but a final newline.
bool pattern_matches(Arena *scratch, const OutputPattern *pattern, mlc_Bytes text);
