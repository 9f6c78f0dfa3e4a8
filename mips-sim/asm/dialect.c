#include "mips-sim/asm/dialect.h"

#include <string.h>

#include "mips-sim/asm/lexer.h"

typedef struct {
    bool has_entry_label, has_mars_word;
} Clues;

// Letter case counts in a label.
static bool is_entry_label(const Token *token) {
    return (token->length == 4 && memcmp(token->text, "main", 4) == 0) ||
           (token->length == 7 && memcmp(token->text, "__start", 7) == 0);
}

static void examine_statement(const Token *token, Clues *clues) {
    for (; token->kind == TOKEN_NAME && token[1].kind == ':'; token += 2)
        clues->has_entry_label |= is_entry_label(token);
    clues->has_mars_word |= token_is(token, ".eqv") || token_is(token, ".macro") ||
                            token_is(token, ".include") || token_is(token, "subi") ||
                            token_is(token, "subiu");
}

static void examine_lines_with(const char *letters, const Source *source, Clues *clues) {
    Arena arena = {0};
    Tokens tokens = {0};
    const char *found = strstr(source->text, letters);
    while (found) {
        Span line = source_line(source, source_line_number(source, found - source->text));
        Lexer lexer = {.source = source, .offset = line.start};
        while (lexer.offset < line.end && lexer_read_statement(&lexer, &arena, &tokens))
            examine_statement(tokens.items, clues);
        found = strstr(source->text + line.end, letters);
    }
    arena_release(&arena);
}

// Cutting the whole text into tokens would double the assembler's time. So only the lines that hold
// a piece of a telling word are looked at, in each letter case: `strcasestr` is far slower.
Dialect dialect_guess(const Source *const *sources, uint32_t source_count) {
    static const char *const pieces[] = {"main", "__start", ".e", ".E", ".m", ".M",
                                         ".i",   ".I",      "bi", "bI", "Bi", "BI"};
    Clues clues = {0};
    for (uint32_t index = 0; index < source_count; index++) {
        const char *suffix = strrchr(sources[index]->name, '.');
        if (suffix && strcasecmp(suffix, ".asm") == 0)
            return DIALECT_MARS;
        for (size_t piece = 0; piece < COUNT_OF(pieces); piece++)
            examine_lines_with(pieces[piece], sources[index], &clues);
    }
    return clues.has_mars_word || !clues.has_entry_label ? DIALECT_MARS : DIALECT_SPIM;
}
