// Lays bytes and instructions down in memory, section by section, and gives labels their addresses.
// A segment that overflows its room is reported, and halts the assembler.
#pragma once

#include "mips-sim/asm/assembler.h"

void layout_start(Assembler *assembler);
// Moves the memory into the Image.
void layout_finish(Assembler *assembler);

void layout_switch(Assembler *assembler, Section section);
// Goes on at that address in the current section.
void layout_move_to(Assembler *assembler, uint32_t address, Span span);
// The same for `.org`, whose number is an address or an offset.
void layout_set_origin(Assembler *assembler, uint32_t number, Span span);

static inline uint32_t layout_address(const Assembler *assembler) {
    return assembler->layout.addresses[assembler->layout.section];
}

static inline bool layout_is_in_text(const Assembler *assembler) {
    return segment_is_text((SegmentKind)assembler->layout.section);
}

void layout_place_label(Assembler *assembler, AsmSymbol *label);
// The labels just before move too. `alignment` is a power of two.
void layout_align(Assembler *assembler, uint32_t alignment);
// Takes `size` bytes, all zeros. False if there is no room.
bool layout_reserve(Assembler *assembler, uint64_t size, Content content);
// Reserves room for `count` copies of the bytes, and fills it.
void layout_emit(Assembler *assembler, const void *bytes, size_t size, uint32_t count,
                 Content content);
void layout_emit_instruction(Assembler *assembler, uint32_t word);

// Changes what was reserved.
void layout_write(Assembler *assembler, uint32_t address, const void *bytes, size_t size);
// Clears some bits of an instruction, and then sets some.
void layout_patch_instruction(Assembler *assembler, uint32_t address, uint32_t cleared,
                              uint32_t added);
bool layout_is_text_address(const Assembler *assembler, uint32_t address);
