// A report as data: headings, sentences, tables, listings and pictures. It is made once, and can
// then be written in each format that people read. A Document owns its parts until
// `document_release`, but borrows its trees and automata.
#pragma once

#include "base/outline.h"
#include "workbench/common/grid.h"

typedef enum {
    PART_HEADING,
    PART_SENTENCE,
    PART_TABLE,
    PART_LISTING,
    PART_TREE,
    PART_AUTOMATON, // only drawn: the table that follows says the same in text
} PartKind;

// Writes an automaton in DOT. That can take long, so it waits until the picture is asked for.
typedef void AutomatonPainter(const void *subject, Text *output);

typedef struct {
    PartKind kind;
    const char *text; // of a heading or a sentence, with code in `backquotes`; or of a listing
    Grid table;
    const Outline *tree;
    AutomatonPainter *paint;
    AutomatonPainter *paint_tikz; // NULL, or writes a `tikzpicture`; nothing if it is too large
    const void *subject;
    uint32_t state_count;
    const char *topic; // mlc.h lists them
    Tone tone;
} DocumentPart;

typedef struct Walkthrough Walkthrough;

// `Document document = {.arena.context = context}` is empty and ready for use.
typedef struct {
    Arena arena;
    VECTOR(DocumentPart) parts;
    const char *topic; // of the parts to come
    VECTOR(Walkthrough *) walkthroughs;
} Document;

void document_heading(Document *document, const char *format, ...) TRANSLATES(2);
void document_sentence(Document *document, const char *format, ...) TRANSLATES(2);
// Takes the cells, and leaves the grid empty.
void document_table(Document *document, Grid *grid);
// Lines that keep their spacing, each with its line end. Releases them.
void document_listing(Document *document, Text *lines);
void document_tree(Document *document, const Outline *root);
void document_automaton(Document *document, AutomatonPainter *paint, const void *subject,
                        uint32_t state_count);
// Gives the last automaton a picture in LaTeX too.
void document_automaton_tikz(Document *document, AutomatonPainter *paint);
// Marks the last sentence as good or bad news.
void document_mark(Document *document, bool is_good);
// The index of the first such part, or NO_NUMBER.
uint32_t document_find(const Document *document, const char *topic, PartKind kind);
void document_release(Document *document);
