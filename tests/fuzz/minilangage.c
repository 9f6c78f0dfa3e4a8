#include "tests/fuzz/languages/compile.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_compile("minilangage", bytes, length);
}
