// The compiler walks its trees by recursion, and a long expression is a tall tree: 200,000 terms
// need more stack than a process starts with. This gives a call as much as its source can need.
#pragma once

#include <stddef.h>

#include "base/context.h"

void call_on_deep_stack(Context *context, size_t source_length, void (*function)(void *),
                        void *argument);
