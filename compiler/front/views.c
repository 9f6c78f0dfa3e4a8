#include "compiler/front/views.h"

#include "base/position.h"

static const char *token_text(const Unit *unit, const TokenKind *kind, const Token *token) {
    if (kind->token_class == CLASS_STRING)
        return outline_string(unit->arena, token->text, token->value)->label;
    if (token->text || kind->spelling)
        return token->text ? token->text : kind->spelling;
    return arena_string(unit->arena, unit->source->text + token->start, token->end - token->start);
}

static void list_tokens(const Syntax *syntax, Unit *unit, ViewData *data) {
    Arena token_arena = {.context = unit->context};
    Tokens tokens = syntax_scan(syntax, unit, &token_arena);
    FOR_EACH (token, &tokens) {
        const TokenKind *kind = &syntax->kinds[token->kind];
        if (token->kind != TOKEN_END && !unit->is_repaired)
            vector_push(unit->arena, &data->tokens,
                        (ShownToken){token_text(unit, kind, token), kind->token_class,
                                     unit_span(unit, token)});
    }
    arena_release(&token_arena);
}

bool view_make(const Language *language, const Source *source, View view, Arena *arena,
               Diagnostics *diagnostics, ViewData *data) {
    uint32_t earlier_errors = diagnostics->error_count;
    Unit unit = {source, arena, arena, .diagnostics = diagnostics, .context = arena->context};
    *data = (ViewData){.symbols.arena = arena};
    if (view == VIEW_TOKENS)
        list_tokens(language->syntax, &unit, data);
    else if (view == VIEW_SYMBOLS)
        language_run_phases(language, &unit, &data->symbols);
    else if (syntax_parse(language->syntax, &unit) && diagnostics->error_count == earlier_errors)
        data->tree = language->outline(&unit);
    return diagnostics->error_count == earlier_errors;
}

static void print_token(const ShownToken *token, Text *output) {
    SavedPosition position = position_of(token->span.source, token->span.start);
    size_t start = output->length;
    text_format(output, "%u:%u", position.line, position.column);
    text_pad(output, start, 8);
    text_format(output, "%-10s%s\n", token_class_name(token->token_class), token->text);
}

void view_print(const ViewData *data, View view, Text *output) {
    switch (view) {
    case VIEW_TOKENS:
        FOR_EACH (token, &data->tokens)
            print_token(token, output);
        break;
    case VIEW_AST: outline_print_tree(data->tree, output); break;
    case VIEW_AST_DOT: outline_draw(data->tree, "ast", output); break;
    case VIEW_PREFIX: outline_print_formulas(data->tree, FORMULA_PREFIX, output); break;
    case VIEW_POSTFIX: outline_print_formulas(data->tree, FORMULA_POSTFIX, output); break;
    case VIEW_INFIX: outline_print_formulas(data->tree, FORMULA_INFIX, output); break;
    case VIEW_SYMBOLS: symbol_table_print(&data->symbols, output); break;
    }
}
