#include "compiler/core/quote.h"

#include "base/encoding.h"

const char *core_quote(Arena *arena, Span span, uint32_t limit) {
    if (!span.source)
        return "?";
    const char *text = span.source->text + span.start;
    uint32_t length = MINIMUM(span.end - span.start, limit);
    bool is_cut = length < span.end - span.start;
    while (is_cut && length > 0 && utf8_is_continuation(text[length]))
        length--;
    char *quoted = arena_string(arena, text, length);
    for (char *byte = quoted; *byte; byte++)
        if ((uint8_t)*byte < ' ')
            *byte = ' ';
    return is_cut ? arena_format(arena, "%s...", quoted) : quoted;
}
