// A report made of headings, sentences, tables and listings, written once for all the formats that
// people read. A Document owns its text until `document_finish`.
#pragma once

#include "base/outline.h"
#include "workbench/common/grid.h"

typedef struct Document Document;

// How one format writes each part. A sentence may hold code in `backquotes`.
typedef struct {
    void (*heading)(Document *document, const char *title);
    void (*sentence)(Document *document, const char *sentence);
    void (*table)(Document *document, Grid *grid);
    void (*listing)(Document *document, const char *lines);
    void (*enclose)(const Document *document, Text *output); // NULL if the body stands alone
} DocumentStyle;

extern const DocumentStyle DOCUMENT_TEXT, DOCUMENT_MARKDOWN, DOCUMENT_LATEX;

// Ready for use with a style and the two contexts, and the rest zeroed.
struct Document {
    Context *context;
    const DocumentStyle *style;
    Text body;
    enum { PART_NONE, PART_HEADING, PART_SENTENCE, PART_BLOCK } last_part;
    uint32_t widest; // in characters, for a format that must choose its paper
};

void document_heading(Document *document, const char *format, ...) TRANSLATES(2);
void document_sentence(Document *document, const char *format, ...) TRANSLATES(2);
// Releases the grid.
void document_table(Document *document, Grid *grid);
// Lines that keep their spacing, each with its line end. Releases them.
void document_listing(Document *document, Text *lines);
void document_tree(Document *document, const Outline *root);
void document_finish(Document *document, Text *output);
