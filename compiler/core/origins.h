// Where the lines of a listing come from, so that a viewer can show them beside the source.
#pragma once

#include "base/source.h"
#include "base/text.h"

typedef struct {
    size_t offset; // where the line starts in the listing
    Span source;
} LineOrigin;

// The list lives in the arena, in the order of the listing.
typedef struct {
    Arena *arena;
    const Source *source;
    VECTOR(LineOrigin) lines;
} LineOrigins;

// Says that the next line of `listing` comes from those lines of the source, where 0 is none.
// It does nothing if `origins` is NULL.
static inline void origins_add(LineOrigins *origins, const Text *listing, uint32_t first_line,
                               uint32_t last_line) {
    if (origins && first_line > 0)
        vector_push(
            origins->arena, &origins->lines,
            (LineOrigin){listing->length, span_join(source_line(origins->source, first_line),
                                                    source_line(origins->source, last_line))});
}
