// Reads the input as the messages of an editor to `mlc dap`.
#include "tools/dap/dap.h"

#include "tests/fuzz/servers/editor.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    play_editor(dap_serve, bytes, size);
    return 0;
}
