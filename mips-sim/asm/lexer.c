#include "mips-sim/asm/lexer.h"

#include <string.h>

#include "base/encoding.h"
#include "base/strings.h"
#include "base/unicode.h"
#include "mips-sim/asm/limits.h"

enum { BLANK = 1, DIGIT = 2, LETTER = 4, FOREIGN = 8, END = 16 };

// `_` and the dot count as letters.
static const uint8_t classes[256] = {
    [' '] = BLANK,
    ['\t'] = BLANK,
    ['\f'] = BLANK,
    ['\v'] = BLANK,
    ['a' ... 'z'] = LETTER,
    ['A' ... 'Z'] = LETTER,
    ['_'] = LETTER,
    ['.'] = LETTER,
    ['0' ... '9'] = DIGIT,
    [128 ... 255] = FOREIGN,
    ['\n'] = END,
    ['#'] = END,
    [';'] = END,
    ['\0'] = END,
};

static bool is_in(char byte, uint8_t class) {
    return classes[(uint8_t)byte] & class;
}

static bool is_digit(char byte) {
    return is_in(byte, DIGIT);
}

// What a character outside ASCII stands for: a paste from a PDF brings its own blanks, quotes and
// dashes. 'a' stands for any letter, and '?' for what has no meaning here.
static char ascii_equivalent(int32_t character) {
    switch (character) {
    case 0x200b ... 0x200f:
    case 0x00ad:
    case 0x2060:
    case 0xfeff: return ' ';
    case 0x201c ... 0x201f: return '"';
    case 0x2018 ... 0x201b: return '\'';
    case 0x2010 ... 0x2014:
    case 0x2212: return '-';
    case 0xff0c: return ',';
    case 0xff1a: return ':';
    default: break;
    }
    switch (unicode_category(character)) {
    case UNICODE_SPACE_ZS: return ' ';
    case UNICODE_LETTER_LU ... UNICODE_NUMBER_NO: return 'a';
    default: return '?';
    }
}

// The character at `*cursor`, or its ASCII equivalent. The cursor moves past it.
static inline char next_character(const char **cursor) {
    if (!is_in(**cursor, FOREIGN))
        return *(*cursor)++;
    return ascii_equivalent(utf8_next(cursor, *cursor + strnlen(*cursor, 4)));
}

static inline const char *skip(const char *cursor, uint8_t class) {
    for (;;) {
        while (is_in(*cursor, class))
            cursor++;
        const char *next = cursor;
        if (!is_in(*cursor, FOREIGN) || !is_in(next_character(&next), class))
            return cursor;
        cursor = next;
    }
}

// All that a name may hold but `$`.
static inline const char *skip_word(const char *cursor) {
    return skip(cursor, LETTER | DIGIT);
}

static const char *skip_name(const char *cursor) {
    cursor = skip_word(cursor);
    while (*cursor == '$')
        cursor = skip_word(cursor + 1);
    return cursor;
}

// `.2byte`, `.4byte` and `.8byte` start like the number `.5`.
static bool is_sized_directive(const char *after_dot) {
    return string_starts_alike(after_dot + 1, "byte", 4);
}

static const char *scan_number(const char *start) {
    const char *end = skip_word(start);
    bool has_exponent = (end[-1] | 0x20) == 'e' && (start[1] | 0x20) != 'x';
    if (has_exponent && (*end == '+' || *end == '-') && is_digit(end[1]))
        return skip_word(end + 1);
    return end;
}

// `$t0` is a register; `$L3` and `$t0$label` are names.
static const char *scan_dollar(const char *start, AsmToken *token) {
    const char *end = skip_word(start + 1);
    IsaRegisterName found = isa_register_find(start + 1, (size_t)(end - start - 1));
    if (found.bank != ISA_BANK_NONE && *end == '$') {
        const char *next_end = skip_word(end + 1);
        if (isa_register_find(end + 1, (size_t)(next_end - end - 1)).bank == ISA_BANK_NONE)
            found.bank = ISA_BANK_NONE;
    }
    token->kind = found.bank == ISA_BANK_NONE ? TOKEN_NAME : TOKEN_REGISTER;
    token->bank = found.bank;
    token->number = (uint8_t)found.number;
    return found.bank == ISA_BANK_NONE ? skip_name(end) : end;
}

// At the head of a statement a register may be glued to the opcode, as in `add$t0`.
static const char *scan_name(const char *start, bool is_head) {
    const char *word_end = skip_word(start);
    if (*word_end != '$')
        return word_end;
    const char *end = skip_name(word_end);
    char after = *skip(end, BLANK);
    AsmToken glued;
    scan_dollar(word_end, &glued);
    return is_head && glued.kind == TOKEN_REGISTER && after != ':' && after != '=' ? word_end : end;
}

