// Appends registers and memory to the caller's Text, as MARS shows them after a run.
#pragma once

#include "base/text.h"
#include "library/mlc.h"

enum { INSPECTION_SIZE_LIMIT = 16 << 20 }; // bytes in a range of addresses, or in a dump

typedef enum {
    INSPECT_REGISTER,
    INSPECT_FLOAT_REGISTER,
    INSPECT_HI,
    INSPECT_LO,
    INSPECT_PC,
    INSPECT_MEMORY,
} InspectionKind;

typedef struct {
    InspectionKind kind;
    char name[sizeof "zero"]; // a register's, as it was written but without `$`
    uint32_t first, last;     // a register's number, or the addresses of the first and last words
} Inspection;

typedef enum { RADIX_HEXADECIMAL, RADIX_DECIMAL, RADIX_ASCII } Radix;

typedef struct {
    Radix radix;
    bool is_brief; // values only
} InspectionStyle;

// Reads `$t0`, `t0`, `$8`, `f2`, `hi` or `ADDRESS-ADDRESS`. False if it is none of these.
bool inspection_parse(const char *word, Inspection *inspection);
void inspection_render(const Inspection *inspection, InspectionStyle style, const mlc_Run *run,
                       Text *output);

// False where the program has no memory.
bool inspect_read_word(const mlc_Run *run, uint32_t address, uint32_t *word);
// The four bytes of a word as characters, the highest first.
void inspect_append_ascii(Text *output, uint32_t word);
