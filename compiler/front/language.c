#include "compiler/front/language.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "compiler/core/build.h"
#include "compiler/core/size.h"
#include "compiler/front/front_end.h"

static void check_size(const Unit *unit) {
    uint32_t line = core_oversize_line(unit->program);
    if (line)
        report_error(
            unit->diagnostics, source_line(unit->source, line),
            "the program is too large to compile: here it passes the limit of %d operations",
            CORE_SIZE_LIMIT);
}

static bool translate(const Language *language, Unit *unit, SymbolTable *symbols) {
    uint32_t earlier_errors = unit->diagnostics->error_count;
    unit->program = core_program(unit->core_arena, unit->source);
    if (syntax_parse(language->syntax, unit))
        language->check(unit);
    if (unit->diagnostics->error_count == earlier_errors)
        language->lower(unit, symbols);
    if (unit->diagnostics->error_count == earlier_errors)
        check_size(unit);
    return unit->diagnostics->error_count == earlier_errors;
}

CoreProgram *language_translate(const Language *language, const Source *source, Arena *arena,
                                Diagnostics *diagnostics) {
    Arena tree_arena = {.context = arena->context};
    Unit unit = {source, &tree_arena, arena, .diagnostics = diagnostics, .context = arena->context};
    bool is_translated = translate(language, &unit, NULL);
    arena_release(&tree_arena);
    return is_translated ? unit.program : NULL;
}

static void print_token(const Syntax *syntax, Unit *unit, const Token *token, Text *output) {
    const TokenKind *kind = &syntax->kinds[token->kind];
    text_format(output, "%-10s", token_class_name(kind->token_class));
    if (kind->token_class == CLASS_STRING)
        text_append(output, outline_string(unit->arena, token->text, token->value)->label);
    else if (token->text || kind->spelling)
        text_append(output, token->text ? token->text : kind->spelling);
    else
        text_append_bytes(output, unit->source->text + token->start, token->end - token->start);
    text_append(output, "\n");
}

// The place is counted along the way: asking for each token's column would be slow on a long line.
static void print_tokens(const Syntax *syntax, Unit *unit, Text *output) {
    Arena token_arena = {.context = unit->context};
    Tokens tokens = syntax_scan(syntax, unit, &token_arena);
    uint32_t offset = 0, line = 1, column = 1;
    for (uint32_t index = 0; index + 1 < tokens.count && !unit->is_repaired; index++) {
        uint32_t start = source_uncomposed_offset(unit->source, tokens.items[index].start);
        for (; offset < start; offset++) {
            char byte = unit->source->uncomposed->text[offset];
            line += byte == '\n';
            column = byte == '\n' ? 1 : column + !utf8_is_continuation(byte);
        }
        char place[sizeof "4294967295:4294967295"];
        snprintf(place, sizeof place, "%u:%u", line, column);
        text_format(output, "%-7s ", place);
        print_token(syntax, unit, &tokens.items[index], output);
    }
    arena_release(&token_arena);
}

static void print_outline(const Outline *outline, View view, Text *output) {
    switch (view) {
    case VIEW_AST_DOT: outline_draw(outline, "ast", output); break;
    case VIEW_PREFIX: outline_print_formulas(outline, FORMULA_PREFIX, output); break;
    case VIEW_POSTFIX: outline_print_formulas(outline, FORMULA_POSTFIX, output); break;
    case VIEW_INFIX: outline_print_formulas(outline, FORMULA_INFIX, output); break;
    default: outline_print_tree(outline, output);
    }
}

bool language_show(const Language *language, const Source *source, View view, Text *output,
                   Diagnostics *diagnostics) {
    uint32_t earlier_errors = diagnostics->error_count;
    Arena arena = {.context = output->context};
    Unit unit = {source, &arena, &arena, .diagnostics = diagnostics, .context = output->context};
    SymbolTable symbols = {.arena = &arena};
    if (view == VIEW_TOKENS) {
        print_tokens(language->syntax, &unit, output);
    } else if (view == VIEW_SYMBOLS) {
        if (translate(language, &unit, &symbols))
            symbol_table_print(&symbols, output);
    } else if (syntax_parse(language->syntax, &unit) &&
               diagnostics->error_count == earlier_errors) {
        print_outline(language->outline(&unit), view, output);
    }
    arena_release(&arena);
    return diagnostics->error_count == earlier_errors;
}
