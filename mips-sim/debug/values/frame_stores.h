// What an assembly routine has put in its frame, which no comment describes.
// The debugger finds it by replaying the call; without one, it is read from the routine's prologue.
// A FrameStores lives in the arena that is given.
#pragma once

#include "mips-sim/debug/values/frames.h"

enum { FRAME_WORDS_NAMED = 256 };

// The last store to a word since the routine was called.
typedef struct {
    uint32_t pc;     // 0 if there was none
    uint32_t source; // a number of register_file.h
    bool is_saving;  // that register is one to preserve, and still had the caller's value
} FrameStore;

typedef struct {
    AddressRange range; // from its `$sp` up to the caller's
    // One for each word from `first_address` to the top of the frame.
    uint32_t first_address, count;
    FrameStore *stores;
} FrameStores;

// With no store yet.
FrameStores frame_stores_create(Arena *arena, AddressRange range);
// The store at `pc` has written to that address. `is_unchanged` is about the register that it
// stored.
void frame_stores_note(FrameStores *frame, const Instruction *store, uint32_t pc, uint32_t address,
                       bool is_unchanged);

// An estimate, which is right for routines that only move `$sp` in their prologue and epilogue.
FrameStores frame_stores_from_prologue(Arena *arena, const Machine *machine, const Frame *frame);
