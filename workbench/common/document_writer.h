// Writes the parts of a document as text, Markdown, LaTeX or SVG, at the end of the caller's Text.
#pragma once

#include "workbench/common/document.h"

// What a style remembers from one part to the next.
typedef struct {
    Text body;
    enum { AFTER_NOTHING, AFTER_HEADING, AFTER_SENTENCE, AFTER_BLOCK } place;
    uint32_t widest; // in characters, for a format that must choose its paper
    uint32_t height; // so far, for a format that places its own lines
} DocumentWriter;

// How one format writes each part.
typedef struct {
    void (*heading)(DocumentWriter *writer, const char *title);
    void (*sentence)(DocumentWriter *writer, const char *sentence);
    void (*table)(DocumentWriter *writer, Grid *grid);
    void (*listing)(DocumentWriter *writer, const char *lines);
    void (*enclose)(const DocumentWriter *writer, Text *output); // NULL if the body stands alone
    // For a tree or an automaton. NULL, or false, if the format has no picture of it.
    bool (*draw)(DocumentWriter *writer, const DocumentPart *part);
} DocumentStyle;

extern const DocumentStyle DOCUMENT_TEXT, DOCUMENT_MARKDOWN, DOCUMENT_LATEX,
    DOCUMENT_LATEX_FRAGMENT, DOCUMENT_SVG;

// A tree as a listing.
void document_write_branches(DocumentWriter *writer, const DocumentStyle *style,
                             const Outline *root);
// It sets the widths of the tables' columns.
void document_write(DocumentPart *parts, size_t count, const DocumentStyle *style, Text *output);
