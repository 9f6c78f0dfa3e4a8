// Reads lists of `KEY=VALUE`, by a table of the keys. A KeyReader borrows what it points to.
// A function that gives false has added a sentence to the problem.
#pragma once

#include "base/text.h"

#define KEY_NOT_GIVEN UINT32_MAX

// A value is one of the `choices`, as in "on|off", and then stands for its index. Or it is a number
// from `least` to `most`, which may end in K or M. With both, the indexes must be below `least`.
typedef struct {
    const char *name, *choices;
    uint32_t least, most;
    bool is_power_of_two;
} Key;

typedef struct {
    const char *option; // for messages
    const Key *keys;
    uint32_t key_count;
    Text *problem;
} KeyReader;

// Fills `values`, which has one for each key.
bool keys_read(const KeyReader *reader, const char *text, uint32_t *values);
// These read the `length` bytes of one name, or of one value.
bool keys_find(const KeyReader *reader, const char *name, size_t length, uint32_t *index);
bool keys_read_value(const KeyReader *reader, const Key *key, const char *text, size_t length,
                     uint32_t *value);

// Appends `KEY=VALUE`, after a comma unless the output is empty.
void keys_write(const Key *key, uint32_t value, Text *output);

static inline uint32_t key_or(uint32_t value, uint32_t usual) {
    return value == KEY_NOT_GIVEN ? usual : value;
}
