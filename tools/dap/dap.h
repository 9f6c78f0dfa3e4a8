// `mlc dap`: a server of the Debug Adapter Protocol. docs/editors.md says what it offers.
#pragma once

#include "tools/protocol/connection.h"

// Serves one editor until it leaves, and gives the exit status.
int dap_serve(Context *context, const ServerSystem *system);
