// Our tables and decoders, against utf8proc and the C library's iconv.
#include "base/unicode.h"

#include <criterion/criterion.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

#include "base/encoding.h"

Test(unicode, every_character_has_its_properties_and_its_bytes) {
    for (int32_t character = 0; character <= UNICODE_LAST + 9; character++) {
        char ours[UTF8_LONGEST] = "";
        uint8_t theirs[UTF8_LONGEST] = "";
        if (unicode_category(character) != (UnicodeCategory)utf8proc_category(character) ||
            unicode_width(character) != (uint32_t)utf8proc_charwidth(character) ||
            unicode_lowercase(character) != utf8proc_tolower(character) ||
            utf8_encode(character, ours) != (size_t)utf8proc_encode_char(character, theirs) ||
            memcmp(ours, theirs, sizeof ours) != 0)
            cr_assert_fail("U+%04X", character);
    }
}

Test(unicode, only_valid_utf8_is_decoded) {
    static const uint8_t tails[] = {0x00, 0x7f, 0x80, 0xbf, 0xc0};
    for (uint32_t start = 0; start <= UINT16_MAX; start++)
        for (size_t tail = 0; tail < sizeof tails * sizeof tails; tail++) {
            uint8_t bytes[] = {start >> 8, start, tails[tail / sizeof tails],
                               tails[tail % sizeof tails]};
            size_t length = (start + tail) % 3 ? sizeof bytes : tail % sizeof bytes + 1;
            int32_t ours, theirs;
            ssize_t size = utf8proc_iterate(bytes, (ssize_t)length, &theirs);
            if (utf8_decode((char *)bytes, length, &ours) != (size_t)MAXIMUM(size, 0) ||
                (size > 0 && ours != theirs))
                cr_assert_fail("%04x with tail %zu", start, tail);
        }
}

// Every Latin, Greek or Cyrillic letter, then any accent, then a dot below or an acute accent.
Test(unicode, accents_compose) {
    for (int32_t letter = 'A'; letter < 0x2000; letter = letter == 0x4ff ? 0x1e00 : letter + 1)
        for (int32_t accent = 0x300; accent < 0x380; accent++) {
            int32_t ours[] = {letter, accent, letter % 2 ? 0x301 : 0x323}, theirs[3];
            memcpy(theirs, ours, sizeof ours);
            size_t count = unicode_compose(ours, 3);
            if (count != (size_t)utf8proc_normalize_utf32(theirs, 3,
                                                          UTF8PROC_COMPOSE | UTF8PROC_STABLE) ||
                memcmp(ours, theirs, count * sizeof *ours) != 0)
                cr_assert_fail("U+%04X U+%04X", letter, accent);
        }
}

Test(unicode, a_letter_comes_before_its_accents) {
    int32_t parts[UNICODE_MOST_PARTS];
    cr_assert_eq(unicode_decompose(0x1ead, parts), 3); // ậ
    cr_assert_arr_eq(parts, ((int32_t[]){'a', 0x323, 0x302}), 3 * sizeof *parts);
    cr_assert(unicode_decompose(0x153, parts) == 1 && parts[0] == 0x153); // œ
}

Test(unicode, windows_1252_goes_both_ways) {
    Context context = {0};
    iconv_t converter = iconv_open("UTF-8", "CP1252");
    for (uint32_t code = 0x80; code <= UINT8_MAX; code++) {
        char byte = (char)code, expected[UTF8_LONGEST + 1] = "", *input = &byte, *output = expected;
        if (iconv(converter, &input, &(size_t){1}, &output, &(size_t){UTF8_LONGEST}) != 0)
            utf8_encode((int32_t)code, expected);
        Text decoded = {.context = &context}, encoded = {.context = &context};
        cr_assert(encoding_decode(ENCODING_WINDOWS_1252, &byte, 1, &decoded));
        cr_assert_str_eq(decoded.bytes, expected);
        encoding_to_windows_1252(decoded.bytes, decoded.length, &encoded);
        cr_assert(encoded.length == 1 && encoded.bytes[0] == byte);
    }
    iconv_close(converter);
    context_release(&context);
}

Test(unicode, surrogates_come_in_pairs) {
    Context context = {0};
    Text text = {.context = &context};
    cr_assert(encoding_decode(ENCODING_UTF16, "\xfe\xff\xd8\x3d\xde\x00", 6, &text));
    cr_assert_str_eq(text.bytes, "😀");
    cr_assert_not(encoding_decode(ENCODING_UTF16, "\xfe\xff\xd8\x3d", 4, &text));
    cr_assert_not(encoding_decode(ENCODING_UTF16, "\xfe\xff\xde\x00\xde\x00", 6, &text));
    cr_assert_not(encoding_decode(ENCODING_UTF16, "\xfe\xff\xd8\x3d\x00\x41", 6, &text));
    cr_assert_not(encoding_decode(ENCODING_UTF16, "\xfe\xff\x00\x41\x00", 5, &text));
    context_release(&context);
}
