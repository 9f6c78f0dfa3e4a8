#include "base/excerpt.h"

#include "base/encoding.h"

enum { CONTEXT_BYTES = 100, TAB_WIDTH = 8 };

// Gives the cell that follows. Tabs become spaces, so that the caret lines up on any terminal.
static size_t quote(const Source *source, uint32_t start, uint32_t end, size_t cell, Text *output) {
    for (const char *next = source->text + start, *stop = source->text + end; next < stop;) {
        const char *first = next;
        int32_t character = utf8_next(&next, stop);
        bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
        size_t width = character == '\t' ? TAB_WIDTH - cell % TAB_WIDTH
                       : is_control      ? 1
                                         : utf8_width(first, (size_t)(next - first));
        if (is_control)
            text_repeat(output, character == '\t' ? ' ' : '?', width);
        else
            text_append_bytes(output, first, (size_t)(next - first));
        cell += width;
    }
    return cell;
}

void excerpt_render(Span span, const char *colour, Text *output) {
    const Source *source = span.source;
    uint32_t number = source_line_number(source, span.start);
    Span line = source_line(source, number);
    uint32_t start = MINIMUM(span.start, line.end);
    uint32_t first =
        utf8_character_start(source->text, start - MINIMUM(start - line.start, CONTEXT_BYTES));
    uint32_t last = utf8_character_start(source->text, MINIMUM(line.end, start + CONTEXT_BYTES));
    uint32_t end = MAXIMUM(start, MINIMUM(span.end, last));

    size_t before = output->length;
    text_format(output, "%5u", number);
    size_t margin = output->length - before;
    text_append(output, first > line.start ? " | ..." : " | ");
    size_t caret = quote(source, first, start, first > line.start ? 3 : 0, output);
    size_t after = quote(source, start, end, caret, output);
    quote(source, end, last, after, output);
    text_append(output, last < line.end ? "...\n" : "\n");

    text_format(output, "%*s | %*s%s^", (int)margin, "", (int)caret, "", colour ? colour : "");
    text_repeat(output, '~', after > caret ? after - caret - 1 : 0);
    text_append(output, colour ? "\033[0m\n" : "\n");
}
