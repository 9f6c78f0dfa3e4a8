// Data as text: short for people, or whole for a handout. Both use the assignment's notation.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "base/messages.h"
#include "base/unicode.h"
#include "library/marking/datum.h"

enum { SHOWN_BYTES = 160 };

typedef struct {
    Text *output;
    size_t end; // the length at which to cut, or SIZE_MAX
} DatumPrinter;

bool bytes_are_utf8(mlc_Bytes bytes) {
    int32_t character;
    for (size_t offset = 0, size; offset < bytes.size; offset += size)
        if (!(size = utf8_decode(bytes.bytes + offset, bytes.size - offset, &character)))
            return false;
    return true;
}

// YAML takes several invisible characters for the end of a line, and refuses others.
static bool needs_escape(int32_t character) {
    UnicodeCategory category = unicode_category(character);
    return category >= UNICODE_SEPARATOR_ZL || category == UNICODE_UNASSIGNED_CN;
}

static void print_string(const DatumPrinter *printer, mlc_Bytes text) {
    Text *output = printer->output;
    const char *cursor = text.bytes, *end = cursor + text.size;
    text_append(output, "\"");
    while (cursor < end && output->length < printer->end) {
        int32_t character;
        size_t size = utf8_decode(cursor, (size_t)(end - cursor), &character);
        if (size == 1 && *cursor && strchr("\"\\\n", *cursor))
            text_format(output, "\\%c", *cursor == '\n' ? 'n' : *cursor);
        else if (size <= 1)
            diff_append_visible(cursor, 1, output);
        else if (needs_escape(character))
            text_format(output, character > UINT16_MAX ? "\\U%08x" : "\\u%04x",
                        (unsigned)character);
        else
            text_append_bytes(output, cursor, size);
        cursor += size ?: 1;
    }
    text_append(output, cursor < end ? "…\"" : "\"");
}

// With the fewest digits that are read back as the same number.
static void print_real(Text *output, const Datum *datum) {
    if (!__builtin_isfinite(datum->real))
        return text_append(output, __builtin_isnan(datum->real) ? ".nan"
                                   : datum->real < 0            ? "-.inf"
                                                                : ".inf");
    char digits[32];
    for (int precision = 6; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, datum->real);
        double read = strtod(digits, NULL);
        if ((datum->kind == DATUM_FLOAT ? (float)read : read) == datum->real)
            break;
    }
    text_append(output, digits);
}

static void print(const DatumPrinter *printer, const Datum *datum, uint32_t first);

static void print_items(const DatumPrinter *printer, const Data *items, uint32_t first) {
    Text *output = printer->output;
    text_append(output, first ? "[…" : "[");
    for (uint32_t index = first; index < items->count; index++) {
        text_append(output, index ? ", " : "");
        if (output->length >= printer->end) {
            text_append(output, "…");
            break;
        }
        print(printer, &items->items[index], 0);
    }
    text_append(output, "]");
}

static void print(const DatumPrinter *printer, const Datum *datum, uint32_t first) {
    Text *output = printer->output;
    switch (datum->kind) {
    case DATUM_INTEGER: return text_append_integer(output, (int32_t)datum->word);
    case DATUM_STRING: return print_string(printer, datum->text);
    case DATUM_LIST: return print_items(printer, &datum->items, first);
    case DATUM_SPACE: return text_format(output, "{space: %u}", datum->word);
    case DATUM_UNREADABLE: return text_say(output, "(no memory at 0x%08x)", datum->word);
    case DATUM_FLOAT:
    case DATUM_DOUBLE:
        text_append(output, datum->kind == DATUM_FLOAT ? "{float: " : "{double: ");
        print_real(output, datum);
        break;
    case DATUM_BYTES:
    case DATUM_HALVES:
        text_append(output, datum->kind == DATUM_BYTES ? "{bytes: " : "{halves: ");
        print_items(printer, &datum->items, first);
    }
    text_append(output, "}");
}

void datum_show(const Datum *datum, uint32_t first, Text *output) {
    print(&(DatumPrinter){output, output->length + SHOWN_BYTES}, datum, first);
}

void datum_write(const Datum *datum, Text *output) {
    print(&(DatumPrinter){output, SIZE_MAX}, datum, 0);
}

void datum_write_bytes(mlc_Bytes bytes, Text *output) {
    if (bytes_are_utf8(bytes))
        return print_string(&(DatumPrinter){output, SIZE_MAX}, bytes);
    text_append(output, "{hex: \"");
    for (size_t index = 0; index < bytes.size; index++)
        text_format(output, "%02x", (uint8_t)bytes.bytes[index]);
    text_append(output, "\"}");
}
