// Finds what an assembly routine has put in its frame, by replaying the routine from its call.
#pragma once

#include "mips-sim/debug/debugger/search.h"
#include "mips-sim/debug/values/frame_stores.h"

// False if the call is more than `reach` instructions back. Either way, the program is at the same
// moment afterwards. It only borrows the parts of the search, which may be under way.
bool frame_history(Arena *arena, const HistorySearch *search, const Frame *frame, uint64_t reach,
                   FrameStores *stores);
