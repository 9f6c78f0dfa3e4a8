// The core tree as an Outline, for `--emit core`. docs/phases.md describes its labels.
#pragma once

#include "base/outline.h"
#include "compiler/core/core.h"

// The outline lives in the arena. Each node has the span of its statement, or else of its line.
Outline *core_outline(Arena *arena, const CoreProgram *program);

extern const char *const core_builtin_names[CORE_EXIT + 1];
