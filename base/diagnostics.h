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

typedef struct {
    Span span;
    const char *replacement;
} TextEdit;

// A change to the source that would fix the diagnostic. Its edits are in order, and do not overlap.
typedef struct {
    const char *title;
    VECTOR(TextEdit) edits;
} Fix;

typedef struct Diagnostic Diagnostic;
struct Diagnostic {
    Severity severity;
    const char *code; // its kind, for programs, such as "undeclared-name"; a note has none
    Span span;
    const char *file; // for a message about a whole file, which has no span
    const char *message;
    VECTOR(Diagnostic) notes;
    VECTOR(Fix) fixes;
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

// A code is a literal that docs/diagnostic-codes.md lists. Once released, it never changes.
void report_error(Diagnostics *diagnostics, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);
void report_error_list(Diagnostics *diagnostics, Span span, const char *code, const char *format,
                       va_list arguments);
void report_warning(Diagnostics *diagnostics, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);
// Adds to the last error or warning. With an empty span, `(Span){0}`, it is plain advice.
void report_note(Diagnostics *diagnostics, Span span, const char *format, ...) TRANSLATES(3);
// One line, `FILE: error: ...`, for a file that cannot be used at all. Its code is "bad-file".
void report_file_error(Diagnostics *diagnostics, const char *file, const char *format, ...)
    TRANSLATES(3);

// Offers a fix for the last error or warning: `report_fix` starts it, and `report_edit` adds to it.
void report_fix(Diagnostics *diagnostics, const char *title_format, ...) TRANSLATES(2);
void report_edit(Diagnostics *diagnostics, Span span, const char *replacement);
// A fix of one edit, whose title says what is inserted, removed or replaced.
void report_rewrite(Diagnostics *diagnostics, Span span, const char *replacement);

// Whether further errors are only counted, so that it is no use preparing their messages.
bool diagnostics_are_full(const Diagnostics *diagnostics);

// Whether the stream is a terminal whose user wants colour.
bool diagnostics_have_colour(FILE *stream);
// Prints what was collected and forgets it; the counts stay. Colour is for a terminal only.
void diagnostics_print(Diagnostics *diagnostics, FILE *stream);
// The same, without colour, at the end of a Text.
void diagnostics_render(Diagnostics *diagnostics, Text *output);
// The same, in any form, and without forgetting.
void diagnostics_write(Diagnostics *diagnostics, DiagnosticsFormat format, bool has_colour,
                       Text *output);
// Puts the list in the order of the source.
void diagnostics_sort(Diagnostics *diagnostics);
void diagnostics_release(Diagnostics *diagnostics);
