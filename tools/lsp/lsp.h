// `mlc lsp`: a server of the Language Server Protocol. docs/editors.md says what it offers.
#pragma once

#include "tools/protocol/connection.h"

// Serves one editor until it leaves, and gives the exit status.
int lsp_serve(Context *context, const ServerSystem *system);
