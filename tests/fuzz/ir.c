#include "tests/fuzz/listings/listing.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return fuzz_listing("fuzz.ir", bytes, length);
}
