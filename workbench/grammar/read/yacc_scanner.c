#include "workbench/grammar/read/yacc_scanner.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/unicode.h"
#include "workbench/grammar/read/prefix.h"

static const char ESCAPE_LETTERS[] = "abtnvfr"; // for the codes from 7

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Source *source;
    VECTOR(YaccToken) tokens;
    uint32_t section_count;
} Scanner;

// Each function that skips something gives the text after it, or NULL if it is never closed.

static const char *skip_comment(const char *text) {
    if (text[1] == '/')
        return text + strcspn(text, "\n");
    const char *closing = strstr(text + 2, "*/");
    return closing ? closing + 2 : NULL;
}

static bool is_comment(const char *text) {
    return text[0] == '/' && (text[1] == '/' || text[1] == '*');
}

static const char *skip_literal(const char *text) {
    for (const char *next = text + 1; *next && *next != '\n'; next++) {
        if (*next == *text)
            return next + 1;
        next += *next == '\\' && next[1];
    }
    return NULL;
}

// In C a backslash at the end of a line joins it to the next, even inside a sign or a comment.
static const char *skip_splices(const char *text) {
    while (*text == '\\' && text[1 + strspn(text + 1, " \f\t\v")] == '\n')
        text = strchr(text, '\n') + 1;
    return text;
}

// The text after a sign of two characters in code, or NULL if it does not start with that sign.
static const char *after_sign(const char *text, const char *sign) {
    const char *second = *text == sign[0] ? skip_splices(text + 1) : "";
    return *second == sign[1] ? second + 1 : NULL;
}

static const char *skip_line_of_code(const char *text) {
    while (*(text = skip_splices(text)) && *text != '\n')
        text++;
    return text;
}

static const char *skip_comment_of_code(const char *inside) {
    while (*inside && !after_sign(inside, "*/"))
        inside++;
    return after_sign(inside, "*/");
}

// A quote that its line does not close is no literal: OCaml has `x'`, and C++ has `1'000`.
static const char *skip_piece_of_code(const char *text) {
    if (after_sign(text, "//"))
        return skip_line_of_code(text);
    if (after_sign(text, "/*"))
        return skip_comment_of_code(after_sign(text, "/*"));
    const char *after = *text == '"' || *text == '\'' ? skip_literal(text) : after_sign(text, "<<");
    return after ? after : text + 1 + (*text == '\\' && text[1]);
}

// The digraphs `<%` and `%>` are braces too, but only a `}` ends the code.
static const char *skip_braces(const char *text) {
    for (int32_t depth = 0; text && *text; text = skip_piece_of_code(text)) {
        if (after_sign(text, "<%")) {
            text = after_sign(text, "<%") - 1;
            depth++;
        } else {
            depth += (*text == '{') - (*text == '}' || after_sign(text, "%>"));
        }
        if (*text == '}' && depth <= 0)
            return text + 1;
    }
    return NULL;
}

static const char *skip_prologue(const char *text) {
    for (; text && *text; text = skip_piece_of_code(text))
        if (starts_with(text, "%}"))
            return text + 2;
    return NULL;
}

static const char *skip_tag(const char *text) {
    for (uint32_t depth = 0; *text; text++) {
        depth += *text == '<';
        if (*text == '>' && text[-1] != '-' && --depth == 0)
            return text + 1;
    }
    return NULL;
}

static const char *skip_character(const char *text) {
    do
        text++;
    while (utf8_is_continuation(*text));
    return text;
}

// Bison's names are ASCII, but a student's may have accents.
static const char *skip_name(const char *text) {
    for (; *text; text = skip_character(text)) {
        const char *cursor = text;
        UnicodeCategory category = unicode_category(utf8_next(&cursor, skip_character(text)));
        bool is_alphanumeric = category >= UNICODE_LETTER_LU && category <= UNICODE_NUMBER_ND;
        if (!is_alphanumeric && !strchr("_.-", *text))
            break;
    }
    return text;
}

static Span span_of(const Scanner *scanner, const char *start, const char *end) {
    const char *text = scanner->source->text;
    return (Span){scanner->source, (uint32_t)(start - text), (uint32_t)(end - text)};
}

static const char *add(Scanner *scanner, YaccTokenKind kind, const char *start, const char *end) {
    if (end)
        vector_push(scanner->arena, &scanner->tokens,
                    (YaccToken){kind,
                                arena_string(scanner->arena, start,
                                             kind == YACC_CODE ? 1 : (size_t)(end - start)),
                                .span = span_of(scanner, start, end)});
    return end;
}

// The code of the character between the quotes, or -1 if bison would not take it for one.
static long character_code(const char *text) {
    if (*text != '\\')
        return *text && !text[1] ? (uint8_t)*text : -1;
    if (!text[2] && strchr(ESCAPE_LETTERS, text[1]))
        return '\a' + (strchr(ESCAPE_LETTERS, text[1]) - ESCAPE_LETTERS);
    if (!text[2] && ispunct((uint8_t)text[1]))
        return text[1];
    bool is_octal = !strchr("xuU", text[1]);
    const char *digits = text + (is_octal ? 1 : 2);
    size_t count = strspn(digits, is_octal ? "01234567" : "0123456789abcdefABCDEF");
    bool is_whole = is_octal ? count <= 3 : text[1] == 'x' || count == (text[1] == 'u' ? 4 : 8);
    long code = strtol(digits, NULL, is_octal ? 8 : 16);
    return is_whole && !digits[count] && code >= 1 && code <= UINT8_MAX ? code : -1;
}

