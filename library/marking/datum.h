// A value that a case gives to a routine, or expects of it. Its parts live in an arena.
#pragma once

#include "base/text.h"
#include "base/vector.h"
#include "library/mlc.h"

typedef enum {
    DATUM_INTEGER,
    DATUM_FLOAT,
    DATUM_DOUBLE,
    // These are blocks of memory, for which a register or a word of a list holds the address.
    DATUM_STRING,
    DATUM_LIST,
    DATUM_BYTES,
    DATUM_HALVES,
    DATUM_SPACE,
    DATUM_UNREADABLE, // what was found at an address where the program has no memory
} DatumKind;

typedef struct Datum Datum;
typedef VECTOR(Datum) Data;

struct Datum {
    DatumKind kind;
    uint32_t word; // an integer, the size of a space, or an unreadable address
    double real;
    mlc_Bytes text;
    Data items;
};

static inline bool datum_is_block(const Datum *datum) {
    return datum->kind >= DATUM_STRING;
}

// The bytes that an item takes in its list. It is aligned on as many.
uint32_t datum_item_size(const Datum *list, const Datum *item);
// Of a block: a string has its final zero.
uint64_t datum_size(const Datum *block);
// What stands for a number in a register or in memory.
uint64_t datum_bits(const Datum *number);

// What a run has for those bits, or at that address, read in the shape of another datum.
Datum datum_of_bits(Arena *arena, const mlc_Run *run, const Datum *shape, uint64_t bits);
Datum datum_at(Arena *arena, const mlc_Run *run, const Datum *shape, uint32_t address);

bool datum_equals(const Datum *expected, const Datum *got, double tolerance);

// For people, and cut short if it is long. A list is shown from its item `first`.
void datum_show(const Datum *datum, uint32_t first, Text *output);
// Whole, as an assignment's file has it.
void datum_write(const Datum *datum, Text *output);
// A text in double quotes, or `{hex: ...}` if it is not UTF-8.
void datum_write_bytes(mlc_Bytes bytes, Text *output);
bool bytes_are_utf8(mlc_Bytes bytes);
