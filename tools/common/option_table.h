// Options as rows of a table, from which come their reading, their checks and their help.
#pragma once

#include <stdbool.h>

#include "base/text.h"

// Without either of the first two traits, an option may be repeated with no message.
enum {
    OPTION_ONCE = 1 << 0,                 // a second value is refused
    OPTION_LAST_COUNTS = 1 << 1,          // a second value replaces the first, with a warning
    OPTION_ARGUMENT_IS_OPTIONAL = 1 << 2, // then it must be in the option's own word
    OPTION_NEEDS_LONGER_PREFIX = 1
                                 << 3, // it leaves to the other options the prefixes that they had
    OPTION_MAY_TAKE_RANGE = 1 << 4,    // an optional argument may be the next word, if it is N-M
    OPTION_FIRST_NEED = 1 << 5,        // from here on, the bits of a command's OptionLacks
};

typedef struct {
    const char *name;     // NULL if it has only a letter
    const char *argument; // how the help writes it; NULL if there is none
    char letter;          // 0 if it has only a name
    uint32_t traits;
    const char *help; // to be translated
} OptionRow;

void option_table_help(const OptionRow *rows, size_t count, Text *output);

// These read an option's argument. If it is wrong they give false, and say why in `problem`.

// One of the words of `choices`, as in "spim|mars": its index.
bool option_read_choice(const char *option, const char *argument, const char *choices,
                        uint32_t *index, Text *problem);
// A whole number up to `most`, which may end in K, M or G for a power of 1024.
bool option_read_amount(const char *option, const char *argument, uint64_t most, uint64_t *amount,
                        Text *problem);
