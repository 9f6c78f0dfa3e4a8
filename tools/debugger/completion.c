#include "tools/debugger/completion.h"

#include <string.h>

#include "base/encoding.h"
#include "base/sort.h"
#include "tools/debugger/commands.h"

// `before` is the line up to the word that is being typed.
static CommandWords list_words(Session *session, const char *before) {
    CommandWords words = {0};
    Expected expected = commands_expected(&session->scratch, before, &words);
    mlc_Strings names = {0};
    if (expected == EXPECTED_EXPRESSION || expected == EXPECTED_PLACE)
        session_try(session, mlc_run_complete(session->run, session->level, before,
                                              expected == EXPECTED_PLACE, &names));
    for (size_t i = 0; i < names.count; i++)
        vector_push(&session->scratch, &words, session_keep(session, names.items[i]));
    return words;
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

// Keeps, in order and once each, the words that start so.
static void keep_matches(Context *context, CommandWords *words, const char *start, size_t length) {
    uint32_t kept = 0;
    sort_items(context, words->items, words->count, sizeof *words->items, compare_names);
    FOR_EACH (word, words)
        if (strncmp(*word, start, length) == 0 &&
            (kept == 0 || strcmp(*word, words->items[kept - 1]) != 0))
            words->items[kept++] = *word;
    words->count = kept;
}

// Of sorted words, the first and the last differ soonest.
static size_t shared_length(const CommandWords *words) {
    const char *first = words->items[0], *last = vector_last(words);
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    return utf8_character_start(first, length);
}

Completion completion_find(Session *session, const char *line, size_t length) {
    bool is_first_word = !memchr(line, ' ', length);
    size_t start = is_first_word ? 0 : length;
    while (start > 0 && is_word_byte(line[start - 1]))
        start--;
    size_t typed = length - start;
    CommandWords words = list_words(session, arena_string(&session->scratch, line, start));
    keep_matches(session->context, &words, line + start, typed);
    if (words.count == 0)
        return (Completion){words, ""};
    int added = (int)(MAXIMUM(shared_length(&words), typed) - typed);
    return (Completion){words,
                        arena_format(&session->scratch, "%.*s%s", added, words.items[0] + typed,
                                     words.count == 1 && is_first_word ? " " : "")};
}
