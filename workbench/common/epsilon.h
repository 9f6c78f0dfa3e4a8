// The signs for the empty word. Fonts and PDF files have several epsilons, which look alike.
#pragma once

#include <stdint.h>
#include <string.h>

#include "base/encoding.h"

#define EPSILONS "εϵɛ𝜀𝜖"

// The length in bytes of the epsilon or the `@` that starts a text, or 0 if there is none.
static inline uint32_t epsilon_sign_length(const char *text) {
    static const char signs[] = EPSILONS "@";
    for (const char *next = signs; *next;) {
        const char *sign = next;
        utf8_next(&next, signs + strlen(signs));
        if (strncmp(text, sign, (size_t)(next - sign)) == 0)
            return (uint32_t)(next - sign);
    }
    return 0;
}

static inline bool epsilon_is_sign(const char *text, size_t length) {
    return length > 0 && epsilon_sign_length(text) == length;
}
