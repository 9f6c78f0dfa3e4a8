#include "compiler/core/listing_reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/suggestion.h"

bool listing_fail(ListingReader *reader, Span span, const char *code, const char *format, ...) {
    if (reader->has_failed)
        return false;
    va_list arguments;
    va_start(arguments, format);
    report_error_list(reader->diagnostics, span, code, format, arguments);
    va_end(arguments);
    reader->has_failed = true;
    reader->word = "";
    return true;
}

void listing_suggest(ListingReader *reader, Span span, const char *meant) {
    if (!meant)
        return;
    report_note(reader->diagnostics, (Span){0}, "did you mean `%s`?", meant);
    report_rewrite(reader->diagnostics, span, meant);
}

// Words.

static void log_word(ListingReader *reader, Span span, ListingRole role, const ListingName *name) {
    if (reader->log && span.end > span.start)
        vector_push(reader->arena, &reader->log->words, (ListingWord){span, role, name});
}

// Code that is pasted from slides has no-break spaces.
static size_t blank_length(const char *text) {
    return *text == ' ' || *text == '\t' ? 1 : strncmp(text, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

static size_t text_length(const char *text) {
    size_t length = 1;
    while (text[length] && !strchr("\"\n", text[length]))
        length += text[length] == '\\' && text[length + 1] == '"' ? 2 : 1;
    return length + (text[length] == '"');
}

// A label keeps its colon.
static size_t word_length(const char *text) {
    if (*text == '"')
        return text_length(text);
    size_t length = 0;
    while (!strchr("\n,=;#:", text[length]) && !blank_length(text + length))
        length++;
    return length + (text[length] == ':' || (length == 0 && (*text == ',' || *text == '=')));
}

void listing_skip(ListingReader *reader) {
    const Source *source = reader->rest.source;
    uint32_t start = reader->rest.start;
    while (blank_length(source->text + start))
        start += blank_length(source->text + start);
    size_t length = reader->has_failed ? 0 : word_length(source->text + start);
    reader->taken = reader->span;
    reader->span = (Span){source, start, start + length};
    reader->rest.start = reader->span.end;
    reader->word = arena_string(reader->arena, source->text + start, length);
}

void listing_take(ListingReader *reader, ListingRole role, const ListingName *name) {
    if (!reader->has_failed)
        log_word(reader, reader->span, role, name);
    listing_skip(reader);
}

void listing_start_line(ListingReader *reader, Span line) {
    reader->rest = line;
    reader->has_failed = false;
    listing_skip(reader);
}

bool listing_accept(ListingReader *reader, const char *word) {
    if (strcmp(reader->word, word) != 0)
        return false;
    if (isalpha((uint8_t)*word))
        log_word(reader, reader->span, LISTING_KEYWORD, NULL);
    listing_skip(reader);
    return true;
}

static const char *nearest_choice(const char *word, const char *const *choices, uint32_t count) {
    Suggestion suggestion = {.word = word};
    for (uint32_t index = 0; index < count && choices[index]; index++)
        suggestion_consider(&suggestion, choices[index]);
    return suggestion.best;
}

void listing_expect(ListingReader *reader, const char *word) {
    const char *found = reader->word;
    if (listing_accept(reader, word) ||
        !listing_fail(reader, reader->span, "missing-token", "expected `%s` here", word))
        return;
    if (isalpha((uint8_t)*word) && nearest_choice(found, &word, 1))
        report_rewrite(reader->diagnostics, reader->span, word);
    else if (*found)
        report_rewrite(reader->diagnostics, span_before(reader->span),
                       arena_format(reader->arena, "%s ", word));
}

void listing_expect_end(ListingReader *reader, const char *const *expected) {
    const char *word = reader->word;
    if (*word && listing_fail(reader, reader->span, "syntax", "`%.40s` has no meaning here", word))
        listing_suggest(reader, reader->span, nearest_choice(word, expected, UINT32_MAX));
    if (!reader->has_failed)
        log_word(reader, reader->rest, LISTING_COMMENT, NULL);
}

Span listing_take_rest(ListingReader *reader, ListingRole role) {
    Span rest = span_before(reader->span);
    for (; *reader->word; listing_skip(reader))
        rest.end = reader->span.end;
    log_word(reader, rest, role, NULL);
    return rest;
}

int64_t listing_number_in(ListingReader *reader, const char *digits, int64_t least,
                          int64_t greatest) {
    const char *magnitude = digits + (*digits == '-' || *digits == '+');
    char *end;
    int64_t number = strtoll(digits, &end, strncmp(magnitude, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((uint8_t)*magnitude) || *end || number < least || number > greatest)
        listing_fail(reader, reader->span, "bad-number", "expected a number from %lld to %lld",
                     (long long)least, (long long)greatest);
    return reader->has_failed ? 0 : number;
}

int64_t listing_take_number(ListingReader *reader, int64_t least, int64_t greatest) {
    int64_t number = listing_number_in(reader, reader->word, least, greatest);
    listing_take(reader, LISTING_NUMBER, NULL);
    return number;
}

uint32_t listing_take_choice(ListingReader *reader, const char *const *choices, uint32_t count,
                             ListingRole role, const char *format) {
    const char *word = reader->word;
    for (uint32_t index = 0; index < count; index++) {
        if (strcmp(word, choices[index]) == 0) {
            listing_take(reader, role, NULL);
            return index;
        }
    }
    if (!*word)
        listing_fail(reader, reader->span, "missing-token", "expected a word such as `%s` here",
                     choices[0]);
    else if (listing_fail(reader, reader->span, "unknown-instruction", format, word))
        listing_suggest(reader, reader->span, nearest_choice(word, choices, count));
    return count;
}

// Names.

bool listing_is_name(const char *text, size_t length) {
    for (const char *next = text; next < text + length; next++)
        if ((uint8_t)*next < 0x80 && !isalnum((uint8_t)*next) && *next != '_' && *next != '.')
            return false;
    return length > 0;
}

ListingName *listing_name(ListingReader *reader, ListingScope *scope, size_t length,
                          ListingRole role) {
    void **slot = map_slot(reader->arena, &scope->by_text, reader->word, length);
    if (!*slot) {
        ListingName *name = *slot = NEW(reader->arena, ListingName);
        *name = (ListingName){arena_string(reader->arena, reader->word, length), role, scope,
                              .first_use = reader->span};
        vector_push(reader->arena, &scope->names, name);
    }
    return *slot;
}

void listing_define(ListingReader *reader, ListingName *name) {
    Span span = {reader->span.source, reader->span.start, reader->span.start + strlen(name->text)};
    if (!name->definition.source)
        name->definition = span;
    else if (listing_fail(reader, span, "duplicate-name", "`%.40s` is defined twice", name->text))
        report_note(reader->diagnostics, name->definition, "the first definition is here");
}

const char *listing_nearest(const ListingScope *scope, ListingRole role, const char *text) {
    Suggestion suggestion = {.word = text};
    FOR_EACH (name, &scope->names)
        if ((*name)->definition.source && (*name)->role == role)
            suggestion_consider(&suggestion, (*name)->text);
    return suggestion.best;
}

void listing_report_undefined(ListingReader *reader, const ListingScope *scope) {
    FOR_EACH (item, &scope->names) {
        const ListingName *name = *item;
        if (name->definition.source)
            continue;
        bool is_shown = !diagnostics_are_full(reader->diagnostics);
        report_error(reader->diagnostics, name->first_use, "undeclared-name",
                     "`%.40s` is not defined", name->text);
        if (is_shown)
            listing_suggest(reader, name->first_use,
                            listing_nearest(scope, name->role, name->text));
    }
}
