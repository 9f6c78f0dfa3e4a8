// Reads a command line by tables of options. Every command of `mlc` and `mips-sim` uses it.
//
// The syntax is GNU's: `--name value`, `--name=value`, any prefix that only one name has, and
// letters that may be joined, as in `-wS` and `-j4`. A reader borrows the words and the rows; all
// else lives in its arena. A function that gives false has added a sentence to `words.problem`.
#pragma once

#include "base/vector.h"
#include "tools/common/option_table.h"

// The words that are still to be read.
typedef struct {
    char **next, **end;
    Text *problem;
} Words;

// An option that a command knows, or that was given. `code` is the command's own number for it.
typedef struct {
    const OptionRow *row;
    uint32_t code;
    const char *name;     // in full, with its dashes
    const char *argument; // or NULL
} OptionUse;

typedef struct {
    Arena *arena;
    Words words;
    const char *missing_argument; // a message in place of the usual one, with `%s` for the option
    VECTOR(OptionUse) known, given;
    VECTOR(const char *) warnings; // about options that have no effect
    const char *word;              // the last one that was read
    const char *letters;           // what is left of it, if it joins several
} OptionReader;

// The codes of the rows count up from `first_code`.
void option_reader_add(OptionReader *reader, const OptionRow *rows, size_t count,
                       uint32_t first_code);

typedef enum {
    WORD_OPTION,  // it is the last of `given`
    WORD_OPERAND, // it is `word`
    WORD_END,     // no word is left, or `--` was read
    WORD_UNKNOWN, // these two have added a sentence to the problem
    WORD_WRONG,
} WordKind;

WordKind option_reader_next(OptionReader *reader);
// Says that there is no such option, and which may have been meant. Gives false.
bool option_reader_refuse_unknown(OptionReader *reader, const char *word);

// Something that options may need, and that this command line may lack: a run, a pass, a file.
typedef struct {
    uint32_t need; // a bit of `OptionRow.traits`
    bool is_lacking;
    bool is_harmless;    // the option merely has no effect, so it gets a warning
    const char *message; // to be translated, with `%s` for the option
} OptionLack;

// No option may be ignored in silence: each that needs what is lacking is refused or warned of.
bool option_reader_check(OptionReader *reader, const OptionLack *lacks, size_t count);
// A line for each warning, on standard error.
void option_reader_print_warnings(const OptionReader *reader, const char *command);
