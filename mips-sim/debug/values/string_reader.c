#include "mips-sim/debug/values/string_reader.h"

#include "mips-sim/machine/access.h"

enum { END_OF_STRING = -1 };

static bool is_declared_text(DebugValue value) {
    return value_is(value, ANNOTATED_STRING) ||
           (value.is_array && !value.type && value.scalar == SCALAR_TEXT);
}

static bool may_hold_text(DebugValue value) {
    return is_declared_text(value) || (value.is_array && !value.type);
}

bool values_compare_as_strings(DebugValue left, DebugValue right) {
    return left.string || right.string || (is_declared_text(left) && may_hold_text(right)) ||
           (may_hold_text(left) && is_declared_text(right));
}

// A compiled array has a word for each character.
static bool open_array(DebugValue array, StringReader *reader) {
    reader->address = array.address;
    reader->stride = array.type ? 4 : 1;
    reader->remaining = value_size(array) / reader->stride;
    return !array.type || array.type->kind == ANNOTATED_INTEGER ||
           array.type->kind == ANNOTATED_CHARACTER;
}

bool string_reader_open(const Machine *machine, DebugValue value, StringReader *reader) {
    *reader = (StringReader){machine, value.string, 0, 1, value.length, !value.string};
    uint64_t bits;
    if (value.string)
        return true;
    if (value.is_array)
        return open_array(value, reader);
    if ((value.type && !value_is(value, ANNOTATED_STRING)) || value_is_real(value) ||
        value_size(value) != 4 || !value_read(machine, value, &bits))
        return false;
    reader->address = (uint32_t)bits;
    reader->remaining = UINT32_MAX;
    // A compiled string has its length in the word before it.
    if (value.type && access_peek_word(machine, reader->address - 4, &reader->remaining))
        reader->ends_at_zero = false;
    return true;
}

static int next_character(StringReader *reader) {
    uint8_t byte;
    if (reader->remaining == 0)
        return END_OF_STRING;
    if (reader->literal)
        byte = (uint8_t)reader->literal[reader->address];
    else if (!access_peek(reader->machine, reader->address, &byte, 1))
        return END_OF_STRING;
    reader->address += reader->stride;
    reader->remaining--;
    return byte == 0 && reader->ends_at_zero ? END_OF_STRING : byte;
}

int string_reader_compare(StringReader *first, StringReader *second) {
    for (;;) {
        int left = next_character(first), right = next_character(second);
        if (left != right || left == END_OF_STRING)
            return left - right;
    }
}
