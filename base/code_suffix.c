#include "base/code_suffix.h"

#include <string.h>

#include "base/text.h"

static const char *skip_blanks(const char *text) {
    for (text += strspn(text, " \t\r\n"); *text == '#' || *text == ';';
         text += strspn(text, " \t\r\n"))
        text += strcspn(text, "\n");
    return text;
}

// Assembly starts with a directive, a label, a constant or one of its own instructions.
const char *code_suffix_guess(const char *text) {
    static const struct {
        const char *word, *suffix;
    } FIRST_WORDS[] = {{"function", ".ir"}, {"global", ".ir"}, {"string", ".ir"},
                       {"heap", ".ir"},     {"enter", ".am"},  {"push", ".am"}};
    const char *word = text;
    size_t length;
    for (word += strncmp(word, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;;
         word += length + (word[length] == ':')) {
        word = skip_blanks(word);
        length = strcspn(word, " \t\r\n:");
        if (word[length] != ':' && !(*word >= '0' && *word <= '9'))
            break;
    }
    const char *after = word + length + strspn(word + length, " \t");
    for (size_t index = 0; index < COUNT_OF(FIRST_WORDS) && *after != ':' && *after != '='; index++)
        if (strlen(FIRST_WORDS[index].word) == length &&
            strncmp(word, FIRST_WORDS[index].word, length) == 0)
            return FIRST_WORDS[index].suffix;
    return ".s";
}
