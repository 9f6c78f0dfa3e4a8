// Source files, decoded once so that no scanner has to care how they were saved.
//
// A Source and all that it points to live in the arena given when it is made.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

enum { SOURCE_SIZE_LIMIT = 64 << 20 };

typedef enum { ENCODING_UTF8, ENCODING_UTF16, ENCODING_WINDOWS_1252 } Encoding;

// The end of a letter whose accents were composed with it, in the text after that and before.
typedef struct {
    uint32_t composed, uncomposed;
} AccentShift;

typedef VECTOR(AccentShift) AccentShifts;

typedef struct PositionTable PositionTable;

typedef struct Source Source;
struct Source {
    const char *name;
    const char *text; // UTF-8, lines end in LF, no byte-order mark, no zero before the final one
    uint32_t length;
    Encoding encoding; // of the file as it was saved
    VECTOR(uint32_t) line_starts;
    // A decoded file has its accents composed. This is the same file with them as they were saved.
    const Source *uncomposed;
    AccentShifts shifts;
    bool is_plain;                  // it was saved in ASCII, with LF for line ends
    const PositionTable *positions; // of an uncomposed file that is not plain; see position.h
};

// The bytes from `start` up to, but without, `end`. A NULL source stands for no place at all.
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

// Reads a file, or standard input for "-". On failure: NULL, and the reason in `*problem`.
Source *source_read(Arena *arena, const char *path, const char **problem);
// The same, but the bytes stay as they were saved. It stops just past SOURCE_SIZE_LIMIT.
const char *source_read_bytes(Arena *arena, const char *path, size_t *length, const char **problem);
// What messages call that file.
const char *source_name_of(const char *path);
// As `source_read`, for the contents of a file that are already in memory.
Source *source_decode(Arena *arena, const char *name, const char *bytes, size_t length,
                      const char **problem);
// For text that is already in the form of `Source.text`. Neither string is copied.
Source *source_from_text(Arena *arena, const char *name, const char *text);
// The source with its accents composed, which is itself if it has no loose accent.
Source *source_compose(Arena *arena, Source *source);
// The same place in `source->uncomposed`, and the way back.
uint32_t source_uncomposed_offset(const Source *source, uint32_t offset);
uint32_t source_composed_offset(const Source *source, uint32_t uncomposed_offset);

// Lines and columns count from 1. A column is a character of the file as it was saved, where a
// loose accent is one.
uint32_t source_line_number(const Source *source, uint32_t offset);
// The same, but quicker if `*hint` is the answer. The hint, 0 at first, is then set to the answer.
uint32_t source_line_number_near(const Source *source, uint32_t offset, uint32_t *hint);
uint32_t source_column_number(const Source *source, uint32_t offset);
// A line without its end; empty if there is no such line.
Span source_line(const Source *source, uint32_t number);

static inline uint32_t span_first_line(Span span) {
    return source_line_number(span.source, span.start);
}

static inline uint32_t span_last_line(Span span) {
    return source_line_number(span.source, span.end - (span.end > span.start));
}

// The empty spans at its two ends, where text may be inserted.
static inline Span span_before(Span span) {
    return (Span){span.source, span.start, span.start};
}

static inline Span span_after(Span span) {
    return (Span){span.source, span.end, span.end};
}

static inline Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}
