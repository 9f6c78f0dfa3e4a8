// Long options as rows of a table, from which come both `getopt_long`'s entries and the help.
#pragma once

#include <getopt.h>
#include <stdbool.h>

#include "base/text.h"

typedef struct {
    const char *name;
    const char *argument; // how the help writes it; NULL if there is none
    const char *help;     // to be translated
} OptionRow;

// The code of an entry is `first_code` plus the index of its row.
void option_table_describe(const OptionRow *rows, size_t count, struct option *entries,
                           int first_code);
void option_table_help(const OptionRow *rows, size_t count, Text *output);

// These read an option's argument. If it is wrong they give false, and say why in `problem`.

// One of the words of `choices`, as in "spim|mars": its index.
bool option_read_choice(const char *option, const char *argument, const char *choices,
                        uint32_t *index, Text *problem);
// A whole number up to `most`, which may end in K, M or G for a power of 1024.
bool option_read_amount(const char *option, const char *argument, uint64_t most, uint64_t *amount,
                        Text *problem);
