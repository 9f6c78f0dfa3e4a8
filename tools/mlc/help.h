// The answers to `--help`, `--version` and `--list-passes`, at the end of the caller's Text.
#pragma once

#include "tools/mlc/options.h"

void help_answer(const Options *options, Text *output);
