#include "mips-sim/asm/dialect.h"

#include <string.h>

#include "base/strings.h"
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

enum { CASE_BIT = 'a' ^ 'A' };

// A bit for each piece that a byte can start, and for each that it can end.
typedef struct {
    uint8_t starts[UINT8_MAX + 1], ends[UINT8_MAX + 1];
} Pieces;

// Two letters of each telling word, in either case.
static Pieces telling_pieces(void) {
    static const uint8_t letters[][2] = {{'a', 'i'}, {'_', '_'}, {'.', 'e'},
                                         {'.', 'm'}, {'.', 'i'}, {'b', 'i'}};
    Pieces pieces = {0};
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        pieces.starts[letters[i][0]] |= 1U << i;
        pieces.starts[letters[i][0] ^ CASE_BIT] |= 1U << i;
        pieces.ends[letters[i][1]] |= 1U << i;
        pieces.ends[letters[i][1] ^ CASE_BIT] |= 1U << i;
    }
    return pieces;
}

// Cutting the whole text into tokens would double the assembler's time. So only the lines that hold
// a piece of a telling word are looked at.
static void examine_source(Context *context, const Source *source, Clues *clues) {
    Arena arena = {.context = context};
    Tokens tokens = {0};
    const Pieces pieces = telling_pieces();
    const uint8_t *text = (const uint8_t *)source->text;
    for (uint32_t offset = 0, end = source->length; offset < end; offset++) {
        if (!(pieces.starts[text[offset]] & pieces.ends[text[offset + 1]]))
            continue;
        Span line = source_line(source, source_line_number(source, offset));
        Lexer lexer = {.source = source, .offset = line.start};
        while (lexer.offset < line.end && lexer_read_statement(&lexer, &arena, &tokens))
            examine_statement(tokens.items, clues);
        offset = line.end;
    }
    arena_release(&arena);
}

Dialect dialect_guess(Context *context, const Source *const *sources, uint32_t source_count) {
    Clues clues = {0};
    for (uint32_t index = 0; index < source_count; index++) {
        const char *suffix = strrchr(sources[index]->name, '.');
        if (suffix && string_equals_ignoring_case(suffix, ".asm"))
            return DIALECT_MARS;
        examine_source(context, sources[index], &clues);
    }
    return clues.has_mars_word || !clues.has_entry_label ? DIALECT_MARS : DIALECT_SPIM;
}
