// Writes the parts of a document as text, Markdown or LaTeX, at the end of the caller's Text.
#pragma once

#include "workbench/common/document.h"

// What a style remembers from one part to the next.
typedef struct {
    Text body;
    enum { AFTER_NOTHING, AFTER_HEADING, AFTER_SENTENCE, AFTER_BLOCK } place;
    uint32_t widest; // in characters, for a format that must choose its paper
} DocumentWriter;

// How one format writes each part.
typedef struct {
    void (*heading)(DocumentWriter *writer, const char *title);
    void (*sentence)(DocumentWriter *writer, const char *sentence);
    void (*table)(DocumentWriter *writer, Grid *grid);
    void (*listing)(DocumentWriter *writer, const char *lines);
    void (*enclose)(const DocumentWriter *writer, Text *output); // NULL if the body stands alone
} DocumentStyle;

extern const DocumentStyle DOCUMENT_TEXT, DOCUMENT_MARKDOWN, DOCUMENT_LATEX;

// It sets the widths of the tables' columns.
void document_write(DocumentPart *parts, size_t count, const DocumentStyle *style, Text *output);
