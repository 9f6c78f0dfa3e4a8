#include "tests/fuzz/languages/compile.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Context *context = &(Context){0};
    return fuzz_compile(context, "tiger", bytes, length);
}
