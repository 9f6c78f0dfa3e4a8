// Tells the editor of the errors and warnings in each file, open or included.
#pragma once

#include "base/map.h"
#include "tools/lsp/workspace.h"

// What the editor was last told. It is ready for use with the context of its arena.
typedef struct {
    Arena arena;
    Map messages; // by URI
} PublishedProblems;

// Sends what has changed since the last call. The workspace must have been analysed.
void lsp_publish_problems(PublishedProblems *published, const Workspace *workspace,
                          Connection *connection);