// One spelling for each character, so that 'A', '\101', '\x41' and '\u0041' are one terminal.
static const char *character_name(Scanner *scanner, const char *text, Span span) {
    Arena *arena = scanner->arena;
    long code = character_code(text);
    if (code < 0) {
        report_warning(scanner->diagnostics, span, "doubtful-symbol",
                       "bison refuses this, as it is not one character from 1 to 255; it is "
                       "read as a terminal");
        return text;
    }
    if (code >= '\a' && code <= '\r')
        return arena_format(arena, "\\%c", ESCAPE_LETTERS[code - '\a']);
    return code >= ' ' && code < 0x7f ? arena_format(arena, "%c", (int)code)
                                      : arena_format(arena, "\\x%02lx", (unsigned long)code);
}

static const char *string_name(char *text) {
    char *kept = text;
    for (const char *next = text; *next; next++) {
        next += *next == '\\' && (next[1] == '"' || next[1] == '\\');
        *kept++ = (uint8_t)*next < ' ' ? ' ' : *next;
    }
    *kept = '\0';
    return text;
}

static const char *scan_literal(Scanner *scanner, const char *start) {
    const char *end = skip_literal(start);
    if (add(scanner, *start == '"' ? YACC_STRING : YACC_CHARACTER, start, end)) {
        char *inside = arena_string(scanner->arena, start + 1, (size_t)(end - start) - 2);
        vector_last(&scanner->tokens).text =
            *start == '"' ? string_name(inside)
                          : character_name(scanner, inside, span_of(scanner, start, end));
    }
    return end;
}

// Bison needs no semicolon after a rule, because a name before a colon starts the next one.
static const char *scan_colon(Scanner *scanner, const char *text) {
    if (!scanner->tokens.count || vector_last(&scanner->tokens).kind != YACC_NAME)
        return add(scanner, YACC_SIGN, text, text + 1);
    vector_last(&scanner->tokens).kind = YACC_HEAD;
    return text + 1;
}

static const char *scan_reference(Scanner *scanner, const char *text) {
    const char *closing = strchr(text, ']');
    if (closing && scanner->tokens.count)
        vector_last(&scanner->tokens).reference =
            arena_string(scanner->arena, text + 1, (size_t)(closing - text) - 1);
    return closing ? closing + 1 : NULL;
}

static const char *scan_percent(Scanner *scanner, const char *text) {
    if (text[1] == '%') {
        scanner->section_count++;
        return add(scanner, YACC_SECTION, text, text + 2);
    }
    if (text[1] == '{')
        return skip_prologue(text);
    if (text[1] == '?') // a predicate, which stands in a rule as an action does
        return text + 2;
    return add(scanner, YACC_DIRECTIVE, text, skip_name(text + 1));
}

static const char *scan_token(Scanner *scanner, const char *text) {
    if (is_comment(text))
        return skip_comment(text);
    if (starts_with(text, "_(\"")) { // an alias that is marked for translation
        const char *end = scan_literal(scanner, text + 2);
        return end && *end == ')' ? end + 1 : NULL;
    }
    if (starts_with(text, "#line ") || starts_with(text, "\u00a0"))
        return text + (*text == '#' ? strcspn(text, "\n") : 2);
    switch (*text) {
    case '%': return scan_percent(scanner, text);
    case '{': return add(scanner, YACC_CODE, text, skip_braces(text));
    case '<': return add(scanner, YACC_TAG, text, skip_tag(text));
    case '[': return scan_reference(scanner, text);
    case ':': return scan_colon(scanner, text);
    case '"':
    case '\'': return scan_literal(scanner, text);
    default: break;
    }
    if (isspace((uint8_t)*text) || *text == ',')
        return text + 1;
    if (skip_name(text) == text || *text == '-')
        return add(scanner, YACC_SIGN, text, skip_character(text));
    return add(scanner, isdigit((uint8_t)*text) ? YACC_NUMBER : YACC_NAME, text, skip_name(text));
}

const YaccToken *yacc_scan(Arena *arena, const Source *source, Diagnostics *diagnostics) {
    Scanner scanner = {.arena = arena, .diagnostics = diagnostics, .source = source};
    const char *text = source->text;
    while (*text && scanner.section_count < 2) {
        const char *after = scan_token(&scanner, text);
        if (!after) {
            const char *end = text + (strchr("/%_", *text) ? 2 : 1);
            report_error(diagnostics, span_of(&scanner, text, end), "unclosed-bracket",
                         "this `%s` is never closed",
                         arena_string(arena, text, (size_t)(end - text)));
            return NULL;
        }
        text = after;
    }
    add(&scanner, YACC_END, text, text);
    return scanner.tokens.items;
}
