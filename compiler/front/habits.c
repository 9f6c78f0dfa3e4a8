#include "compiler/front/habits.h"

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

bool habits_advise(const Habits *habits, const char *name, Diagnostics *diagnostics) {
    const Advice *row = habits->advice;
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

// A program of ours with a few habits from elsewhere must keep its errors, so our lines weigh more.
const char *habits_recognise_foreign(Context *context, const Habits *habits, const Source *source) {
    enum { WEIGHT = 4 };
    uint32_t own =
        count_lines(source, habits->line_starts) + (strstr(source->text, habits->hallmark) != NULL);
    if (count_lines(source, "#include |int main(|public class |public static ") > WEIGHT * own)
        return _(context, "this looks like C or Java; `mlc` compiles MiniLangage and CTigre");
    for (const Lookalike *other = habits->lookalikes; other->line_starts; other++)
        if (count_lines(source, other->line_starts) > WEIGHT * own)
            return _(context, other->verdict);
    return NULL;
}

const Habit *habits_find(const Habits *habits, const char *name) {
    for (const Habit *habit = habits->words; habit->words; habit++)
        if (words_include(habit->words, name))
            return habit;
    return NULL;
}
