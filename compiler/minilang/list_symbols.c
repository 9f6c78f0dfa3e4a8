// The rows of `--emit symbols`, in the order of the source.
#include "compiler/minilang/symbol.h"

static void list_block(SymbolTable *table, const char *scope, const MinilangBlock *block);

static void list_data(SymbolTable *table, const char *scope, const Symbol *symbol) {
    Arena *arena = table->arena;
    const char *type = minilang_type_spelling(arena, symbol->type), *name = symbol->name.text;
    Span span = symbol->name.span;
    if (symbol->kind == SYMBOL_VARIABLE) {
        symbol_table_add_variable(table, span, scope, symbol->variable, type);
    } else if (symbol->kind == SYMBOL_CONSTANT) {
        symbol_table_add(table, span, scope, name, "constant", type)->cells[COLUMN_ADDRESS] =
            arena_format(arena, "=%d", symbol->value);
    } else {
        bool is_field = symbol->kind == SYMBOL_FIELD;
        SymbolRow *row =
            symbol_table_add(table, span, scope, name, is_field ? "field" : "record", type);
        row->cells[COLUMN_SIZE] = arena_format(arena, "%u", symbol->type->size);
        if (is_field)
            row->cells[COLUMN_ADDRESS] = arena_format(arena, "+%u", symbol->field->offset);
    }
}

static void list_routine(SymbolTable *table, const char *scope, const Symbol *routine) {
    Text type = {.context = table->arena->context};
    FOR_EACH (parameter, &routine->parameters)
        text_format(&type, "%s%s%s", type.length ? "," : "",
                    (*parameter)->storage == CORE_BY_REFERENCE ? "REF " : "",
                    minilang_type_spelling(table->arena, (*parameter)->type));
    SymbolRow *row = symbol_table_add(table, routine->name.span, scope, routine->name.text,
                                      routine->has_result ? "function" : "procedure",
                                      arena_format(table->arena, "(%s)", text_string(&type)));
    row->cells[COLUMN_SIZE] = arena_format(table->arena, "%u", routine->routine->variables_size);
    text_release(&type);
}

static void list_declaration(SymbolTable *table, const char *scope,
                             const Declaration *declaration) {
    FOR_EACH (declarator, &declaration->declarators)
        list_data(table, scope, declarator->symbol);
    if (!declaration->symbol)
        return;
    if (tree_is_routine(declaration))
        list_routine(table, scope, declaration->symbol);
    else
        list_data(table, scope, declaration->symbol);
    const char *inner = symbol_table_scope(table, scope, declaration->name.text);
    FOR_EACH (member, &declaration->members)
        list_declaration(table, inner, *member);
    if (declaration->body)
        list_block(table, inner, declaration->body);
}

// A block with declarations is a scope, named after the line where it opens.
static void list_statement(SymbolTable *table, const char *scope, const Statement *statement) {
    for (; statement && tree_is_control(statement); statement = statement->otherwise)
        list_statement(table, scope, statement->body);
    if (!statement || statement->kind != STATEMENT_BLOCK)
        return;
    if (statement->block->declarations.count)
        scope = symbol_table_scope(
            table, scope, arena_format(table->arena, "{%u}", span_first_line(statement->span)));
    list_block(table, scope, statement->block);
}

static void list_block(SymbolTable *table, const char *scope, const MinilangBlock *block) {
    FOR_EACH (declaration, &block->declarations)
        list_declaration(table, scope, *declaration);
    FOR_EACH (statement, &block->statements)
        list_statement(table, scope, *statement);
}

void minilang_list_symbols(const MinilangBlock *program, SymbolTable *table) {
    list_block(table, "global", program);
}
