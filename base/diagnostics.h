// Errors and warnings about a source, for every front end, the assembler and the workbench.
//
// They are collected first and printed together, in the order of the source, whichever phase
// found them. A Diagnostics owns its messages until `diagnostics_release`; the sources that they
// point into must live until they are printed.
#pragma once

#include <stdio.h>

#include "base/source.h"
#include "base/text.h"

enum { DIAGNOSTICS_LIMIT = 20 }; // errors printed in one run; likewise warnings

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;
typedef enum { WARNINGS_SHOWN, WARNINGS_HIDDEN, WARNINGS_ARE_ERRORS } WarningPolicy;
typedef enum { DIAGNOSTICS_TEXT, DIAGNOSTICS_JSON } DiagnosticsFormat;

typedef struct Diagnostic Diagnostic;
struct Diagnostic {
    Severity severity;
    Span span;
    const char *file; // for a message about a whole file, which has no span
    const char *message;
    VECTOR(Diagnostic) notes;
};

// `Diagnostics diagnostics = {.arena.context = context}` is ready for use.
typedef struct {
    WarningPolicy warnings;
    DiagnosticsFormat format;
    uint32_t error_count, warning_count;
    bool is_last_dropped; // then so are its notes
    VECTOR(Diagnostic) list;
    Arena arena;
} Diagnostics;

void report_error(Diagnostics *diagnostics, Span span, const char *format, ...) TRANSLATES(3);
void report_error_list(Diagnostics *diagnostics, Span span, const char *format, va_list arguments);
void report_warning(Diagnostics *diagnostics, Span span, const char *format, ...) TRANSLATES(3);
// Adds to the last error or warning. With an empty span, `(Span){0}`, it is plain advice.
void report_note(Diagnostics *diagnostics, Span span, const char *format, ...) TRANSLATES(3);
// One line, `FILE: error: ...`, for a file that cannot be read or written.
void report_file_error(Diagnostics *diagnostics, const char *file, const char *format, ...)
    TRANSLATES(3);

// Whether further errors are only counted, so that it is no use preparing their messages.
bool diagnostics_are_full(const Diagnostics *diagnostics);

// Prints what was collected and forgets it; the counts stay. Colour is for a terminal only.
void diagnostics_print(Diagnostics *diagnostics, FILE *stream);
// The same, without colour, at the end of a Text.
void diagnostics_render(Diagnostics *diagnostics, Text *output);
void diagnostics_release(Diagnostics *diagnostics);
