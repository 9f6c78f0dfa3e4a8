#include "base/source.h"

#include <criterion/criterion.h>
#include <string.h>

#include "base/encoding.h"

static Context suite_context;
static Arena arena = {.context = &suite_context};
static const char *problem;

static void release(void) {
    arena_release(&arena);
}

TestSuite(source, .fini = release);

#define DECODE(literal) source_decode(&arena, "test", literal, sizeof(literal) - 1, &problem)

Test(source, every_encoding_gives_the_same_text) {
    const Source *sources[] = {
        DECODE("é€\nx"),
        DECODE("\xef\xbb\xbfé€\r\nx"),
        DECODE("\xe9\x80\rx"),
        DECODE("\xff\xfe\xe9\0\xac\x20\r\0\n\0x\0"),
        DECODE("\xfe\xff\0\xe9\x20\xac\0\n\0x"),
        DECODE("e\xcc\x81€\nx\x1a"),
        DECODE("\xe9€\nx\x1a\r\n"),
    };
    for (size_t index = 0; index < COUNT_OF(sources); index++)
        cr_expect_str_eq(sources[index]->text, "é€\nx", "source %zu", index);
    cr_expect_eq(sources[1]->encoding, ENCODING_UTF8);
    cr_expect_eq(sources[2]->encoding, ENCODING_WINDOWS_1252);
    cr_expect_eq(sources[3]->encoding, ENCODING_UTF16);
}

Test(source, only_a_comment_may_hold_a_zero) {
    cr_expect_str_eq(DECODE("nop # a\0b\r\n")->text, "nop # a b\n");
    cr_expect_null(DECODE("nop # a\n\0"));
    cr_expect_null(DECODE(".ascii \"\\\"#\0\""));
}

Test(source, utf16_needs_no_mark) {
    cr_expect_str_eq(DECODE("a\0b\0\xe9\0")->text, "abé");
    cr_expect_str_eq(DECODE("\0a\0b\0\xe9")->text, "abé");
}

Test(source, accents_are_composed_where_they_can_be) {
    const Source *source = DECODE("\xcc\x81 q\xcc\x81 e\xcc\x82\xcc\x81 c\xcc\xa7");
    cr_expect_str_eq(source->text, "\xcc\x81 q\xcc\x81 ế ç");
    cr_expect_str_eq(source->uncomposed->text, "\xcc\x81 q\xcc\x81 e\xcc\x82\xcc\x81 c\xcc\xa7");
}

Test(source, places_are_those_of_the_file_as_saved) {
    const Source *source = DECODE("e\xcc\x81x\r\na\xcc\x80 e\xcc\x82\xcc\x81y");
    // For x, the start of line 2, its blank, y and the end: the offsets, then the column.
    static const uint32_t PLACES[][3] = {{2, 3, 3}, {4, 5, 1}, {6, 8, 3}, {10, 14, 7}, {11, 15, 8}};
    for (size_t index = 0; index < COUNT_OF(PLACES); index++) {
        cr_expect_eq(source_uncomposed_offset(source, PLACES[index][0]), PLACES[index][1]);
        cr_expect_eq(source_composed_offset(source, PLACES[index][1]), PLACES[index][0]);
        cr_expect_eq(source_column_number(source, PLACES[index][0]), PLACES[index][2]);
    }
}

Test(source, windows_1252_goes_there_and_back) {
    Context *context = &(Context){0};
    char bytes[128];
    for (int index = 0; index < 128; index++)
        bytes[index] = (char)(128 + index);
    const Source *source = source_decode(&arena, "test", bytes, sizeof bytes, &problem);
    Text encoded = {.context = context};
    encoding_to_windows_1252(source->text, source->length, &encoded);
    cr_expect(encoded.length == sizeof bytes && memcmp(encoded.bytes, bytes, sizeof bytes) == 0);
    text_release(&encoded);
}

Test(source, binary_files_are_refused) {
    cr_expect_null(DECODE("\177ELF\2\1\1\0\0\0"));
    cr_expect_null(DECODE("\1\2\3\4\5\6\7\10 no zero byte"));
    cr_expect_null(DECODE("\xff\xfe"
                          "a\0\0\xd8"));
    cr_expect_str_eq(problem, "this is a binary file, not a source text");
    cr_expect_str_eq(DECODE("")->text, "");
    cr_expect_str_eq(DECODE("\xef\xbb\xbf\x1a")->text, "");
}

Test(source, one_unusual_byte_anywhere_is_not_plain) {
    char bytes[40];
    memset(bytes, '\n', sizeof bytes);
    cr_expect(encoding_is_plain(bytes, sizeof bytes));
    for (size_t index = 0; index < sizeof bytes; index++) {
        bytes[index] = "\r\xe9\0\x1a"[index % 4];
        cr_expect(!encoding_is_plain(bytes, sizeof bytes) && encoding_is_plain(bytes, index));
        bytes[index] = 'a';
    }
}

Test(source, unreadable_files_say_why) {
    cr_expect_null(source_read(&arena, "/", &problem));
    cr_expect_str_eq(problem, "this is a directory, not a file");
    cr_expect_null(source_read(&arena, "no such file", &problem));
    cr_expect_str_eq(problem, "there is no such file");
}

Test(source, places_count_lines_and_characters) {
    const Source *source = source_from_text(&arena, "test", "ab\n\néé=1");
    static const uint32_t PLACES[][3] = {{0, 1, 1}, {2, 1, 3},  {3, 2, 1},
                                         {8, 3, 3}, {10, 3, 5}, {1, 1, 2}};
    uint32_t hint = 0;
    for (size_t index = 0; index < COUNT_OF(PLACES); index++) {
        cr_expect_eq(source_line_number(source, PLACES[index][0]), PLACES[index][1]);
        cr_expect_eq(source_line_number_near(source, PLACES[index][0], &hint), PLACES[index][1]);
        cr_expect_eq(source_column_number(source, PLACES[index][0]), PLACES[index][2]);
    }
    cr_expect(source_line(source, 3).start == 4 && source_line(source, 3).end == 10);
    cr_expect_eq(source_line(source, 4).start, source_line(source, 4).end);
}
