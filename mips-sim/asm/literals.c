#include "mips-sim/asm/literals.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "mips-sim/asm/report.h"

enum { NO_DIGIT = 16 };

static uint32_t digit_value(char character) {
    if (character >= '0' && character <= '9')
        return (uint32_t)(character - '0');
    uint32_t letter = (uint32_t)((character | 0x20) - 'a');
    return letter < 6 ? letter + 10 : NO_DIGIT;
}

static uint32_t count_digits(const char *text, uint32_t length, uint32_t base) {
    uint32_t count = 0;
    while (count < length && digit_value(text[count]) < base)
        count++;
    return count;
}

bool literal_is_real(const AsmToken *token) {
    if (token->kind != TOKEN_NUMBER)
        return false;
    uint32_t digits = count_digits(token->text, token->length, 10);
    return digits < token->length &&
           (token->text[digits] == '.' || (token->text[digits] | 0x20) == 'e');
}

bool literal_is_label_reference(const AsmToken *token) {
    char last = token->text[token->length - 1];
    return (last == 'f' || last == 'b') &&
           count_digits(token->text, token->length, 10) == token->length - 1;
}

static bool report_malformed(Assembler *assembler, const AsmToken *token) {
    asm_error(assembler, asm_span(assembler, token), "bad-number", "`%.*s` is not a number",
              TOKEN_TEXT(token));
    uint32_t digits = count_digits(token->text, token->length, 16);
    if (digits + ((token->text[digits] | 0x20) == 'h') == token->length)
        asm_note(assembler, (Span){0}, "a hexadecimal number starts with `0x`");
    return false;
}

// MARS reads `010` as Java does, in octal.
static uint32_t find_base(const Assembler *assembler, const AsmToken *token, uint32_t *prefix) {
    *prefix = 0;
    if (token->text[0] != '0' || token->length < 2)
        return 10;
    char letter = (char)(token->text[1] | 0x20);
    if (token->length > 2 && (letter == 'x' || letter == 'b')) {
        *prefix = 2;
        return letter == 'x' ? 16 : 2;
    }
    bool is_octal = count_digits(token->text, token->length, 8) == token->length;
    return is_octal && assembler->image->dialect == DIALECT_MARS ? 8 : 10;
}

bool literal_integer(Assembler *assembler, const AsmToken *token, int64_t *value) {
    uint32_t index;
    uint32_t base = find_base(assembler, token, &index);
    uint64_t total = 0;
    for (; index < token->length; index++) {
        uint32_t digit = digit_value(token->text[index]);
        if (digit >= base)
            return report_malformed(assembler, token);
        if (__builtin_mul_overflow(total, base, &total) ||
            __builtin_add_overflow(total, digit, &total))
            return asm_error(assembler, asm_span(assembler, token), "number-too-large",
                             "this number does not fit in 64 bits");
    }
    *value = (int64_t)total;
    return true;
}

bool literal_real(Assembler *assembler, const AsmToken *token, double *value) {
    char *end;
    *value = strtod(token->text, &end);
    // Java's suffixes, as in `1.5f`, pass in MARS.
    size_t rest = (size_t)(token->text + token->length - end);
    return rest == 0 || (rest == 1 && strchr("fFdD", *end)) || report_malformed(assembler, token);
}

// Up to `most` digits, as the value of one byte.
static int32_t read_code(const char **cursor, const char *end, uint32_t base, uint32_t most) {
    uint32_t code = 0;
    for (; most > 0 && *cursor < end && digit_value(**cursor) < base; most--)
        code = code * base + digit_value(*(*cursor)++);
    return (int32_t)(code & 0xff);
}

// The byte that the text after a backslash stands for. If it is no escape: -1, and nothing is read.
static int32_t read_escape(const char **cursor, const char *end) {
    static const char letters[] = "ntrbf\\'\"", meanings[] = "\n\t\r\b\f\\'\"";
    const char *letter = strchr(letters, **cursor);
    if (letter) {
        ++*cursor;
        return meanings[letter - letters];
    }
    if ((**cursor | 0x20) == 'x' && *cursor + 1 < end && digit_value((*cursor)[1]) < 16) {
        ++*cursor;
        return read_code(cursor, end, 16, 2);
    }
    // An octal code has three digits, so that `\0` may be followed by a `1`.
    if (**cursor <= '3' && count_digits(*cursor, MINIMUM(end - *cursor, 3), 8) == 3)
        return read_code(cursor, end, 8, 3);
    return **cursor == '0' ? read_code(cursor, end, 8, 1) : -1;
}

bool literal_character(Assembler *assembler, const AsmToken *token, int64_t *value) {
    const char *cursor = token->text, *end = cursor + token->length;
    *value = cursor < end ? utf8_next(&cursor, end) : -1;
    if (*value == '\\' && cursor < end)
        *value = read_escape(&cursor, end);
    return (*value >= 0 && cursor == end) ||
           asm_error(assembler, asm_span(assembler, token), "bad-character",
                     "single quotes hold one character; a string has double quotes");
}

// SPIM copies the bytes of the file, whatever their encoding.
static void append_plain(const Assembler *assembler, const char *text, size_t length, Text *bytes) {
    if (assembler->options->dialect == DIALECT_SPIM &&
        assembler->source->encoding == ENCODING_WINDOWS_1252)
        encoding_to_windows_1252(text, length, bytes);
    else
        text_append_bytes(bytes, text, length);
}

void literal_string(Assembler *assembler, const AsmToken *token, Text *bytes) {
    const char *cursor = token->text, *end = cursor + token->length;
    bool has_lone_backslash = false;
    for (const char *backslash; (backslash = memchr(cursor, '\\', (size_t)(end - cursor)));) {
        append_plain(assembler, cursor, (size_t)(backslash - cursor), bytes);
        cursor = backslash + 1;
        int32_t byte = read_escape(&cursor, end);
        has_lone_backslash |= byte < 0;
        // SPIM keeps a backslash that starts no escape, and MARS drops it.
        if (byte >= 0 || assembler->image->dialect == DIALECT_SPIM)
            text_append_character(bytes, (char)(byte >= 0 ? byte : '\\'));
    }
    append_plain(assembler, cursor, (size_t)(end - cursor), bytes);
    if (has_lone_backslash)
        asm_warning(assembler, asm_span(assembler, token), "unknown-escape",
                    "a backslash in this string starts no escape; write `\\\\` for a backslash");
}

uint64_t literal_real_bits(double real, bool is_single) {
    union {
        float single;
        double real;
        uint32_t single_bits;
        uint64_t bits;
    } number = {.real = real};
    if (!is_single)
        return number.bits;
    number.single = (float)real;
    return number.single_bits;
}
