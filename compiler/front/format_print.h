// Writes a source as its Plan says, at the end of the caller's Text.
#pragma once

#include "compiler/front/format_plan.h"

enum { FORMAT_LINE_WIDTH = 100 };

void format_print(const Plan *plan, const Source *source, Text *output);
