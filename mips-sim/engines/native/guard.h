// Translated code checks no address against the regions: the host's own protection does, and this
// module turns its fault into an exit, after which `machine_step` does the access properly.
#pragma once

#include "mips-sim/engines/native/cache.h"

// Runs translated code from the CodeContext. True if it was a bad access that ended it.
bool guard_run(const Cache *cache);
