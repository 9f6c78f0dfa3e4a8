// Translated code checks no address against the regions: the host's own protection does, and this
// module turns its SIGSEGV into an exit, after which `machine_step` does the access properly.
//
// A signal's handler belongs to the whole process. Any other SIGSEGV goes to the earlier handler.
#pragma once

#include "mips-sim/engines/native/cache.h"

// Installs the handler, for the calling thread among others. False if the host refuses.
bool guard_install(void);

// Runs translated code from the CodeContext. True if it was a bad access that ended it.
bool guard_run(const Cache *cache);
