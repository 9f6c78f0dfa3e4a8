#include "mips-sim/debug/show.h"

#include <float.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quotation.h"

void show_word(uint32_t word, Text *output) {
    enum { LOWEST_ADDRESS = 0x00400000, LOWEST_SMALL_NUMBER = -0x8000 };
    text_append_integer(output, (int32_t)word);
    if (word >= LOWEST_ADDRESS && word < (uint32_t)LOWEST_SMALL_NUMBER)
        text_format(output, " (0x%08x)", word);
}

static void append_real(double value, bool is_single, Text *output) {
    char digits[40];
    for (int precision = is_single ? FLT_DIG : DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if ((is_single ? strtof(digits, NULL) : strtod(digits, NULL)) == value)
            break;
    }
    text_append(output, digits);
}

void show_single(uint32_t bits, Text *output) {
    float value;
    memcpy(&value, &bits, sizeof value);
    append_real(value, true, output);
}

void show_double(uint64_t bits, Text *output) {
    double value;
    memcpy(&value, &bits, sizeof value);
    append_real(value, false, output);
}

void show_escaped_byte(uint8_t byte, char quote, Text *output) {
    static const char letters[] = {[0] = '0', ['\t'] = 't', ['\n'] = 'n', ['\r'] = 'r'};
    if (byte < sizeof letters && letters[byte])
        text_format(output, "\\%c", letters[byte]);
    else if (byte < ' ' || byte > '~')
        text_format(output, "\\x%02x", byte);
    else
        text_format(output, byte == (uint8_t)quote || byte == '\\' ? "\\%c" : "%c", byte);
}

void show_text(const char *bytes, size_t length, Text *output) {
    quotation_append(bytes, length, QUOTATION_LINE, output);
}

const char *show_name(Arena *arena, const char *name) {
    Text text = {.context = arena->context};
    show_text(name, strlen(name), &text);
    return show_keep(arena, &text);
}

const char *show_keep(Arena *arena, Text *text) {
    const char *kept = arena_string(arena, text_string(text), text->length);
    text_release(text);
    return kept;
}
