#include "base/quotation.h"

#include "base/encoding.h"

enum { TAB_WIDTH = 8 };

void quotation_append(const char *bytes, size_t length, QuotationWidth most, Text *output) {
    const char *next = bytes, *end = bytes + length;
    for (size_t cell = 0; next < end && cell < most;) {
        int32_t character = utf8_next(&next, end);
        size_t width = character == '\t' ? TAB_WIDTH - cell % TAB_WIDTH : 1;
        if (character < ' ' || (character >= 0x7f && character < 0xa0))
            text_repeat(output, character == '\t' ? ' ' : '?', width);
        else
            utf8_append(output, character);
        cell += width;
    }
    if (next < end)
        text_append(output, "...");
}
