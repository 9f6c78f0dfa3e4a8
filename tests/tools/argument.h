// The numbers on a tool's command line.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// False unless the whole text is a decimal number of at most `greatest`.
bool argument_number(const char *text, uint64_t greatest, uint64_t *value);
