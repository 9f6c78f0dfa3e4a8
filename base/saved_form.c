#include "base/saved_form.h"

#include <string.h>

#include "base/encoding.h"

enum { BYTE_ORDER_MARK = 0xfeff, FIRST_SURROGATE = 0xd800, FIRST_LOW_SURROGATE = 0xdc00 };

typedef struct {
    Encoding encoding;
    bool is_big_endian, has_mark;
    const char *line_end;
} SavedForm;

static bool starts_with(const char *bytes, size_t size, const char *mark) {
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

// A byte, or in UTF-16 two; 0 past the end.
static uint32_t unit_at(const SavedForm *form, const char *bytes, size_t size, size_t index) {
    const uint8_t *units = (const uint8_t *)bytes;
    if (form->encoding != ENCODING_UTF16)
        return index < size ? units[index] : 0;
    if (index >= size / 2)
        return 0;
    return (uint32_t)units[2 * index + !form->is_big_endian] << 8 |
           units[2 * index + form->is_big_endian];
}

static const char *commonest_line_end(const SavedForm *form, const char *bytes, size_t size) {
    size_t feeds = 0, returns = 0, pairs = 0;
    for (size_t index = 0; index < size; index++) {
        uint32_t unit = unit_at(form, bytes, size, index);
        feeds += unit == '\n';
        returns += unit == '\r';
        pairs += unit == '\r' && unit_at(form, bytes, size, index + 1) == '\n';
    }
    if (feeds - pairs >= MAXIMUM(pairs, returns - pairs))
        return "\n";
    return pairs >= returns - pairs ? "\r\n" : "\r";
}

static SavedForm form_of(const char *bytes, size_t size) {
    SavedForm form = {.encoding = encoding_detect(bytes, size)};
    if (form.encoding == ENCODING_UTF16) {
        form.is_big_endian = starts_with(bytes, size, "\xfe\xff") || !bytes[0];
        form.has_mark = unit_at(&form, bytes, size, 0) == BYTE_ORDER_MARK;
    } else {
        form.has_mark = starts_with(bytes, size, "\xef\xbb\xbf");
    }
    form.line_end = commonest_line_end(&form, bytes, size);
    return form;
}

static void append_utf16_unit(const SavedForm *form, int32_t unit, Text *output) {
    char bytes[2];
    bytes[form->is_big_endian] = (char)unit;
    bytes[!form->is_big_endian] = (char)(unit >> 8);
    text_append_bytes(output, bytes, sizeof bytes);
}

static void append_character(const SavedForm *form, int32_t character, Text *output) {
    char utf8[UTF8_LONGEST];
    if (form->encoding == ENCODING_UTF8) {
        utf8_append(output, character);
    } else if (form->encoding == ENCODING_WINDOWS_1252) {
        encoding_to_windows_1252(utf8, utf8_encode(character, utf8), output);
    } else if (character <= UINT16_MAX) {
        append_utf16_unit(form, character, output);
    } else {
        append_utf16_unit(form, FIRST_SURROGATE | (character - 0x10000) >> 10, output);
        append_utf16_unit(form, FIRST_LOW_SURROGATE | (character & 0x3ff), output);
    }
}

void saved_form_append(const char *saved, size_t saved_size, const Text *text, Text *output) {
    SavedForm form = form_of(saved, saved_size);
    if (form.has_mark)
        append_character(&form, BYTE_ORDER_MARK, output);
    const char *next = text_string(text), *end = next + text->length;
    while (next < end) {
        int32_t character = utf8_next(&next, end);
        if (character != '\n')
            append_character(&form, character, output);
        else
            for (const char *each = form.line_end; *each; each++)
                append_character(&form, *each, output);
    }
}
