#include "compiler/random/constructs.h"

#include <ctype.h>
#include <string.h>

const char *const construct_names[] = {
#define X(name, text) text,
    CONSTRUCTS(X)
#undef X
};

static size_t word_length(const char *text) {
    size_t length = 1;
    if (*text == '"') {
        while (text[length] && text[length] != '"')
            length += text[length] == '\\' && text[length + 1] ? 2 : 1;
        return length + (text[length] == '"');
    }
    while (isalpha((uint8_t)*text) && (isalnum((uint8_t)text[length]) || text[length] == '_'))
        length++;
    return length;
}

ConstructSet constructs_shown(const char *text, const ConstructSign *signs) {
    ConstructSet shown = 0;
    for (size_t length; *text; text += length) {
        length = word_length(text);
        for (const ConstructSign *sign = signs; sign->word; sign++)
            if (*sign->word == *text && strncmp(sign->word, text, length) == 0 &&
                !sign->word[length])
                shown |= sign->constructs;
    }
    return shown;
}
