#include "base/position.h"

#include <string.h>

#include "base/encoding.h"

enum { STRIDE = 128 }; // bytes of decoded text from one checkpoint to the next

typedef struct {
    uint32_t decoded;
    SavedPosition saved;
} Cursor;

struct PositionTable {
    const char *bytes;
    uint32_t length;
    Cursor *checkpoints; // at the first character of each stride
    uint32_t checkpoint_count;
};

static bool is_saved_as(const PositionTable *table, uint32_t offset, const char *bytes,
                        uint32_t size) {
    return offset + size <= table->length && memcmp(table->bytes + offset, bytes, size) == 0;
}

// The size in the saved file of the character at the cursor, which has `size` bytes once decoded.
static uint32_t saved_size(const Source *source, const PositionTable *table, const Cursor *cursor,
                           uint32_t size) {
    const char *character = source->text + cursor->decoded;
    uint32_t offset = cursor->saved.offset;
    if (source->encoding == ENCODING_UTF16) {
        bool is_pair = *character == '\n' && (is_saved_as(table, offset, "\r\0\n\0", 4) ||
                                              is_saved_as(table, offset, "\0\r\0\n", 4));
        return is_pair || size == UTF8_LONGEST ? 4 : 2;
    }
    if (size == 1)
        return *character == '\n' && is_saved_as(table, offset, "\r\n", 2) ? 2 : 1;
    bool is_utf8 = source->encoding == ENCODING_UTF8 && is_saved_as(table, offset, character, size);
    return is_utf8 ? size : 1;
}

// Moves over a character. Without a table, the text is taken to be as it was saved.
static inline void advance(const Source *source, const PositionTable *table, Cursor *cursor) {
    const char *character = source->text + cursor->decoded;
    uint32_t size = 1;
    while (utf8_is_continuation(character[size]))
        size++;
    SavedPosition *saved = &cursor->saved;
    saved->offset += table ? saved_size(source, table, cursor, size) : size;
    cursor->decoded += size;
    saved->column++;
    saved->column_utf16 += size == UTF8_LONGEST ? 2 : 1;
    if (*character == '\n')
        *saved = (SavedPosition){saved->offset, saved->line + 1, 1, 1};
}

static uint32_t byte_order_mark_size(const Source *source, const PositionTable *table) {
    if (source->encoding != ENCODING_UTF16)
        return is_saved_as(table, 0, "\xef\xbb\xbf", 3) ? 3 : 0;
    return is_saved_as(table, 0, "\xff\xfe", 2) || is_saved_as(table, 0, "\xfe\xff", 2) ? 2 : 0;
}

const PositionTable *position_table(Arena *arena, const Source *source, const char *bytes,
                                    size_t length) {
    PositionTable *table = NEW(arena, PositionTable);
    uint32_t count = source->length / STRIDE + 1;
    *table = (PositionTable){arena_string(arena, bytes, length), (uint32_t)length,
                             NEW_ARRAY(arena, Cursor, count), count};
    Cursor cursor = {0, {byte_order_mark_size(source, table), 1, 1, 1}};
    for (uint32_t index = 0; index < count; index++) {
        while (cursor.decoded < index * STRIDE)
            advance(source, table, &cursor);
        table->checkpoints[index] = cursor;
    }
    return table;
}

static Cursor start_of_line(const Source *source, uint32_t offset) {
    uint32_t line = source_line_number(source, offset), start = source_line(source, line).start;
    return (Cursor){start, {start, line, 1, 1}};
}

SavedPosition position_of(const Source *source, uint32_t offset) {
    offset = source_uncomposed_offset(source, MINIMUM(offset, source->length));
    source = source->uncomposed;
    const PositionTable *table = source->positions;
    Cursor cursor = table ? table->checkpoints[offset / STRIDE] : start_of_line(source, offset);
    if (source->is_plain) {
        uint32_t column = offset - cursor.decoded + 1;
        return (SavedPosition){offset, cursor.saved.line, column, column};
    }
    while (cursor.decoded < offset)
        advance(source, table, &cursor);
    return cursor.saved;
}

uint32_t position_saved_offset(const Source *source, uint32_t offset) {
    bool is_as_saved = source->uncomposed == source && source->is_plain;
    return is_as_saved ? MINIMUM(offset, source->length) : position_of(source, offset).offset;
}

static uint32_t decoded_offset(const Source *source, uint32_t saved_offset) {
    const PositionTable *table = source->positions;
    if (!table)
        return MINIMUM(saved_offset, source->length);
    uint32_t low = 0, high = table->checkpoint_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (table->checkpoints[middle].saved.offset <= saved_offset)
            low = middle;
        else
            high = middle;
    }
    Cursor cursor = table->checkpoints[low];
    for (Cursor next = cursor; cursor.decoded < source->length; cursor = next) {
        advance(source, table, &next);
        if (next.saved.offset > saved_offset)
            break;
    }
    return cursor.decoded;
}

uint32_t position_offset(const Source *source, uint32_t saved_offset) {
    return source_composed_offset(source, decoded_offset(source->uncomposed, saved_offset));
}
