#include "compiler/front/scanner.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/unicode.h"

enum { SILENT_ERROR_LIMIT = 500, LONG_LINE = 1 << 16 };

static const char *matched(const Scanner *scanner) {
    return scanner->unit->source->text + scanner->start;
}

bool scanner_advance(Scanner *scanner, size_t length) {
    scanner->start = scanner->end;
    scanner->end += (uint32_t)length;
    if (scanner->error_count > DIAGNOSTICS_LIMIT ||
        scanner->silent_error_count > SILENT_ERROR_LIMIT)
        scanner->is_abandoned = true;
    return !scanner->is_abandoned;
}

Token *scanner_add(Scanner *scanner, int kind) {
    if (scanner->tokens.count == TOKEN_LIMIT && kind != TOKEN_END) {
        scanner_error(scanner, "limit",
                      "the program is longer than the limit of %d words and signs", TOKEN_LIMIT);
        scanner->is_abandoned = true;
    }
    vector_push(scanner->token_arena, &scanner->tokens,
                (Token){.kind = (uint8_t)kind,
                        .is_suspect = scanner->is_next_suspect,
                        .start = scanner->start,
                        .end = scanner->end});
    scanner->is_next_suspect = false;
    return &vector_last(&scanner->tokens);
}

// A PDF gives `fin` back with its first two letters as one character.
static const char *split_ligatures(Arena *arena, const char *name) {
    static const char *const LIGATURES[] = {"ff", "fi", "fl", "ffi", "ffl"};
    enum { FIRST_LIGATURE = 0xfb00 };
    Text split = {.context = arena->context};
    for (const char *end = name + strlen(name); name < end;) {
        int32_t character = utf8_next(&name, end);
        if ((uint32_t)(character - FIRST_LIGATURE) < COUNT_OF(LIGATURES))
            text_append(&split, LIGATURES[character - FIRST_LIGATURE]);
        else
            utf8_append(&split, character);
    }
    name = arena_string(arena, split.bytes, split.length);
    text_release(&split);
    return name;
}

Token *scanner_add_name(Scanner *scanner, int kind) {
    Arena *arena = scanner->unit->core_arena;
    Token *token = scanner_add(scanner, kind);
    token->text = arena_string(arena, matched(scanner), scanner->end - scanner->start);
    if (strchr(token->text, '\xef'))
        token->text = split_ligatures(arena, token->text);
    return token;
}

Token *scanner_add_number(Scanner *scanner, int kind) {
    Token *token = scanner_add(scanner, kind);
    const char *digits = scanner->unit->source->text;
    for (uint32_t offset = token->start; offset < token->end && !token->is_too_large; offset++)
        token->is_too_large =
            __builtin_mul_overflow(token->value, 10, &token->value) ||
            __builtin_add_overflow(token->value, digits[offset] - '0', &token->value);
    return token;
}

static void report(Scanner *scanner, const char *code, const char *format, va_list arguments) {
    report_error_list(scanner->unit->diagnostics, scanner_span(scanner), code, format, arguments);
    unit_mark_error_line(scanner->unit, scanner->start);
    scanner->error_count++;
}

void scanner_error(Scanner *scanner, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(scanner, code, format, arguments);
    va_end(arguments);
    unit_mark_guessed_line(scanner->unit, scanner->start);
    scanner->is_next_suspect = true;
}

void scanner_offer(Scanner *scanner, const char *replacement) {
    report_rewrite(scanner->unit->diagnostics, scanner_span(scanner), replacement);
}

void scanner_offer_between(Scanner *scanner, size_t head, size_t tail, const char *opening,
                           const char *closing) {
    const char *inside = arena_string(scanner->unit->arena, matched(scanner) + head,
                                      scanner->end - scanner->start - head - tail);
    if (!*closing || (!strstr(inside, opening) && !strstr(inside, closing)))
        scanner_offer(scanner,
                      arena_format(scanner->unit->arena, "%s%s%s", opening, inside, closing));
}

// For a mistake after which it is plain what was meant, so that its line is still checked.
TRANSLATES(3)
static void report_evident_error(Scanner *scanner, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(scanner, code, format, arguments);
    va_end(arguments);
}

