// The two files of SPIM's `-dump` and `-full_dump`, in SPIM's layout.
#pragma once

#include "mips-sim/image/image.h"

void spim_dump_text(const Image *image, bool has_kernel, Text *output);
void spim_dump_data(const Image *image, bool has_kernel, Text *output);
