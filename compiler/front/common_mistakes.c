#include "compiler/front/common_mistakes.h"

#include <string.h>

#include "base/messages.h"
#include "base/strings.h"

enum { LINES_SAMPLED = 5000 };

// Whether the text starts with a word of the list. With `is_whole` it must end there too.
static bool find_word(const char *words, const char *text, bool is_whole) {
    for (size_t length; *words; words += length + (words[length] != '\0')) {
        length = strcspn(words, "|?");
        if (length && string_starts_alike(text, words, length) && !(is_whole && text[length]))
            return true;
    }
    return false;
}

bool words_include(const char *words, const char *word) {
    return find_word(words, word, true);
}

bool common_mistakes_advise(const CommonMistakes *common_mistakes, const char *name,
                            Diagnostics *diagnostics) {
    const Advice *row = common_mistakes->advice;
    while (row->words && !words_include(row->words, name))
        row++;
    if (row->words)
        report_note(diagnostics, (Span){0}, "%s", _(diagnostics->arena.context, row->advice));
    return row->words;
}

static uint32_t count_lines(const Source *source, const char *line_starts) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < MINIMUM(source->line_starts.count, LINES_SAMPLED); index++) {
        const char *line = source->text + source->line_starts.items[index];
        line += strspn(line, " \t");
        count += find_word(line_starts, line, false);
    }
    return count;
}

// A program in this language with a few foreign lines must still get its errors, so the language's
// own lines weigh more.
const char *common_mistakes_recognise_language(Context *context,
                                               const CommonMistakes *common_mistakes,
                                               const Source *source) {
    enum { WEIGHT = 4 };
    uint32_t own = count_lines(source, common_mistakes->line_starts) +
                   (strstr(source->text, common_mistakes->typical_word) != NULL);
    if (count_lines(source, "#include |int main(|public class |public static ") > WEIGHT * own)
        return _(context,
                 "this looks like C or Java; `mlc` compiles MiniLangage, CTigre and Tiger");
    for (const Lookalike *other = common_mistakes->lookalikes; other->line_starts; other++)
        if (count_lines(source, other->line_starts) > WEIGHT * own)
            return _(context, other->verdict);
    return NULL;
}

const ForeignWord *common_mistakes_find_word(const CommonMistakes *common_mistakes,
                                             const char *name) {
    for (const ForeignWord *foreign_word = common_mistakes->words; foreign_word->words;
         foreign_word++)
        if (words_include(foreign_word->words, name))
            return foreign_word;
    return NULL;
}
