#include "base/encoding.h"

#include <string.h>

#include "base/unicode.h"

enum { REPLACEMENT_CHARACTER = 0xfffd, CONTROL_Z = 0x1a, LONGEST_CLUSTER = 4 };
enum { FIRST_SURROGATE = 0xd800, FIRST_LOW_SURROGATE = 0xdc00, LAST_SURROGATE = 0xdfff };

static bool is_surrogate(int32_t character) {
    return character >= FIRST_SURROGATE && character <= LAST_SURROGATE;
}

static size_t encoded_size(int32_t character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

// The first byte has as many leading ones as the character has bytes, and each other has six bits.
size_t utf8_decode(const char *utf8, size_t length, int32_t *character) {
    uint8_t first = length ? (uint8_t)*utf8 : 0;
    size_t size = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    if (size > length || utf8_is_continuation((char)first) || first >= 0xf8)
        return 0;
    *character = size == 1 ? first : first & 0x7f >> size;
    for (size_t index = 1; index < size; index++) {
        if (!utf8_is_continuation(utf8[index]))
            return 0;
        *character = *character << 6 | (utf8[index] & 0x3f);
    }
    bool is_character = *character <= UNICODE_LAST && !is_surrogate(*character);
    return is_character && encoded_size(*character) == size ? size : 0;
}

size_t utf8_encode(int32_t character, char bytes[UTF8_LONGEST]) {
    if (character < 0 || character > UNICODE_LAST)
        return 0;
    size_t size = encoded_size(character);
    for (size_t index = size - 1; index > 0; index--, character >>= 6)
        bytes[index] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(size == 1 ? character : 0xff00 >> size | character);
    return size;
}

int32_t utf8_next(const char **cursor, const char *end) {
    int32_t character;
    size_t size = utf8_decode(*cursor, (size_t)(end - *cursor), &character);
    *cursor += size ? size : 1;
    return size ? character : REPLACEMENT_CHARACTER;
}

void utf8_append(Text *text, int32_t character) {
    char bytes[UTF8_LONGEST];
    text_append_bytes(text, bytes, utf8_encode(character, bytes));
}

size_t utf8_width(const char *utf8, size_t length) {
    size_t width = 0;
    for (const char *end = utf8 + length; utf8 < end;)
        width += (size_t)unicode_width(utf8_next(&utf8, end));
    return width;
}

// The combining accents are U+0300 to U+036F, whose first byte is one of two.
static const char *find_accent(const char *utf8, const char *end) {
    while (utf8 < end && ((uint8_t)*utf8 & 0xfe) != 0xcc)
        utf8++;
    return utf8;
}

bool utf8_compose(const char *utf8, size_t length, Text *composed, Arena *arena,
                  AccentShifts *shifts) {
    const char *start = utf8, *end = utf8 + length;
    if (!memchr(utf8, 0xcc, length) && !memchr(utf8, 0xcd, length))
        return false;
    for (const char *accent; (accent = find_accent(utf8, end)) < end;) {
        const char *letter = accent;
        while (letter > utf8 && utf8_is_continuation(*--letter))
            continue;
        text_append_bytes(composed, utf8, (size_t)(letter - utf8));
        int32_t cluster[LONGEST_CLUSTER];
        size_t count = 0;
        for (utf8 = letter; count < LONGEST_CLUSTER && utf8 < end &&
                            (count == 0 || find_accent(utf8, utf8 + 1) == utf8);)
            cluster[count++] = utf8_next(&utf8, end);
        count = unicode_compose(cluster, count);
        for (size_t index = 0; index < count; index++)
            utf8_append(composed, cluster[index]);
        vector_push(arena, shifts,
                    (AccentShift){(uint32_t)composed->length, (uint32_t)(utf8 - start)});
    }
    text_append_bytes(composed, utf8, (size_t)(end - utf8));
    return true;
}

// The length of the valid UTF-8 that the bytes start with. Adds its characters beyond ASCII.
static size_t valid_prefix(const char *bytes, size_t length, size_t *wide_count) {
    const char *next = bytes, *end = bytes + length;
    while (next < end) {
        const char *start = next;
        if ((uint8_t)*next < 0x80)
            next++;
        else if (utf8_next(&next, end) == REPLACEMENT_CHARACTER && next == start + 1)
            return (size_t)(start - bytes);
        else
            ++*wide_count;
    }
    return length;
}

// A file that two editors have touched is UTF-8 with some stray bytes. The majority decides.
static bool is_mostly_utf8(const char *bytes, size_t length) {
    size_t wide_count = 0, stray_count = 0, offset = 0;
    for (; (offset += valid_prefix(bytes + offset, length - offset, &wide_count)) < length;
         offset++)
        stray_count++;
    return stray_count <= wide_count;
}

static bool starts_with(const char *bytes, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

typedef enum { NOT_UTF16, UTF16_LITTLE_ENDIAN, UTF16_BIG_ENDIAN } Utf16Variant;

// Without a mark, UTF-16 shows by the zero half of its first two characters.
static Utf16Variant utf16_variant(const char *bytes, size_t length) {
    bool has_two = length >= 4 && length % 2 == 0;
    if (starts_with(bytes, length, "\xff\xfe") ||
        (has_two && bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return UTF16_LITTLE_ENDIAN;
    if (starts_with(bytes, length, "\xfe\xff") ||
        (has_two && !bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return UTF16_BIG_ENDIAN;
    return NOT_UTF16;
}

// Sixteen bytes at a time, with the vector types of GNU C.
bool encoding_is_plain(const char *bytes, size_t length) {
    typedef int8_t Block __attribute__((vector_size(16)));
    Block unusual = {0}, block;
    for (size_t offset = 0; offset < length; offset += sizeof block) {
        if (length - offset >= sizeof block)
            memcpy(&block, bytes + offset, sizeof block);
        else
            memcpy(memset(&block, ' ', sizeof block), bytes + offset, length - offset);
        unusual |= (block < ' ') & (block != '\n') & (block != '\t');
    }
    for (size_t lane = 0; lane < sizeof unusual; lane++)
        if (unusual[lane])
            return false;
    return true;
}

Encoding encoding_detect(const char *bytes, size_t length) {
    if (utf16_variant(bytes, length))
        return ENCODING_UTF16;
    return starts_with(bytes, length, "\xef\xbb\xbf") || is_mostly_utf8(bytes, length)
               ? ENCODING_UTF8
               : ENCODING_WINDOWS_1252;
}

static int32_t utf16_unit(Utf16Variant variant, const char *bytes) {
    uint8_t first = (uint8_t)bytes[0], second = (uint8_t)bytes[1];
    return variant == UTF16_BIG_ENDIAN ? first << 8 | second : second << 8 | first;
}

// A character beyond U+FFFF is a high surrogate then a low one, with ten of its bits in each.
// False if a surrogate stands alone, or a byte is left over.
static bool decode_utf16(const char *bytes, size_t length, Text *decoded) {
    Utf16Variant variant = utf16_variant(bytes, length);
    for (size_t offset = 0; offset + 2 <= length; offset += 2) {
        int32_t character = utf16_unit(variant, bytes + offset);
        if (is_surrogate(character)) {
            offset += 2;
            int32_t low = offset + 2 <= length ? utf16_unit(variant, bytes + offset) : 0;
            if (character >= FIRST_LOW_SURROGATE || low < FIRST_LOW_SURROGATE || !is_surrogate(low))
                return false;
            character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
        }
        utf8_append(decoded, character);
    }
    return length % 2 == 0;
}

// Windows-1252 is Latin-1, whose bytes are their own codes, but for these, from 0x80 on. Five of
// them mean nothing. Like Windows, we give those the code of their value.
static const uint16_t WINDOWS_1252[] = {
    0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};

static int32_t from_windows_1252(uint8_t byte) {
    return byte - 0x80U < COUNT_OF(WINDOWS_1252) ? WINDOWS_1252[byte - 0x80] : byte;
}

static char to_windows_1252(int32_t character) {
    for (size_t index = 0; character > UINT8_MAX && index < COUNT_OF(WINDOWS_1252); index++)
        if (WINDOWS_1252[index] == character)
            return (char)(0x80 + index);
    return (char)character;
}

static size_t ascii_prefix(const char *bytes, size_t length) {
    size_t count = 0;
    while (count < length && (uint8_t)bytes[count] < 0x80)
        count++;
    return count;
}

// A byte that is not valid in UTF-8 is read as Windows-1252 too.
static void decode_bytes(Encoding encoding, const char *bytes, size_t length, Text *decoded) {
    for (size_t offset = 0, ignored = 0; offset < length; offset++) {
        size_t kept = encoding == ENCODING_UTF8
                          ? valid_prefix(bytes + offset, length - offset, &ignored)
                          : ascii_prefix(bytes + offset, length - offset);
        text_append_bytes(decoded, bytes + offset, kept);
        offset += kept;
        if (offset < length)
            utf8_append(decoded, from_windows_1252((uint8_t)bytes[offset]));
    }
}

void encoding_to_windows_1252(const char *utf8, size_t length, Text *encoded) {
    for (const char *end = utf8 + length; utf8 < end;)
        text_append_character(encoded, to_windows_1252(utf8_next(&utf8, end)));
}

// Some editors add a line end after the Ctrl-Z.
static const char *text_end(const char *start, const char *end) {
    const char *mark = end;
    for (const char *last = end; last > start && strchr("\x1a\r\n", last[-1]) && last[-1]; last--)
        if (last[-1] == CONTROL_Z)
            mark = last - 1;
    return mark;
}

static void tidy(Text *text) {
    const char *from = text->bytes, *end = text_end(from, from + text->length);
    if (starts_with(from, text->length, "\xef\xbb\xbf"))
        from += 3;
    if (from == text->bytes && !memchr(from, '\r', text->length)) {
        text_truncate(text, (size_t)(end - from));
        return;
    }
    char *to = text->bytes;
    for (; from < end; from++)
        if (*from != '\r')
            *to++ = *from;
        else if (from + 1 == end || from[1] != '\n')
            *to++ = '\n';
    text_truncate(text, (size_t)(to - text->bytes));
}

// clang writes a constant's bytes in the comment after it, a zero included.
static void blank_zeros_in_comments(Text *text) {
    bool is_in_string = false, is_in_comment = false;
    for (char *next = text->bytes, *end = next + text->length; next < end; next++) {
        if (*next == '\n')
            is_in_string = is_in_comment = false;
        else if (is_in_comment)
            *next = *next ?: ' ';
        else if (is_in_string && *next == '\\')
            next++;
        else if (*next == '"')
            is_in_string = !is_in_string;
        else
            is_in_comment = *next == '#' && !is_in_string;
    }
}

// Text has no zero byte, and few control characters other than blanks and escape sequences.
static bool is_text(const Text *text) {
    enum { SAMPLE_SIZE = 1024, TOLERATED = 4 };
    size_t sample = MINIMUM(text->length, SAMPLE_SIZE), controls = 0;
    for (size_t index = 0; index < sample; index++)
        controls +=
            (uint8_t)text->bytes[index] < ' ' && !strchr("\t\n\v\f\033", text->bytes[index]);
    return strlen(text_string(text)) == text->length && controls <= TOLERATED + sample / 32;
}

bool encoding_decode(Encoding encoding, const char *bytes, size_t length, Text *decoded) {
    if (encoding != ENCODING_UTF16)
        decode_bytes(encoding, bytes, length, decoded);
    else if (!decode_utf16(bytes, length, decoded))
        return false;
    if (decoded->length)
        tidy(decoded);
    if (strlen(text_string(decoded)) < decoded->length)
        blank_zeros_in_comments(decoded);
    return is_text(decoded);
}
