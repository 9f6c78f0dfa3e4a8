// Comments written as in other languages, and strings that go over the end of their line.
#include <ctype.h>
#include <string.h>

#include "base/strings.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"

static bool follows_semicolon(const Assembler *assembler, const AsmToken *head) {
    const char *text = assembler->source->text;
    uint32_t offset = head->start;
    while (offset > 0 && isblank((uint8_t)text[offset - 1]))
        offset--;
    return offset > 0 && text[offset - 1] == ';';
}

bool mistake_is_comment(const Assembler *assembler, const AsmToken *head) {
    return follows_semicolon(assembler, head) && !statement_has_register(head) &&
           !directive_find(assembler, head) &&
           !map_get(&assembler->unit->macros, head->text, head->length);
}

bool mistake_in_hash(Assembler *assembler, Severity severity) {
    const char *text = assembler->source->text;
    uint32_t end = assembler->span.end, start = end + (uint32_t)strspn(text + end, " \t");
    if (text[end - 1] != ',' || text[start] != '#' ||
        !isdigit((uint8_t)text[start + 1 + (text[start + 1] == '-')]))
        return false;
    Span hash = {assembler->source, start, start + 1};
    const char *message =
        _(assembler->context, "`#` starts a comment; a constant is written without it");
    if (severity == SEVERITY_ERROR)
        asm_error(assembler, hash, "foreign-syntax", "%s", message);
    else
        asm_warning(assembler, hash, "foreign-syntax", "%s", message);
    asm_offer(assembler, hash, "");
    return true;
}

static void skip_line_of(Lexer *lexer, const char *place) {
    lexer->offset = (uint32_t)(string_find_or_end(place, '\n') - lexer->source->text) + 1;
}

// NULL if the statement has no `/*`.
static const AsmToken *find_c_comment(const Lexer *lexer, const AsmToken *token) {
    for (; token->kind != TOKEN_END; token++)
        if (token->kind == '/' && lexer->source->text[token->end] == '*')
            return token;
    return NULL;
}

static void skip_c_comment(Assembler *assembler, Lexer *lexer, const AsmToken *slash) {
    const char *end = strstr(lexer->source->text + slash->end + 1, "*/");
    if (end)
        lexer->offset = MAXIMUM(lexer->offset, (uint32_t)(end + 2 - lexer->source->text));
    else
        asm_halt(assembler);
}

// The next line ends the string if its only quote is its last character.
static void skip_rest_of_string(Assembler *assembler, Lexer *lexer) {
    const char *next = lexer->source->text + lexer->offset;
    const char *quote = next + strcspn(next, "\"\n");
    const char *after = *quote == '"' ? quote + 1 + strspn(quote + 1, " \t") : NULL;
    if (after && (*after == '\n' || !*after)) {
        asm_note(assembler, (Span){0}, "within a string, a new line is written `\\n`");
        skip_line_of(lexer, after);
    }
}

void mistake_recover(Assembler *assembler, Lexer *lexer, const AsmTokens *statement) {
    const AsmToken *head = statement->items, *last = &vector_last(statement) - 1;
    const AsmToken *c_comment = find_c_comment(lexer, head);
    if (c_comment) {
        skip_c_comment(assembler, lexer, c_comment);
    } else if (mistake_is_comment(assembler, head)) {
        asm_note(assembler, (Span){0}, "`;` separates statements; a comment starts with `#`");
        uint32_t semicolon = head->start;
        while (lexer->source->text[semicolon] != ';')
            semicolon--;
        asm_offer(assembler, (Span){lexer->source, semicolon, semicolon + 1}, "#");
        skip_line_of(lexer, lexer->source->text + head->start);
    } else if (last->kind == TOKEN_UNCLOSED && !lexer_is_done(lexer)) {
        skip_rest_of_string(assembler, lexer);
    }
}