// A curly quote closes only what a curly quote opened, so that a plain string may hold one.
static const char *scan_quoted(const char *start, const char *cursor, char quote, AsmToken *token) {
    bool is_curly = *start != quote;
    token->text = cursor;
    // In `'''` the second quote is the character.
    if (quote == '\'' && cursor[0] == '\'' && cursor[1] == '\'')
        cursor++;
    while (*cursor && *cursor != '\n') {
        const char *here = cursor;
        char character = next_character(&cursor);
        if (character == quote && (is_curly || *here == quote)) {
            token->kind = quote == '"' ? TOKEN_STRING : TOKEN_CHARACTER;
            token->length = (uint32_t)(here - token->text);
            return cursor;
        }
        if (character == '\\' && *cursor && *cursor != '\n')
            next_character(&cursor);
    }
    token->kind = TOKEN_UNCLOSED;
    return cursor;
}

static const char *scan_mark(char mark, const char *next, AsmToken *token) {
    if ((mark == '<' || mark == '>') && *next == mark) {
        token->kind = mark == '<' ? TOKEN_SHIFT_LEFT : TOKEN_SHIFT_RIGHT;
        return next + 1;
    }
    token->kind = strchr(":=+-*/%&|^~", mark) ? (uint8_t)mark : TOKEN_STRAY;
    return next;
}

// Gives the token's end. `previous` is the kind of the one before.
static const char *scan_token(const char *start, uint8_t previous, AsmToken *token) {
    const char *next = start;
    char first = next_character(&next);
    if (first == ',' || first == '(' || first == ')') {
        token->kind = (uint8_t)first;
        return next;
    }
    if (first == '$')
        return scan_dollar(start, token);
    if (is_digit(first) || (first == '.' && is_digit(*next) && !is_sized_directive(next))) {
        token->kind = TOKEN_NUMBER;
        return scan_number(start);
    }
    if (is_in(first, LETTER)) {
        token->kind = TOKEN_NAME;
        return scan_name(start, previous == TOKEN_END || previous == ':');
    }
    if (first == '"' || first == '\'')
        return scan_quoted(start, next, first, token);
    bool is_remainder = !token->follows_blank && (previous == TOKEN_NUMBER || previous == ')');
    if (first == '%' && !is_remainder && skip_word(next) > next) {
        token->kind = TOKEN_PARAMETER;
        return skip_word(next);
    }
    return scan_mark(first, next, token);
}

// Moves past the comment, if there is one, and the `;` or the end of the line.
static void end_statement(Lexer *lexer, const char *cursor) {
    const char *text = lexer->source->text;
    const char *end = *cursor == '#' || *cursor == '/' ? string_find_or_end(cursor, '\n') : cursor;
    lexer->annotation = (Span){0};
    if (cursor[0] == '#' && cursor[1] == '@')
        lexer->annotation = (Span){lexer->source, cursor + 2 - text, end - text};
    lexer->offset = (uint32_t)(end - text) + 1;
}

bool lexer_read_statement(Lexer *lexer, Arena *arena, AsmTokens *tokens) {
    const char *text = lexer->source->text, *cursor = text + lexer->offset;
    tokens->count = 0;
    for (uint8_t previous = TOKEN_END; tokens->count <= ASM_STATEMENT_TOKEN_LIMIT;) {
        const char *start = skip(cursor, BLANK);
        if (tokens->count == tokens->capacity)
            tokens->items = vector_grow(arena, tokens->items, &tokens->capacity, sizeof(AsmToken));
        AsmToken *token = &tokens->items[tokens->count++];
        *token = (AsmToken){.text = start, .follows_blank = start > cursor};
        if (is_in(*start, END) || (start[0] == '/' && start[1] == '/')) {
            token->start = token->end = (uint32_t)(cursor - text);
            end_statement(lexer, start);
            return true;
        }
        cursor = scan_token(start, previous, token);
        token->start = (uint32_t)(start - text);
        token->end = (uint32_t)(cursor - text);
        if (token->kind != TOKEN_STRING && token->kind != TOKEN_CHARACTER)
            token->length = (uint32_t)(cursor - token->text);
        previous = token->kind;
    }
    return false;
}

bool token_is(const AsmToken *token, const char *word) {
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_PARAMETER) &&
           (token->text[0] | 0x20) == (word[0] | 0x20) && token->length == strlen(word) &&
           string_starts_alike(token->text, word, token->length);
}
