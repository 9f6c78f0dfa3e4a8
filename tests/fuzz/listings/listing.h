// Takes IR or code of the abstract machine through all that the library does with it. The IR is
// verified after each pass, and a program that is accepted must assemble.
#pragma once

#include <stddef.h>
#include <stdint.h>

int fuzz_listing(const char *name, const uint8_t *bytes, size_t length);
