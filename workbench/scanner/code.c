#include "workbench/scanner/code.h"

#include <ctype.h>
#include <string.h>

#include "base/encoding.h"

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_in_name(const CodeReader *reader, char character) {
    return isalnum((uint8_t)character) || character == '_' ||
           (reader->is_ocaml && character == '\'');
}

// Each of these gives the end of what starts at `text`.

static const char *end_of_quoted(const char *text, bool spans_lines) {
    char quote = *text++;
    while (*text && *text != quote && (spans_lines || *text != '\n'))
        text += 1 + (*text == '\\' && text[1]);
    return text + (*text == quote);
}

// In OCaml a quote also starts the name of a type, and then this gives `text`.
static const char *end_of_ocaml_character(const char *text) {
    if (text[1] == '\\')
        return end_of_quoted(text, false);
    const char *end = text + 1 + (text[1] != '\0');
    while (utf8_is_continuation(*end))
        end++;
    return *end == '\'' ? end + 1 : text;
}

// {name|...|name}, or `text` if it is not one.
static const char *end_of_ocaml_quotation(const char *text) {
    size_t length = strspn(text + 1, "abcdefghijklmnopqrstuvwxyz_");
    if (text[length + 1] != '|')
        return text;
    for (const char *bar = text + length + 1; (bar = strchr(bar + 1, '|'));)
        if (strncmp(bar + 1, text + 1, length) == 0 && bar[length + 1] == '}')
            return bar + length + 2;
    return text + strlen(text);
}

static const char *end_of_ocaml_comment(const char *text) {
    uint32_t depth = 0;
    do {
        if (starts_with(text, "(*") || starts_with(text, "*)")) {
            depth = *text == '(' ? depth + 1 : depth - 1;
            text += 2;
        } else if (*text == '"') {
            text = end_of_quoted(text, true);
        } else {
            text = MAXIMUM(text + 1, *text == '\'' ? end_of_ocaml_character(text) : text);
        }
    } while (depth && *text);
    return text;
}

static const char *end_of_comment(const CodeReader *reader, const char *text) {
    if (reader->is_ocaml)
        return starts_with(text, "(*") ? end_of_ocaml_comment(text) : text;
    if (starts_with(text, "//"))
        return text + strcspn(text, "\n");
    if (!starts_with(text, "/*"))
        return text;
    for (text += 2; *text && !starts_with(text, "*/");)
        text++;
    return *text ? text + 2 : text;
}

static const char *end_of_sign(const char *text) {
    static const char PAIRS[] = "++--+=-===!=<=>=<>:=::->&&||";
    for (const char *pair = PAIRS; *pair; pair += 2)
        if (text[0] == pair[0] && text[1] == pair[1])
            return text + 2;
    do
        text++;
    while (utf8_is_continuation(*text));
    return text;
}

static const char *end_of_word(const CodeReader *reader, const char *text, CodeKind *kind) {
    const char *end = text;
    if (*text == '\'') {
        *kind = CODE_CHARACTER;
        end = reader->is_ocaml ? end_of_ocaml_character(text) : end_of_quoted(text, false);
    } else if (*text == '"' || (*text == '{' && reader->is_ocaml)) {
        *kind = CODE_STRING;
        end = *text == '"' ? end_of_quoted(text, reader->is_ocaml) : end_of_ocaml_quotation(text);
    } else {
        *kind = isdigit((uint8_t)*text) ? CODE_NUMBER : CODE_NAME;
        while (is_in_name(reader, *end))
            end++;
    }
    *kind = end > text ? *kind : CODE_SIGN;
    return end > text ? end : end_of_sign(text);
}

CodeWord code_take(CodeReader *reader) {
    CodeWord taken = reader->word, *word = &reader->word;
    const char *whole = reader->rest.source->text, *limit = whole + reader->rest.end;
    const char *start = span_text(reader->rest);
    *word = (CodeWord){.kind = CODE_END};
    for (const char *before = limit; start < limit && start != before;) {
        before = start;
        word->starts_line |= *start == '\n';
        start = isspace((uint8_t)*start) ? start + 1 : end_of_comment(reader, start);
    }
    const char *end = start < limit ? end_of_word(reader, start, &word->kind) : limit;
    word->span = (Span){reader->rest.source, (uint32_t)(MINIMUM(start, limit) - whole),
                        (uint32_t)(MINIMUM(end, limit) - whole)};
    reader->rest.start = word->span.end;
    reader->last_end = taken.kind == CODE_END ? reader->last_end : taken.span.end;
    return taken;
}

CodeReader code_open(Span code, bool is_ocaml) {
    CodeReader reader = {.rest = code, .is_ocaml = is_ocaml, .last_end = code.start};
    code_take(&reader);
    return reader;
}

bool code_is(CodeWord word, const char *words) {
    size_t length = word.span.end - word.span.start;
    while (*words && word.kind != CODE_END) {
        size_t candidate = strcspn(words, " ");
        if (candidate == length && memcmp(words, span_text(word.span), length) == 0)
            return true;
        words += candidate + (words[candidate] == ' ');
    }
    return false;
}

bool code_accept(CodeReader *reader, const char *words) {
    bool is_there = code_is(reader->word, words);
    if (is_there)
        code_take(reader);
    return is_there;
}

// Between braces only braces count, as for flex and ocamllex.
bool code_skip(CodeReader *reader) {
    bool is_block = code_is(reader->word, "{");
    const char *openers = is_block ? "{" : reader->is_ocaml ? "( [ { begin do" : "( [ {";
    const char *closers = is_block ? "}" : reader->is_ocaml ? ") ] } end done" : ") ] }";
    int64_t depth = 0;
    do {
        if (reader->word.kind == CODE_END)
            return false;
        CodeWord word = code_take(reader);
        depth += code_is(word, openers) - code_is(word, closers);
    } while (depth > 0);
    return true;
}
