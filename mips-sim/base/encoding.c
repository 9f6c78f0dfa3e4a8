#include "mips-sim/base/encoding.h"

#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT_CHARACTER = 0xfffd, CONTROL_Z = 0x1a };

int32_t utf8_next(const char **cursor, const char *end) {
    int32_t character;
    ssize_t size = utf8proc_iterate((const uint8_t *)*cursor, end - *cursor, &character);
    *cursor += size > 0 ? size : 1;
    return size > 0 ? character : REPLACEMENT_CHARACTER;
}

void utf8_append(Text *text, int32_t character) {
    uint8_t bytes[4];
    text_append_bytes(text, (char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
}

size_t utf8_width(const char *utf8, size_t length) {
    size_t width = 0;
    for (const char *end = utf8 + length; utf8 < end;)
        width += (size_t)utf8proc_charwidth(utf8_next(&utf8, end));
    return width;
}

static bool is_utf8(const char *bytes, size_t length) {
    for (const char *end = bytes + length; bytes < end;) {
        const char *start = bytes;
        if ((uint8_t)*bytes < 0x80)
            bytes++;
        else if (utf8_next(&bytes, end) == REPLACEMENT_CHARACTER && bytes == start + 1)
            return false;
    }
    return true;
}

static bool starts_with(const char *bytes, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

// Without a mark, UTF-16 shows by the zero half of its first two characters.
static const char *utf16_variant(const char *bytes, size_t length) {
    bool has_two = length >= 4 && length % 2 == 0;
    if (starts_with(bytes, length, "\xff\xfe") ||
        (has_two && bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xfe\xff") ||
        (has_two && !bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return "UTF-16BE";
    return NULL;
}

Encoding encoding_detect(const char *bytes, size_t length) {
    if (utf16_variant(bytes, length))
        return ENCODING_UTF16;
    return is_utf8(bytes, length) ? ENCODING_UTF8 : ENCODING_WINDOWS_1252;
}

// Converts as far as it can, and gives the number of bytes that it read.
static size_t convert(const char *from, const char *to, const char *bytes, size_t length,
                      Text *output) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return 0;
    char *input = (char *)bytes;
    size_t left = length, left_before;
    do {
        char block[1 << 12], *next = block;
        size_t room = sizeof block;
        left_before = left;
        iconv(converter, &input, &left, &next, &room);
        text_append_bytes(output, block, (size_t)(next - block));
    } while (left && left < left_before);
    iconv_close(converter);
    return length - left;
}

// Five bytes mean nothing in Windows-1252. Like Windows, we give them the code of their value.
static void decode_windows_1252(const char *bytes, size_t length, Text *decoded) {
    for (const char *end = bytes + length; bytes < end;) {
        bytes += convert("CP1252", "UTF-8", bytes, (size_t)(end - bytes), decoded);
        if (bytes < end)
            utf8_append(decoded, (uint8_t)*bytes++);
    }
}

void encoding_to_windows_1252(const char *utf8, size_t length, Text *encoded) {
    for (const char *end = utf8 + length; utf8 < end;) {
        utf8 += convert("UTF-8", "CP1252", utf8, (size_t)(end - utf8), encoded);
        if (utf8 < end)
            text_append_character(encoded, (char)utf8_next(&utf8, end));
    }
}

static void tidy(Text *text) {
    const char *from = text->bytes, *end = from + text->length;
    if (starts_with(from, text->length, "\xef\xbb\xbf"))
        from += 3;
    if (from < end && end[-1] == CONTROL_Z)
        end--;
    char *to = text->bytes;
    for (; from < end; from++)
        if (*from != '\r')
            *to++ = *from;
        else if (from + 1 == end || from[1] != '\n')
            *to++ = '\n';
    text_truncate(text, (size_t)(to - text->bytes));
}

bool encoding_decode(Encoding encoding, const char *bytes, size_t length, Text *decoded) {
    if (encoding == ENCODING_UTF8)
        text_append_bytes(decoded, bytes, length);
    else if (encoding == ENCODING_WINDOWS_1252 && !memchr(bytes, 0, length))
        decode_windows_1252(bytes, length, decoded);
    else if (encoding == ENCODING_WINDOWS_1252 ||
             convert(utf16_variant(bytes, length), "UTF-8", bytes, length, decoded) < length)
        return false;
    if (decoded->length)
        tidy(decoded);
    return strlen(text_string(decoded)) == decoded->length;
}
