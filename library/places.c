#include "library/places.h"

#include "base/position.h"

static mlc_Position position_at(const Source *source, uint32_t offset) {
    SavedPosition saved = position_of(source, offset);
    return (mlc_Position){saved.offset, saved.line, saved.column, saved.column_utf16};
}

mlc_Range range_of_span(Span span) {
    if (!span.source)
        return (mlc_Range){0};
    return (mlc_Range){span.source->name, position_at(span.source, span.start),
                       position_at(span.source, span.end)};
}

mlc_Range range_of_line(const Source *source, uint32_t line) {
    if (source && line)
        return range_of_span(source_line(source, line));
    return (mlc_Range){.file = source ? source->name : NULL};
}

mlc_Highlight highlight_of_span(mlc_WordKind kind, Span span) {
    return (mlc_Highlight){kind, position_saved_offset(span.source, span.start),
                           position_saved_offset(span.source, span.end)};
}

Span span_at_saved_offset(const Source *source, uint32_t offset) {
    offset = position_offset(source, offset);
    return (Span){source, offset, offset};
}
