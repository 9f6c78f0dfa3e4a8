// The documents that the editor has open, and their analyses.
//
// A document that another includes is no program of its own: its errors and its names are those
// that the including program finds in it. The workspace owns its documents.
#pragma once

#include "base/vector.h"
#include "tools/protocol/connection.h"

enum { OPEN_DOCUMENT_LIMIT = 1000 };

typedef struct {
    Arena arena; // of its names
    const char *uri, *path;
    mlc_Language language;
    Text text;
    int64_t version;
    bool is_stale;          // it has changed since its analysis, or a file that it includes has
    bool is_included;       // by another open document
    mlc_Analysis *analysis; // NULL if the library has refused it, with the reason in `refusal`
    const char *refusal;
    VECTOR(const char *) included; // the paths that were looked for, in vain or not
    Arena findings;                // of these last two
} OpenDocument;

// Ready for use with its system, its library and the context of its arena.
typedef struct {
    const ServerSystem *system;
    mlc_Context *library;
    Arena arena;
    VECTOR(OpenDocument *) documents;
} Workspace;

// NULL if no such file is open.
OpenDocument *workspace_find(const Workspace *workspace, const char *path);
// It has no text yet. NULL if too many are open. `language` is the editor's name for it, or NULL.
OpenDocument *workspace_open(Workspace *workspace, const char *uri, const char *language);
void workspace_set_text(Workspace *workspace, OpenDocument *document, mlc_Bytes text);
void workspace_close(Workspace *workspace, OpenDocument *document);
// For when files that are not open may have changed.
void workspace_forget_files(Workspace *workspace);
void workspace_release(Workspace *workspace);

// Analyses what is stale. The functions below need it.
void workspace_analyse(Workspace *workspace);
// Whether the document is a program, and the file is part of it.
bool workspace_program_has(const OpenDocument *document, const char *path);
// The first program that has the file, or NULL.
OpenDocument *workspace_program_of(const Workspace *workspace, const char *path);
// The editor's own spelling, if the file is open.
const char *workspace_uri(const Workspace *workspace, Arena *arena, const char *path);
