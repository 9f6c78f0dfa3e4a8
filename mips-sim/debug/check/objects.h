// The labelled objects of the data segment, and which of them an address was made from.
//
// An address alone cannot show an overrun: the word after one array is a fine word of the next. So
// each register carries the label that its value came from, through additions and subtractions.
// The lists live in the arena given to `objects_find`.
#pragma once

#include "base/map.h"
#include "mips-sim/image/image.h"
#include "mips-sim/machine/fault.h"

// 0 for a plain number, ONE_LABEL plus the index of a symbol for an address made from it. Pointers
// add and subtract as their values do, so `end - start` is a plain number again.
typedef uint64_t Pointer;
#define ONE_LABEL ((Pointer)1 << 32)

typedef struct {
    const Image *image;
    // By kind of access, then by symbol: where an overrun starts, or UINT32_MAX if none does.
    uint32_t *ends[ACCESS_WRITE + 1];
    Pointer *named;    // by ImageLine: the label that the statement names
    uint32_t data_end; // of all that is declared
} Objects;

Objects objects_find(Arena *arena, const Image *image);

// The object that an access overruns, or NULL.
static inline const ImageSymbol *objects_overrun(const Objects *objects, Pointer pointer,
                                                 uint32_t address, AccessKind kind) {
    Pointer index = pointer - ONE_LABEL;
    bool is_past = index < objects->image->symbols.count && address >= objects->ends[kind][index] &&
                   address < objects->data_end;
    return is_past ? &objects->image->symbols.items[index] : NULL;
}

bool objects_is_single_number(const ImageSymbol *object);
// The object that holds an address, or NULL.
const ImageSymbol *objects_at(const Objects *objects, uint32_t address);
Pointer objects_pointer_to(const Objects *objects, const ImageSymbol *object);
