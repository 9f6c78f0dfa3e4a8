// `mlc test --compiler`: a shell command compiles each source, and we run its assembly.
#pragma once

#include "tools/grader/judge.h"

// Before any test: the judge's `rejected_suffixes`, which live in the arena.
Strings own_compiler_find_rejected_suffixes(const Judge *judge, Arena *arena);

Verdict own_compiler_judge(Attempt *attempt);
