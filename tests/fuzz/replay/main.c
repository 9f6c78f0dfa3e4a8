// Runs a fuzz target once on each file that is named. It stands in for libFuzzer, so that the seeds
// can be tried with the objects of `make sanitize`.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_INPUT = 4096 }; // as `make fuzz` tells libFuzzer

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

// A target's own mutator falls back on libFuzzer's. Neither runs here.
size_t LLVMFuzzerMutate(const uint8_t *bytes, size_t length, size_t capacity) {
    (void)bytes, (void)capacity;
    return length;
}

// The target gets a block of just the input's size, so that a read past its end is seen.
static void replay(FILE *file) {
    uint8_t *bytes = malloc(LONGEST_INPUT);
    size_t size = bytes ? fread(bytes, 1, LONGEST_INPUT, file) : 0;
    uint8_t *fitted = realloc(bytes, size ?: 1);
    if (!fitted)
        abort();
    LLVMFuzzerTestOneInput(fitted, size);
    free(fitted);
}

int main(int count, char **arguments) {
    for (int index = 1; index < count; index++) {
        FILE *file = fopen(arguments[index], "rb");
        if (!file) {
            perror(arguments[index]);
            return EXIT_FAILURE;
        }
        replay(file);
        fclose(file);
    }
    printf("%s: %d seeds\n", arguments[0], count - 1);
    return count > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
