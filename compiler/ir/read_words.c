// The words of a line of IR.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "compiler/ir/reader.h"

void reader_fail(Reader *reader, Span span, const char *format, ...) {
    if (reader->has_failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    report_error(reader->diagnostics, span, "bad-ir", "%s",
                 arena_format_list(&reader->module->scratch,
                                   _(reader->module->arena.context, format), arguments));
    va_end(arguments);
    reader->has_failed = true;
    reader->word = "";
}

// A quote inside a text is written `\x22`, so the next one ends it.
static size_t word_length(const char *text) {
    if (*text == '"') {
        size_t length = 1 + strcspn(text + 1, "\"\n");
        return length + (text[length] == '"');
    }
    return *text == ',' ? 1 : strcspn(text, " \t\n,;");
}

const char *reader_take(Reader *reader) {
    const char *taken = reader->word, *text = reader->line.source->text;
    uint32_t start = reader->line.start + strspn(text + reader->line.start, " \t");
    size_t length = reader->has_failed ? 0 : word_length(text + start);
    reader->span = (Span){reader->line.source, start, start + length};
    reader->line.start = reader->span.end;
    reader->word = arena_string(&reader->module->scratch, text + start, length);
    return taken;
}

void reader_start_line(Reader *reader, Span line) {
    reader->line = line;
    reader_take(reader);
}

bool reader_accept(Reader *reader, const char *word) {
    return strcmp(reader->word, word) == 0 && reader_take(reader);
}

void reader_expect(Reader *reader, const char *word) {
    if (!reader_accept(reader, word))
        reader_fail(reader, reader->span, "expected `%s` here", word);
}

void reader_expect_end(Reader *reader) {
    if (*reader->word)
        reader_fail(reader, reader->span, "`%.40s` has no meaning here", reader->word);
}

int64_t reader_number_in(Reader *reader, const char *digits, int64_t least, int64_t greatest) {
    char *end;
    int64_t number = strtoll(digits, &end, 10);
    if (end == digits || *end || number < least || number > greatest)
        reader_fail(reader, reader->span, "expected a number from %lld to %lld", (long long)least,
                    (long long)greatest);
    reader_take(reader);
    return reader->has_failed ? 0 : number;
}

uint32_t reader_count(Reader *reader) {
    return reader_number_in(reader, reader->word, 0, INT32_MAX);
}

const char *reader_text(Reader *reader, uint32_t *length) {
    char *bytes = arena_allocate(&reader->module->arena, strlen(reader->word) + 1);
    const char *next = reader->word + (*reader->word == '"');
    for (*length = 0;
         *next && *next != '"' && (*next != '\\' || next[1] == 'n' || next[1] == 'x');) {
        if (*next != '\\' || next[1] == 'n') {
            bytes[(*length)++] = *next == '\\' ? '\n' : *next;
            next += 1 + (*next == '\\');
        } else if (isxdigit((uint8_t)next[2]) && isxdigit((uint8_t)next[3])) {
            bytes[(*length)++] = (char)strtol((char[]){next[2], next[3], 0}, NULL, 16);
            next += strlen("\\x00");
        } else {
            break;
        }
    }
    if (*reader->word != '"' || *next != '"')
        reader_fail(reader, reader->span,
                    "expected a text in quotes, whose only escapes are `\\n` and `\\xNN`");
    reader_take(reader);
    return bytes;
}

uint32_t reader_choice(Reader *reader, const char *const *words, uint32_t count) {
    for (uint32_t index = 0; index < count; index++)
        if (reader_accept(reader, words[index]))
            return index;
    reader_fail(reader, reader->span, "expected a word such as `%s`", words[count - 1]);
    return 0;
}
