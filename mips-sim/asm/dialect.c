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

// Cutting the whole text into tokens would double the assembler's time, so only the lines in which
// the word occurs are looked at.
static void examine_lines_with(const char *word, const Source *source, Clues *clues) {
    Arena arena = {0};
    Tokens tokens = {0};
    const char *found = strcasestr(source->text, word);
    while (found) {
        Span line = source_line(source, source_line_number(source, found - source->text));
        Lexer lexer = {.source = source, .offset = line.start};
        while (lexer.offset < line.end && lexer_read_statement(&lexer, &arena, &tokens))
            examine_statement(tokens.items, clues);
        found = strcasestr(source->text + line.end, word);
    }
    arena_release(&arena);
}

Dialect dialect_guess(const Source *const *sources, uint32_t source_count) {
    static const char *const words[] = {"main", "__start", ".eqv", ".macro", ".include", "subi"};
    Clues clues = {0};
    for (uint32_t index = 0; index < source_count; index++) {
        const char *suffix = strrchr(sources[index]->name, '.');
        if (suffix && strcasecmp(suffix, ".asm") == 0)
            return DIALECT_MARS;
        for (size_t word = 0; word < COUNT_OF(words); word++)
            examine_lines_with(words[word], sources[index], &clues);
    }
    return clues.has_mars_word || !clues.has_entry_label ? DIALECT_MARS : DIALECT_SPIM;
}
