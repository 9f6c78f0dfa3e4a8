// What an expression stands for: a number, a register, or a part of memory with its type.
// A DebugValue is a plain value. Unless it is a number, it names a place and is read only when
// asked.
#pragma once

#include "mips-sim/machine/machine.h"

typedef enum { STORAGE_NONE, STORAGE_MEMORY, STORAGE_REGISTER } Storage;

// What a value is when no compiler has said.
typedef enum {
    SCALAR_WORD,
    SCALAR_HALF,
    SCALAR_BYTE,
    SCALAR_TEXT,
    SCALAR_FLOAT,
    SCALAR_DOUBLE,
    SCALAR_ADDRESS
} ScalarType;

typedef struct {
    Storage storage;
    uint32_t address; // or a number of register_file.h
    double number;    // with no storage; a double holds any word exactly
    // Of an array, these two describe an element. `scalar` counts only if `type` is NULL.
    const AnnotatedType *type;
    ScalarType scalar;
    bool is_array;
    uint32_t length;
    const char *string; // the `length` bytes of a string in quotes, which has no storage
} DebugValue;

DebugValue value_of_word(uint32_t word, ScalarType scalar);
DebugValue value_of_register(uint32_t number);
// The same, but `$f2` is the pair of `$f2` and `$f3` if the program only computes with it so.
DebugValue value_of_named_register(const Machine *machine, uint32_t number);
// Its directive tells its type. A label of code stands for its address.
DebugValue value_of_label(const ImageSymbol *symbol);
DebugValue value_at(const Machine *machine, const AnnotatedType *type, uint32_t address);

static inline bool value_is(DebugValue value, AnnotatedTypeKind kind) {
    return !value.is_array && value.type && value.type->kind == kind;
}

static inline bool value_is_aggregate(DebugValue value) {
    return value.is_array || value_is(value, ANNOTATED_RECORD);
}

static inline bool value_is_real(DebugValue value) {
    return !value.is_array && !value.type &&
           (value.scalar == SCALAR_FLOAT || value.scalar == SCALAR_DOUBLE);
}

// In bytes; at most UINT32_MAX.
uint32_t value_size(DebugValue value);
DebugValue value_element(const Machine *machine, DebugValue array, uint32_t index);
DebugValue value_field(const Machine *machine, DebugValue record, const AnnotatedField *field);

// The bits of a value that is no aggregate. False if there is no memory there.
bool value_read(const Machine *machine, DebugValue value, uint64_t *bits);
// The number that such bits mean, and the way back.
double value_number_of(DebugValue value, uint64_t bits);
uint64_t value_bits_of(DebugValue value, double number);

// The bytes of the page around an address, or NULL if the program has not touched it.
const uint8_t *value_page_at(const Machine *machine, uint32_t address);

// value_text.c

enum { ELEMENTS_SHOWN = 1000 };

typedef struct {
    char format;   // gdb's letter, or 0 for the natural way
    bool is_brief; // it has to fit in a part of a line
} Style;

void value_show(const Machine *machine, DebugValue value, Style style, Text *output);
// A value that is no aggregate, as if it held these bits.
void value_show_bits(const Machine *machine, DebugValue value, uint64_t bits, Style style,
                     Text *output);
// `0x10010004 <table+4>`
void value_show_address(const Machine *machine, uint32_t address, Text *output);
// Quotes at most `limit` bytes. Gives how many were read, with the zero if that was to end them.
uint32_t value_show_string(const Machine *machine, uint32_t address, uint32_t limit,
                           bool ends_at_zero, Text *output);
