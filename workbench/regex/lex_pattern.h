// Reads a pattern of Lex, as flex does. The tree lives in the arena given.
#pragma once

#include "base/diagnostics.h"
#include "base/map.h"
#include "workbench/regex/expression.h"

// Counts and definitions multiply a pattern, so its size in letters and operators has a limit.
enum { PATTERN_SIZE_LIMIT = 1000000 };

// head/trail, where `head$` is `head/\n`.
typedef struct {
    Span span;
    const Regex *head, *trail; // `trail` is NULL if there is none
    bool is_anchored;          // by `^`
    bool ends_line;            // with `$`
    // NO_NUMBER if flex takes the length to vary, as it does after any `|` or repetition.
    uint32_t head_length, trail_length;
} LexPattern;

typedef struct {
    Span name, text;
    bool is_open; // it is being read, so a use of it would be circular
    bool is_faulty;
} LexDefinition;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Map definitions; // from a name to its LexDefinition
    bool is_caseless;
    bool reads_bytes; // as a scanner does, which a blank ends. Else it reads characters
} LexDialect;

// Reads from the start of `text`. False after reporting an error; the span is set even then.
bool lex_pattern_read(LexDialect *dialect, Span text, LexPattern *pattern);
// The length of the name of a definition or a condition that starts a text, or 0.
uint32_t lex_name_length(const char *text);
// The next byte of a scanner's file as its tool would see it: in Windows-1252, `é` is one byte.
uint8_t lex_take_byte(Context *context, const Source *source, const char **cursor);
