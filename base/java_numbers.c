#include "base/java_numbers.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The value is `digits` with a point after the first, times 10 to the `exponent`.
typedef struct {
    char digits[32];
    int length, exponent;
} Decimal;

static bool reads_back(const char *text, double value, bool is_single) {
    return (is_single ? strtof(text, NULL) : strtod(text, NULL)) == value;
}

static Decimal shortest_decimal(double value, bool is_single) {
    // A normal number that needs fewer digits than its type always keeps shows them followed by
    // zeros, so the search can start there.
    bool is_normal = value >= (is_single ? FLT_MIN : DBL_MIN);
    Decimal decimal = {.length = !is_normal ? 2 : is_single ? FLT_DIG : DBL_DIG};
    char text[40];
    for (;; decimal.length++) {
        snprintf(text, sizeof text, "%.*e", decimal.length - 1, value);
        if (decimal.length == DBL_DECIMAL_DIG || reads_back(text, value, is_single))
            break;
    }
    decimal.digits[0] = text[0];
    memcpy(decimal.digits + 1, text + 2, decimal.length - 1);
    decimal.exponent = (int)strtol(text + decimal.length + 2, NULL, 10);
    while (decimal.length > 1 && decimal.digits[decimal.length - 1] == '0')
        decimal.digits[--decimal.length] = '\0';
    return decimal;
}

// With `whole` digits before the point, and at least one on each side of it.
static void append_digits(Text *output, const Decimal *decimal, int whole) {
    if (whole <= 0) {
        text_append(output, "0.");
        text_repeat(output, '0', -whole);
        text_append(output, decimal->digits);
        return;
    }
    text_append_bytes(output, decimal->digits, MINIMUM(whole, decimal->length));
    text_repeat(output, '0', MAXIMUM(whole - decimal->length, 0));
    text_append_character(output, '.');
    text_append(output, whole < decimal->length ? decimal->digits + whole : "0");
}

static void format(Text *output, double value, bool is_single) {
    if (signbit(value) && !isnan(value))
        text_append_character(output, '-');
    if (!isfinite(value)) {
        text_append(output, isnan(value) ? "NaN" : "Infinity");
        return;
    }
    Decimal decimal = shortest_decimal(fabs(value), is_single);
    bool is_plain = decimal.exponent >= -3 && decimal.exponent < 7;
    append_digits(output, &decimal, is_plain ? decimal.exponent + 1 : 1);
    if (!is_plain)
        text_format(output, "E%d", decimal.exponent);
}

void java_format_float(Text *output, float value) {
    format(output, value, true);
}

void java_format_double(Text *output, double value) {
    format(output, value, false);
}
