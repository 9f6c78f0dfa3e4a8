#include "base/messages.h"

#include <string.h>

#include "base/memory.h"

// Offsets take the place of pointers, which the loader would have to relocate at each start.
struct Catalogue {
    const char *language;
    const char *strings;     // each message, followed by its translation or by its plural forms
    const uint32_t *offsets; // of the messages, in `strcmp` order
    uint32_t count;
    uint32_t (*plural_form)(uint64_t count);
};

#include "po/catalogues.h"

static const char *next_string(const char *string) {
    return string + strlen(string) + 1;
}

static const Catalogue *catalogue_in_use(const Context *context) {
    return context->keeps_english ? NULL : context->settings.catalogue;
}

static const char *find_translation(const Catalogue *catalogue, const char *message) {
    for (uint32_t low = 0, high = catalogue ? catalogue->count : 0; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        const char *candidate = catalogue->strings + catalogue->offsets[middle];
        int order = strcmp(message, candidate);
        if (order == 0)
            return next_string(candidate);
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

const char *messages_translate(const Context *context, const char *message) {
    const char *translation = find_translation(catalogue_in_use(context), message);
    return translation ? translation : message;
}

const char *messages_translate_plural(const Context *context, const char *one, const char *several,
                                      uint64_t count) {
    const Catalogue *catalogue = catalogue_in_use(context);
    const char *translation = find_translation(catalogue, one);
    if (!translation)
        return count == 1 ? one : several;
    for (uint32_t form = catalogue->plural_form(count); form > 0; form--)
        translation = next_string(translation);
    return translation;
}

static bool is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && memcmp(text, word, length) == 0;
}

const Catalogue *catalogue_find(const char *languages) {
    while (*languages) {
        size_t length = strcspn(languages, ":");
        if (is_word(languages, length, "C") || is_word(languages, length, "POSIX"))
            return NULL;
        for (size_t index = 0; index < COUNT_OF(CATALOGUES); index++)
            if (is_word(languages, strcspn(languages, ":_-.@"), CATALOGUES[index].language))
                return &CATALOGUES[index];
        languages += length + (languages[length] == ':');
    }
    return NULL;
}
