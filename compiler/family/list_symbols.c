// The rows of `--emit symbols`, with the types that were inferred.
#include "compiler/family/family.h"
#include "compiler/family/types.h"

// A type of which nothing is known is `int`.
static const char *spelling(const SymbolTable *table, Term *term) {
    const Term *root = family_root(term);
    return !root->type && root->allowed & ALLOWS_ORDERED ? "int"
                                                         : family_describe(table->arena, term);
}

static void list_function(SymbolTable *table, const char *scope, const Definition *function) {
    Text type = {.context = table->arena->context};
    FOR_EACH (parameter, &function->members)
        text_format(&type, "%s%s", type.length ? "," : "", spelling(table, (*parameter)->term));
    const char *signature = arena_format(table->arena, function->gives_value ? "(%s):%s" : "(%s)",
                                         text_string(&type), spelling(table, function->term));
    symbol_table_add(table, function->name.span, scope, function->name.text, "function", signature)
        ->cells[COLUMN_SIZE] =
        arena_format(table->arena, "%u", function->core.routine->variables_size);
    text_release(&type);
}

static void list_type(SymbolTable *table, const char *scope, const Definition *type) {
    const char *name = type->name.text, *meaning = type->term->type->name;
    if (type->kind == DEFINITION_ARRAY)
        meaning =
            arena_format(table->arena, "array of %s", spelling(table, type->term->type->element));
    bool is_record = type->kind == DEFINITION_RECORD;
    SymbolRow *row = symbol_table_add(table, type->name.span, scope, name,
                                      is_record ? "record" : "type", meaning);
    if (is_record)
        row->cells[COLUMN_SIZE] = arena_format(table->arena, "%u", type->members.count * CORE_WORD);
    const char *inner = symbol_table_scope(table, scope, name);
    FOR_EACH (field, &type->members) {
        row = symbol_table_add(table, (*field)->name.span, inner, (*field)->name.text, "field",
                               spelling(table, (*field)->term));
        row->cells[COLUMN_SIZE] = arena_format(table->arena, "%d", CORE_WORD);
        row->cells[COLUMN_ADDRESS] =
            arena_format(table->arena, "+%u", (*field)->core.field->offset);
    }
}

void family_list_symbols(const Unit *unit, SymbolTable *table) {
    const Program *program = unit->tree;
    const char **scopes = NEW_ARRAY(table->arena, const char *, unit->program->routines.count);
    scopes[0] = "global";
    FOR_EACH (item, &program->definitions) {
        const Definition *definition = *item;
        const char *scope = scopes[definition->owner ? definition->owner->core.routine->id : 0];
        switch (definition->kind) {
        case DEFINITION_FUNCTION:
            scopes[definition->core.routine->id] =
                symbol_table_scope(table, scope, definition->name.text);
            list_function(table, scope, definition);
            break;
        case DEFINITION_ALIAS:
        case DEFINITION_ARRAY:
        case DEFINITION_RECORD: list_type(table, scope, definition); break;
        default:
            symbol_table_add_variable(table, definition->name.span, scope,
                                      definition->core.variable, spelling(table, definition->term));
        }
    }
}
