// Turns a file as people save it into plain UTF-8, and measures such text.
// Results are appended to the caller's Text.
#pragma once

#include "base/source.h"
#include "base/text.h"

// Whether the bytes are printable ASCII, tabs and LFs, which need no decoding. It is quick.
bool encoding_is_plain(const char *bytes, size_t length);
Encoding encoding_detect(const char *bytes, size_t length);

// Drops a byte-order mark and a final Ctrl-Z, and makes every line end in LF. A zero byte in a `#`
// comment becomes a blank.
// False if the bytes are not text.
bool encoding_decode(Encoding encoding, const char *bytes, size_t length, Text *decoded);

// The way back, for the rare caller that needs the bytes of a Windows-1252 file as they were.
void encoding_to_windows_1252(const char *utf8, size_t length, Text *encoded);

enum { UTF8_LONGEST = 4 };

// Each gives the character's size in bytes, or 0 if this is not a character.
size_t utf8_decode(const char *utf8, size_t length, int32_t *character);
size_t utf8_encode(int32_t character, char bytes[UTF8_LONGEST]);
// The character at `*cursor`, which then moves past it. A stray byte is read as U+FFFD.
int32_t utf8_next(const char **cursor, const char *end);
void utf8_append(Text *text, int32_t character);
// Joins each letter and the accents that follow it into one character, where Unicode has one.
// Gives false, and appends nothing, if the text has no loose accent. `shifts` grows in the arena.
bool utf8_compose(const char *utf8, size_t length, Text *composed, Arena *arena,
                  AccentShifts *shifts);
// The number of terminal cells that the text takes.
size_t utf8_width(const char *utf8, size_t length);

static inline bool utf8_is_continuation(char byte) {
    return ((uint8_t)byte & 0xc0) == 0x80;
}

// The offset of the character that holds this byte: where the text may be cut.
static inline size_t utf8_character_start(const char *utf8, size_t offset) {
    while (offset > 0 && utf8_is_continuation(utf8[offset]))
        offset--;
    return offset;
}
