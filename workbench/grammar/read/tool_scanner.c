#include "workbench/grammar/read/tool_scanner.h"

#include <ctype.h>

#include "base/messages.h"
#include "workbench/grammar/read/prefix.h"
#include "workbench/scanner/code.h"

typedef struct {
    GrammarBuilder *builder;
    const Source *source;
    bool is_ocaml; // else ANTLR's
    VECTOR(YaccToken) tokens;
    uint32_t section_count;
} Scanner;

// Each function that skips something gives the text after it, or NULL if it is never closed.

static const char *skip_to(const char *text, const char *closing) {
    const char *found = strstr(text, closing);
    return found ? found + strlen(closing) : NULL;
}

// A backslash hides the character after it. `stops` may hold a line end, which is a failure.
static const char *skip_quoted(const char *text, const char *stops) {
    for (text++; *text && !strchr(stops, *text); text++)
        text += *text == '\\' && text[1];
    return *text == *stops ? text + 1 : NULL;
}

static bool is_in_name(char character) {
    return isalnum((uint8_t)character) || character == '_' || character & 0x80;
}

static const char *skip_name(const Scanner *scanner, const char *text) {
    while ((is_in_name(*text) && !starts_with(text, "\u00a0")) ||
           (*text == '\'' && scanner->is_ocaml))
        text++;
    return text;
}

static CodeReader open_code(const Scanner *scanner, const char *text) {
    const Source *source = scanner->source;
    return code_open((Span){source, (uint32_t)(text - source->text), source->length},
                     scanner->is_ocaml);
}

// Gives `text` if no comment starts there. OCaml's nest, and may hold strings.
static const char *skip_comment(const Scanner *scanner, const char *text) {
    if (!scanner->is_ocaml || !starts_with(text, "(*"))
        return starts_with(text, "/*")   ? skip_to(text + 2, "*/")
               : starts_with(text, "//") ? text + strcspn(text, "\n")
                                         : text;
    const char *end = span_text(open_code(scanner, text).word.span);
    while (isspace((uint8_t)end[-1]))
        end--;
    return starts_with(end - 2, "*)") ? end : NULL;
}

static const char *skip_nested(const Scanner *scanner, const char *text) {
    CodeReader code = open_code(scanner, text);
    return code_skip(&code) ? scanner->source->text + code.last_end : NULL;
}

// A type may hold `->`, `[> ...]` and `< ... >`.
static const char *skip_tag(const char *text) {
    for (uint32_t depth = 0; *text; text++) {
        depth += *text == '<' && (!depth || text[-1] != '[');
        if (*text == '>' && text[-1] != '-' && text[-1] != '[' && --depth == 0)
            return text + 1;
    }
    return NULL;
}

static const char *skip_prologue(const Scanner *scanner, const char *text) {
    CodeReader code = open_code(scanner, text);
    while (code.word.kind != CODE_END && !starts_with(span_text(code.word.span), "%}"))
        code_take(&code);
    return code.word.kind == CODE_END ? NULL : span_text(code.word.span) + 2;
}

static Span span_of(const Scanner *scanner, const char *start, const char *end) {
    const char *text = scanner->source->text;
    return (Span){scanner->source, (uint32_t)(start - text), (uint32_t)(end - text)};
}

// An escaped quote or backslash stands for itself. Other escapes stay, as in `\n`.
static const char *unquote(Arena *arena, const char *start, const char *end) {
    char *text = arena_string(arena, start + 1, (size_t)(end - start) - 2), *kept = text;
    for (const char *next = text; *next; next++) {
        next += *next == '\\' && (next[1] == *start || next[1] == '\\');
        *kept++ = (char)((uint8_t)*next < ' ' ? ' ' : *next);
    }
    *kept = '\0';
    return *text ? text : "\"\"";
}

static const char *add(Scanner *scanner, YaccTokenKind kind, const char *start, const char *end) {
    if (!end)
        return NULL;
    Arena *arena = scanner->builder->arena;
    size_t length = kind == YACC_CODE || kind == YACC_TAG ? 1 : (size_t)(end - start);
    const char *text =
        kind == YACC_STRING ? unquote(arena, start, end) : arena_string(arena, start, length);
    vector_push(arena, &scanner->tokens,
                (YaccToken){kind, text, .span = span_of(scanner, start, end)});
    return end;
}

static const char *scan_percent(Scanner *scanner, const char *text) {
    if (text[1] == '{')
        return skip_prologue(scanner, text + 2);
    if (text[1] == '[')
        return text + 1;
    scanner->section_count += text[1] == '%';
    return text[1] == '%' ? add(scanner, YACC_SECTION, text, text + 2)
                          : add(scanner, YACC_DIRECTIVE, text, skip_name(scanner, text + 1));
}

