#include "tools/mips-sim/lab_text.h"

#include <string.h>

#include "base/messages.h"

enum { POINT = 0x80 };

// A letter stands where its segment is drawn, and `h` for the point.
static void draw_row(uint32_t row, uint8_t segments, Text *output) {
    static const char places[DIGITS_PICTURE_LINES][5] = {" a  ", "fgb ", "edch"},
                      marks[] = "_||_||_.";
    for (const char *place = places[row]; *place; place++)
        text_append_character(
            output, *place != ' ' && segments >> (*place - 'a') & 1 ? marks[*place - 'a'] : ' ');
}

void digits_draw(uint8_t left, uint8_t right, Text *output) {
    for (uint32_t row = 0; row < DIGITS_PICTURE_LINES; row++) {
        draw_row(row, left, output);
        draw_row(row, right, output);
        text_append_character(output, '\n');
    }
}

// 7 and 9 are each written in two ways.
static void append_reading(uint8_t segments, Text *output) {
    static const uint8_t shapes[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
                                     0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x27, 0x67, 0x40, 0x00};
    static const char readings[] = "0123456789AbCdEF79-_";
    const uint8_t *shape = memchr(shapes, segments & ~POINT, sizeof shapes);
    text_append_character(output, shape ? readings[shape - shapes] : '?');
    text_append(output, segments & POINT ? "." : "");
}

void digits_describe(uint8_t left, uint8_t right, Text *output) {
    text_append(output, "digits: ");
    append_reading(left, output);
    append_reading(right, output);
    text_format(output, " (0x%02x 0x%02x)\n", left, right);
}

bool keypad_check_keys(const char *asker, const char *keys, Text *problem) {
    if (!keys[strspn(keys, "0123456789abcdefABCDEF+- ")])
        return true;
    text_say(problem,
             "`%s` takes keys from 0 to f, as in `12a`, or `+5` to hold one and `-` to let it go; "
             "not `%.100s`",
             asker, keys);
    return false;
}
