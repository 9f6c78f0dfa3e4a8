// Places in a file as it was saved, which is how an editor counts them. A Source's own offsets are
// those of its decoded text, where line ends, accents and most characters may have another size.
#pragma once

#include "base/source.h"

typedef struct {
    uint32_t offset;       // in bytes
    uint32_t line, column; // from 1; a column is a code point
    uint32_t column_utf16; // from 1, in units of UTF-16
} SavedPosition;

// For a source that was just decoded from these bytes. The table and a copy of them live in the
// arena. With it, no question takes a time that grows with the length of a line.
const PositionTable *position_table(Arena *arena, const Source *source, const char *bytes,
                                    size_t length);

SavedPosition position_of(const Source *source, uint32_t offset);
// The same offset, without the search for its line.
uint32_t position_saved_offset(const Source *source, uint32_t offset);
// The way back. An offset inside a character gives its start, and one past the end gives the end.
uint32_t position_offset(const Source *source, uint32_t saved_offset);
