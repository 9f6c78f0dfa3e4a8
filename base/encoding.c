#include "base/encoding.h"

#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT_CHARACTER = 0xfffd, CONTROL_Z = 0x1a, LONGEST_CLUSTER = 4 };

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

// The combining accents are U+0300 to U+036F, whose first byte is one of two.
static const char *find_accent(const char *utf8, const char *end) {
    while (utf8 < end && ((uint8_t)*utf8 & 0xfe) != 0xcc)
        utf8++;
    return utf8;
}

bool utf8_compose(const char *utf8, size_t length, Text *composed) {
    const char *end = utf8 + length;
    if (!memchr(utf8, 0xcc, length) && !memchr(utf8, 0xcd, length))
        return false;
    for (const char *accent; (accent = find_accent(utf8, end)) < end;) {
        const char *letter = accent;
        while (letter > utf8 && utf8_is_continuation(*--letter))
            continue;
        text_append_bytes(composed, utf8, (size_t)(letter - utf8));
        int32_t cluster[LONGEST_CLUSTER];
        ssize_t count = 0;
        for (utf8 = letter; count < LONGEST_CLUSTER && utf8 < end &&
                            (count == 0 || find_accent(utf8, utf8 + 1) == utf8);)
            cluster[count++] = utf8_next(&utf8, end);
        count = utf8proc_normalize_utf32(cluster, count, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
        for (ssize_t index = 0; index < count; index++)
            utf8_append(composed, cluster[index]);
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
static void decode_high_byte(char byte, int32_t *known, Text *decoded) {
    int32_t *character = &known[(uint8_t)byte];
    if (!*character) {
        Text utf8 = {0};
        convert("CP1252", "UTF-8", &byte, 1, &utf8);
        const char *cursor = utf8.bytes;
        *character = utf8.length ? utf8_next(&cursor, cursor + utf8.length) : (uint8_t)byte;
        text_release(&utf8);
    }
    utf8_append(decoded, *character);
}

static size_t ascii_prefix(const char *bytes, size_t length) {
    size_t count = 0;
    while (count < length && (uint8_t)bytes[count] < 0x80)
        count++;
    return count;
}

// A byte that is not valid in UTF-8 is read as Windows-1252 too.
static void decode_bytes(Encoding encoding, const char *bytes, size_t length, Text *decoded) {
    int32_t known[UINT8_MAX + 1] = {0};
    for (size_t offset = 0, ignored = 0; offset < length; offset++) {
        size_t kept = encoding == ENCODING_UTF8
                          ? valid_prefix(bytes + offset, length - offset, &ignored)
                          : ascii_prefix(bytes + offset, length - offset);
        text_append_bytes(decoded, bytes + offset, kept);
        offset += kept;
        if (offset < length)
            decode_high_byte(bytes[offset], known, decoded);
    }
}

void encoding_to_windows_1252(const char *utf8, size_t length, Text *encoded) {
    for (const char *end = utf8 + length; utf8 < end;) {
        utf8 += convert("UTF-8", "CP1252", utf8, (size_t)(end - utf8), encoded);
        if (utf8 < end)
            text_append_character(encoded, (char)utf8_next(&utf8, end));
    }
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
    else if (convert(utf16_variant(bytes, length), "UTF-8", bytes, length, decoded) < length)
        return false;
    if (decoded->length)
        tidy(decoded);
    return is_text(decoded);
}