// Offers to write this in place of the match, apart from its neighbours.
static void offer_spaced(Scanner *scanner, const char *text) {
    const char *source = scanner->unit->source->text;
    bool is_apart_before = scanner->start == 0 || strchr(" \t\n([", source[scanner->start - 1]);
    bool is_apart_after = strchr(" \t\n;)", source[scanner->end]);
    scanner_offer(scanner, arena_format(scanner->unit->arena, "%s%s%s", is_apart_before ? "" : " ",
                                        text, is_apart_after ? "" : " "));
}

void scanner_add_foreign(Scanner *scanner, int kind, const char *spelling) {
    report_evident_error(scanner, "foreign-syntax", "`%s` is not part of this language; write `%s`",
                         unit_quote(scanner->unit, scanner_span(scanner)), spelling);
    offer_spaced(scanner, spelling);
    scanner_add(scanner, kind);
}

void scanner_add_update(Scanner *scanner, int assign_kind, int number_kind) {
    const char *sign = matched(scanner);
    const Token *last = scanner->tokens.count ? &vector_last(&scanner->tokens) : NULL;
    const char *name = last && last->text && last->value == 0 && *last->text ? last->text : "x";
    bool is_increment = sign[1] == '+';
    report_evident_error(scanner, "foreign-syntax",
                         "`%.2s` is not part of this language; write `%s := %s %c %s`", sign, name,
                         name, sign[0], is_increment ? "1" : "...");
    // After `-=` or `*=` the value might need parentheses, and a field more than its name.
    bool is_variable = last && name == last->text &&
                       !(last->start && scanner->unit->source->text[last->start - 1] == '.');
    if (sign[0] == '+' && is_variable)
        offer_spaced(scanner, arena_format(scanner->unit->arena, ":= %s +%s", name,
                                           is_increment ? " 1" : ""));
    scanner_add(scanner, assign_kind)->is_suspect = true;
    if (is_increment)
        scanner_add(scanner, number_kind);
}

void scanner_add_decimal(Scanner *scanner, int kind) {
    report_evident_error(scanner, "bad-number",
                         "`%s` is not an integer; this language has no decimal numbers",
                         unit_quote(scanner->unit, scanner_span(scanner)));
    scanner_add(scanner, kind)->value = 1;
}

void scanner_add_hexadecimal(Scanner *scanner, int kind) {
    unsigned long long value = strtoull(matched(scanner), NULL, 16);
    if (value <= UINT32_MAX) {
        report_evident_error(scanner, "bad-number", "numbers are written in decimal; write `%d`",
                             (int32_t)value);
        scanner_offer(scanner, arena_format(scanner->unit->arena, "%d", (int32_t)value));
    } else {
        report_evident_error(scanner, "bad-number", "numbers are written in decimal");
    }
    scanner_add(scanner, kind)->value = 1;
}

static bool is_visible(int32_t character) {
    UnicodeCategory category = unicode_category(character);
    return category != UNICODE_UNASSIGNED_CN && category < UNICODE_SPACE_ZS &&
           unicode_width(character) > 0;
}

// One error serves for all the stray characters of a line: they are often one foreign word.
// On a very long line scanning stops, since each lone apostrophe has the rest of it read in vain.
void scanner_stray(Scanner *scanner) {
    const Source *source = scanner->unit->source;
    Span line = source_line(source, source_line_number(source, scanner->start));
    scanner->is_abandoned |= line.end - scanner->start > LONG_LINE;
    if (unit_is_on_error_line(scanner->unit, scanner_span(scanner))) {
        scanner->is_next_suspect = true;
        scanner->silent_error_count++;
        return;
    }
    const char *cursor = matched(scanner);
    int32_t character = utf8_next(&cursor, cursor + (scanner->end - scanner->start));
    const char *quoted = unit_quote(scanner->unit, scanner_span(scanner));
    if (!is_visible(character))
        scanner_error(scanner, "stray-character",
                      "the invisible character U+%04X cannot be used here", character);
    else if (character < 0x80)
        scanner_error(scanner, "stray-character", "the character `%s` cannot be used here", quoted);
    else
        scanner_error(scanner, "stray-character", "the character `%s` (U+%04X) cannot be used here",
                      quoted, character);
    scanner_offer(scanner, "");
}

void scanner_unclosed_comment(Scanner *scanner, uint32_t opening) {
    uint32_t end = scanner->end;
    scanner->start = opening;
    scanner->end = opening + 2;
    scanner_error(scanner, "unclosed-comment", "this comment is never closed; end it with `*/`");
    scanner->unit->has_doubtful_brackets = true;
    scanner->start = scanner->end = end;
}
