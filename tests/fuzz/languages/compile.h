// What the targets of the languages do with their input: show a view of it, compile it at two
// levels, and compare the runs with that of the abstract machine. A finding aborts.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/context.h"

int fuzz_compile(Context *context, const char *language, const uint8_t *bytes, size_t length);
