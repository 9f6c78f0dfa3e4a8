// Making folders. Its conventions are those of host.h.
#pragma once

#include <stdbool.h>

// The folder above must exist.
bool host_make_folder(const char *path);