// Menhir's attributes and ANTLR's arguments are passed over, and so are its sets of characters.
static const char *skip_brackets(const Scanner *scanner, const char *text) {
    if (scanner->is_ocaml)
        return skip_nested(scanner, text);
    const YaccToken *last = scanner->tokens.count ? &vector_last(&scanner->tokens) : NULL;
    bool follows_rule = last && last->kind == YACC_NAME && islower((uint8_t)*last->text);
    return follows_rule ? skip_nested(scanner, text) : skip_quoted(text, "]\n");
}

static const char *scan_sign(Scanner *scanner, const char *text) {
    static const char *const PAIRS[] = {":=", "==", "+=", "->", "::", ".."};
    for (size_t index = 0; index < COUNT_OF(PAIRS); index++)
        if (starts_with(text, PAIRS[index]) && (index < 2) == scanner->is_ocaml)
            return add(scanner, YACC_SIGN, text, text + 2);
    return add(scanner, YACC_SIGN, text, text + 1);
}

static const char *scan_token(Scanner *scanner, const char *text) {
    const char *after = skip_comment(scanner, text);
    if (after && after != text)
        vector_push(scanner->builder->arena, &scanner->builder->mentions,
                    (Mention){span_of(scanner, text, after), MENTION_COMMENT});
    if (after != text)
        return after;
    if (isspace((uint8_t)*text) || starts_with(text, "\u00a0"))
        return text + (*text & 0x80 ? 2 : 1);
    switch (*text) {
    case '%': return scan_percent(scanner, text);
    case '{': return add(scanner, YACC_CODE, text, skip_nested(scanner, text));
    case '<': return add(scanner, YACC_TAG, text, skip_tag(text));
    case '[':
        return scanner->is_ocaml ? skip_brackets(scanner, text)
                                 : add(scanner, YACC_TAG, text, skip_brackets(scanner, text));
    case '"': return add(scanner, YACC_STRING, text, skip_quoted(text, "\"\n"));
    case '\'': return add(scanner, YACC_STRING, text, skip_quoted(text, "'\n"));
    default: break;
    }
    return is_in_name(*text) ? add(scanner, YACC_NAME, text, skip_name(scanner, text))
                             : scan_sign(scanner, text);
}

const YaccToken *tool_scan(GrammarBuilder *builder, const Source *source, Notation notation,
                           Diagnostics *diagnostics) {
    Scanner scanner = {builder, source, .is_ocaml = notation == NOTATION_MENHIR};
    const char *text = source->text;
    while (*text && scanner.section_count < 2) {
        const char *after = scan_token(&scanner, text);
        if (!after) {
            int length = strchr("/%(", *text) ? 2 : 1;
            report_error(diagnostics, span_of(&scanner, text, text + length), "unclosed-bracket",
                         "this `%s` is never closed",
                         arena_string(builder->arena, text, (size_t)length));
            return NULL;
        }
        text = after;
    }
    add(&scanner, YACC_END, text, text);
    return scanner.tokens.items;
}

bool cursor_take(TokenCursor *cursor, const char *text) {
    bool is_there = token_is(cursor->next, text);
    cursor->next += is_there;
    return is_there;
}

static void stop(TokenCursor *cursor) {
    cursor->has_failed = true;
    while (cursor->next->kind != YACC_END)
        cursor->next++;
}

void cursor_expect(TokenCursor *cursor, const char *text) {
    if (cursor_take(cursor, text) || cursor->has_failed)
        return;
    report_error(cursor->diagnostics, cursor->next->span, "syntax", "expected `%s` here", text);
    stop(cursor);
}

void cursor_reject(TokenCursor *cursor) {
    const YaccToken *token = cursor->next;
    if (!cursor->has_failed && token->kind == YACC_END)
        report_error(cursor->diagnostics, token->span, "syntax", "the file ends inside a rule");
    else if (!cursor->has_failed)
        report_error(cursor->diagnostics, token->span, "syntax", "`%s` is out of place",
                     token->text);
    stop(cursor);
}

bool cursor_allows_depth(TokenCursor *cursor, uint32_t depth) {
    if (depth > EBNF_NESTING_LIMIT && !cursor->has_failed) {
        report_error(cursor->diagnostics, cursor->next->span, "limit",
                     "brackets are nested more than %d deep", EBNF_NESTING_LIMIT);
        stop(cursor);
    }
    return !cursor->has_failed;
}
