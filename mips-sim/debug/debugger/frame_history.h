// What an assembly routine has put in its frame. No comment describes it, but the past does: the
// routine is replayed from its call. The result lives in the arena that is given.
#pragma once

#include "mips-sim/debug/debugger/search.h"

enum { FRAME_WORDS_SHOWN = 256 };

// The last store to a word since the routine was called.
typedef struct {
    uint32_t pc;     // 0 if there was none
    uint32_t source; // a number of register_file.h
    bool is_saving;  // that register is one to preserve, and still had the caller's value
} FrameStore;

typedef struct {
    AddressRange range; // from its `$sp` up to the caller's
    // One for each word from `first_address` to the top of the frame.
    uint32_t first_address, store_count;
    FrameStore *stores;
} FrameHistory;

// The program is back at the same moment afterwards.
FrameHistory frame_history(Arena *arena, const Traveller *traveller, const Frame *frame);
