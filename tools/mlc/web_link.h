// Links to the page, in the format of docs/page.md. Results are appended to the caller's Text.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

// Browsers take no longer address, and a project of the page holds no more.
enum { LINK_LENGTH_LIMIT = 1000000, LINK_FILE_COUNT_LIMIT = 200, LINK_FILE_SIZE_LIMIT = 4 << 20 };

// The address of a file, from its absolute path. It needs no escaping in HTML.
void link_append_address(Text *link, const char *path);
// Reads the files, of which there is at least one, into a fragment. False after an error.
bool link_append_files(Text *link, const char *const *paths, size_t count,
                       Diagnostics *diagnostics);
// The same for a few files that are in memory, as a project of that name.
bool link_append_project(Text *link, const char *name, mlc_Files files, Diagnostics *diagnostics);
