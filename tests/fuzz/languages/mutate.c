// libFuzzer's own changes to bytes nearly always break the syntax. These often leave a valid
// program, which then reaches the optimiser.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { SEARCH_LIMIT = 50 };

typedef enum { NUMBER, SIGN, NAME, LINE, BYTES, MUTATION_COUNT } Mutation;

typedef struct {
    const char *bytes;
    size_t length;
} Piece;

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t capacity);

static bool belongs(Mutation mutation, uint8_t byte) {
    switch (mutation) {
    case NUMBER: return isdigit(byte);
    case SIGN: return byte && strchr("+-*/%<>", byte);
    case NAME: return islower(byte) || byte == '_';
    default: return byte != '\n';
    }
}

// A longest run of bytes of that kind, somewhere in the text. It is empty if none was found.
static Piece pick_piece(Piece text, Mutation mutation, unsigned *seed) {
    for (uint32_t attempt = 0; attempt < SEARCH_LIMIT && text.length > 0; attempt++) {
        size_t start = (size_t)rand_r(seed) % text.length, end = start;
        while (end < text.length && belongs(mutation, text.bytes[end]))
            end++;
        while (end > start && start > 0 && belongs(mutation, text.bytes[start - 1]))
            start--;
        if (end > start)
            return (Piece){text.bytes + start, end - start};
    }
    return (Piece){text.bytes, 0};
}

static Piece pick_word(const char *const *words, size_t count, unsigned *seed) {
    const char *word = words[(size_t)rand_r(seed) % count];
    return (Piece){word, strlen(word)};
}

static Piece pick_replacement(Piece text, Mutation mutation, unsigned *seed) {
    static const char *const SIGNS[] = {"+", "-", "*", "/", "%", "<", ">", "<>", "=", "*-", "/-"};
    static const char *const NUMBERS[] = {
        "0", "1", "2", "3", "7", "8", "31", "32767", "32768", "65536", "1073741824", "2147483647"};
    if (mutation == SIGN)
        return pick_word(SIGNS, COUNT_OF(SIGNS), seed);
    if (mutation == NUMBER && rand_r(seed) % 4 > 0)
        return pick_word(NUMBERS, COUNT_OF(NUMBERS), seed);
    return pick_piece(text, mutation == NUMBER ? NAME : mutation, seed);
}

size_t LLVMFuzzerCustomMutator(Context *context, uint8_t *bytes, size_t length, size_t capacity,
                               unsigned seed) {
    Mutation mutation = rand_r(&seed) % MUTATION_COUNT;
    if (mutation == BYTES || length == 0)
        return LLVMFuzzerMutate(bytes, length, capacity);
    char *original = memcpy(memory_allocate(context, length), bytes, length);
    Piece text = {original, length}, old = pick_piece(text, mutation, &seed);
    Piece new = pick_replacement(text, mutation, &seed);
    if (mutation == LINE && rand_r(&seed) % 2)
        old.length = 0; // the copy goes before the line, not in its place
    size_t before = (size_t)(old.bytes - original), after = length - before - old.length;
    if (before + new.length + after <= capacity) {
        memcpy(mempcpy(bytes + before, new.bytes, new.length), old.bytes + old.length, after);
        length = before + new.length + after;
    }
    memory_release(original);
    return length;
}
