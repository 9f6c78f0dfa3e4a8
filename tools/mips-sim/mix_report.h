// The report of `--mix`, appended to the caller's Text.
#pragma once

#include "base/text.h"
#include "library/mlc.h"

// A table for people, or with `is_for_scripts` a line `name: N` for each count.
void mix_report(mlc_Mix mix, bool is_for_scripts, Text *output);
