#include "tools/common/option_reader.h"

#include <stdio.h>
#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"

void option_reader_add(OptionReader *reader, const OptionRow *rows, size_t count,
                       uint32_t first_code) {
    for (uint32_t index = 0; index < count; index++)
        vector_push(reader->arena, &reader->known,
                    (OptionUse){.row = &rows[index], .code = first_code + index});
}

bool option_reader_refuse_unknown(OptionReader *reader, const char *word) {
    const char *name = word + strspn(word, "-");
    Suggestion suggestion = {.word = arena_string(reader->arena, name, strcspn(name, "="))};
    const char *same = NULL; // but for a missing dash
    FOR_EACH (known, &reader->known) {
        if (!known->row->name)
            continue;
        suggestion_consider(&suggestion, known->row->name);
        same = strcmp(suggestion.word, known->row->name) == 0 ? known->row->name : same;
    }
    if (same || suggestion.best)
        text_say(reader->words.problem, "there is no option `%s`; did you mean `--%s`?", word,
                 same ?: suggestion.best);
    else
        text_say(reader->words.problem, "there is no option `%s`", word);
    return false;
}

static WordKind refuse_unknown(OptionReader *reader) {
    option_reader_refuse_unknown(reader, reader->word);
    return WORD_UNKNOWN;
}

// The whole name, or else the only one that starts so.
static const OptionUse *find_name(const OptionReader *reader, const char *name, size_t length) {
    // The second of each pair is for the options that need a longer prefix.
    const OptionUse *found[2] = {NULL, NULL};
    uint32_t counts[2] = {0, 0};
    FOR_EACH (known, &reader->known) {
        if (!known->row->name || strncmp(known->row->name, name, length) != 0)
            continue;
        if (!known->row->name[length])
            return known;
        bool yields = known->row->traits & OPTION_NEEDS_LONGER_PREFIX;
        found[yields] = known;
        counts[yields]++;
    }
    return counts[!counts[0]] == 1 ? found[!counts[0]] : NULL;
}

static const OptionUse *find_letter(const OptionReader *reader, char letter) {
    FOR_EACH (known, &reader->known)
        if (known->row->letter == letter)
            return known;
    return NULL;
}

static bool replaces_earlier_use(const OptionReader *reader, const OptionUse *use) {
    FOR_EACH (earlier, &reader->given)
        if (earlier->row == use->row && strcmp(earlier->argument ?: "", use->argument) != 0)
            return true;
    return false;
}

static bool is_range(const char *word) {
    return *word >= '0' && *word <= '9' && !word[strspn(word, "0123456789-")];
}

// `use.argument` is what the option's own word held.
static WordKind take(OptionReader *reader, OptionUse use) {
    Words *words = &reader->words;
    if (use.row->argument && !use.argument && !(use.row->traits & OPTION_ARGUMENT_IS_OPTIONAL)) {
        if (words->next == words->end) {
            text_say(words->problem, reader->missing_argument ?: N_("`%s` needs an argument"),
                     reader->word);
            return WORD_WRONG;
        }
        use.argument = *words->next++;
    }
    if (use.row->traits & OPTION_MAY_TAKE_RANGE && !use.argument && words->next < words->end &&
        is_range(*words->next))
        use.argument = *words->next++;
    if (use.row->traits & OPTION_ONCE && use.argument && replaces_earlier_use(reader, &use)) {
        text_say(words->problem, "`%s` may be given only once", use.name);
        return WORD_WRONG;
    }
    if (use.row->traits & OPTION_LAST_COUNTS && use.argument && replaces_earlier_use(reader, &use))
        vector_push(reader->arena, &reader->warnings,
                    arena_say(reader->arena, "`%s` is given again, and only the last one counts",
                              use.name));
    vector_push(reader->arena, &reader->given, use);
    return WORD_OPTION;
}

static WordKind read_name(OptionReader *reader) {
    const char *word = reader->word;
    size_t length = strcspn(word, "=");
    const OptionUse *known = find_name(reader, word + 2, length - 2);
    if (!known)
        return refuse_unknown(reader);
    if (word[length] && !known->row->argument) {
        text_say(reader->words.problem, "`%.*s` takes no argument", (int)length, word);
        return WORD_WRONG;
    }
    return take(reader, (OptionUse){known->row, known->code,
                                    arena_format(reader->arena, "--%s", known->row->name),
                                    word[length] ? word + length + 1 : NULL});
}

static WordKind read_letter(OptionReader *reader) {
    char letter = *reader->letters++;
    const OptionUse *known = find_letter(reader, letter);
    if (!known)
        return refuse_unknown(reader);
    OptionUse use = {known->row, known->code, arena_format(reader->arena, "-%c", letter), NULL};
    if (known->row->argument && *reader->letters) {
        use.argument = reader->letters;
        reader->letters = NULL;
    }
    return take(reader, use);
}

WordKind option_reader_next(OptionReader *reader) {
    if (reader->letters && *reader->letters)
        return read_letter(reader);
    if (reader->words.next == reader->words.end)
        return WORD_END;
    const char *word = reader->word = *reader->words.next++;
    if (word[0] != '-' || !word[1])
        return WORD_OPERAND;
    if (word[1] == '-')
        return word[2] ? read_name(reader) : WORD_END;
    reader->letters = word + 1;
    return read_letter(reader);
}

bool option_reader_check(OptionReader *reader, const OptionLack *lacks, size_t count) {
    FOR_EACH (use, &reader->given)
        for (const OptionLack *lack = lacks; lack < lacks + count; lack++) {
            if (!lack->is_lacking || !(use->row->traits & lack->need))
                continue;
            if (!lack->is_harmless) {
                text_say(reader->words.problem, lack->message, use->name);
                return false;
            }
            vector_push(reader->arena, &reader->warnings,
                        arena_say(reader->arena, lack->message, use->name));
        }
    return true;
}

void option_reader_print_warnings(const OptionReader *reader, const char *command) {
    FOR_EACH (warning, &reader->warnings)
        fprintf(stderr, "%s: %s: %s\n", command, _(reader->arena->context, "warning"), *warning);
}
