// Reads the input as the messages of an editor to `mlc lsp`.
#include "tools/lsp/lsp.h"

#include "tests/fuzz/servers/editor.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    play_editor(lsp_serve, bytes, size);
    return 0;
}
