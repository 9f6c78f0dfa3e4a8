// Places as mlc.h gives them: in the file as it was saved. A range borrows its source's name.
#pragma once

#include "base/source.h"
#include "library/mlc.h"

// A span with no source gives no place at all.
mlc_Range range_of_span(Span span);
// A whole line, without its end. Line 0 gives the whole file.
mlc_Range range_of_line(const Source *source, uint32_t line);
mlc_Highlight highlight_of_span(mlc_WordKind kind, Span span);
// The empty span at an offset of the file as it was saved.
Span span_at_saved_offset(const Source *source, uint32_t offset);
