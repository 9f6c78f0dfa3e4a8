#include "tools/debugger/completion.h"

#include "base/encoding.h"
#include "base/sort.h"
#include "mips-sim/debug/register_file.h"
#include "tools/debugger/commands.h"

static void list_program_names(Session *session, bool are_places, Names *words) {
    const Image *image = session->machine->image;
    Arena *arena = &session->scratch;
    if (!image->annotations)
        FOR_EACH (symbol, &image->symbols)
            vector_push(arena, words, symbol->name);
    else if (are_places)
        FOR_EACH (routine, &image->annotations->routines)
            vector_push(arena, words, (*routine)->name);
    if (are_places)
        return;
    FOR_EACH (constant, &image->constants)
        vector_push(arena, words, constant->name);
    frame_list_names(arena, &session->frame, words);
    for (uint32_t number = 0; number < REGISTER_FILE_SIZE; number++)
        vector_push(arena, words, register_file_name(number));
}

static void list_fields(Session *session, const char *before, Names *words) {
    const char *start = before + strlen(before) - 1;
    for (int brackets = 0;
         start > before && (brackets > 0 || is_name_byte(start[-1]) || strchr(".]", start[-1]));
         start--)
        brackets += (start[-1] == ']') - (start[-1] == '[');
    const Term *term = session_parse(session, &session->scratch,
                                     arena_string(&session->scratch, start, strlen(start) - 1));
    Evaluator evaluator = session_evaluator(session);
    Value value;
    if (term && expression_evaluate(&evaluator, term, &value) && value.type) {
        const AnnotatedType *record =
            value_is(value, ANNOTATED_POINTER) ? value.type->element : value.type;
        FOR_EACH (field, &record->fields)
            vector_push(&session->scratch, words, field->name);
    }
    text_truncate(&session->problem, 0);
}

// `before` is the line up to the word that is being typed.
static Names list_words(Session *session, const char *before) {
    Names words = {0};
    Expected expected = commands_expected(&session->scratch, before, &words);
    if (expected == EXPECTED_EXPRESSION && before[strlen(before) - 1] == '.')
        list_fields(session, before, &words);
    else if (expected == EXPECTED_EXPRESSION || expected == EXPECTED_PLACE)
        list_program_names(session, expected == EXPECTED_PLACE, &words);
    return words;
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

// Keeps, in order and once each, the words that start so.
static void keep_matches(Context *context, Names *words, const char *start, size_t length) {
    uint32_t kept = 0;
    sort_items(context, words->items, words->count, sizeof *words->items, compare_names);
    FOR_EACH (word, words)
        if (strncmp(*word, start, length) == 0 &&
            (kept == 0 || strcmp(*word, words->items[kept - 1]) != 0))
            words->items[kept++] = *word;
    words->count = kept;
}

// Of sorted words, the first and the last differ soonest.
static size_t shared_length(const Names *words) {
    const char *first = words->items[0], *last = vector_last(words);
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    return utf8_character_start(first, length);
}

Completion completion_find(Session *session, const char *line, size_t length) {
    bool is_first_word = !memchr(line, ' ', length);
    size_t start = is_first_word ? 0 : length;
    while (start > 0 && is_name_byte(line[start - 1]))
        start--;
    size_t typed = length - start;
    Names words = list_words(session, arena_string(&session->scratch, line, start));
    keep_matches(session->context, &words, line + start, typed);
    if (words.count == 0)
        return (Completion){words, ""};
    int added = (int)(MAXIMUM(shared_length(&words), typed) - typed);
    return (Completion){words,
                        arena_format(&session->scratch, "%.*s%s", added, words.items[0] + typed,
                                     words.count == 1 && is_first_word ? " " : "")};
}
