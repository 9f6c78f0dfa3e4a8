// A symbol as an editor shows it: with a declaration that would make it.
#include "compiler/minilang/minilang.h"
#include "compiler/minilang/symbol.h"

static void write_data(Arena *arena, const Symbol *symbol, Text *output) {
    if (symbol->kind == SYMBOL_VARIABLE && symbol->storage == CORE_BY_REFERENCE)
        text_append(output, "REF ");
    if (symbol->record)
        text_format(output, "%.200s ", symbol->record->name.text);
    text_format(output, "%s%s", symbol->name.text,
                symbol->type ? minilang_sizes_spelling(arena, symbol->type) : "");
}

static void write_routine(Arena *arena, const Symbol *routine, Text *output) {
    text_format(output, "%s %s(", routine->has_result ? "FONCTION" : "PROCEDURE",
                routine->name.text);
    FOR_EACH (parameter, &routine->parameters) {
        text_append(output, parameter == routine->parameters.items ? "" : ", ");
        write_data(arena, *parameter, output);
    }
    text_append(output, ")");
}

static void write_record(Arena *arena, const Symbol *record, Text *output) {
    text_format(output, "ENREGISTREMENT %s", record->name.text);
    if (!record->type)
        return;
    FOR_EACH (field, &record->type->fields) {
        text_append(output, field == record->type->fields.items ? " { " : "; ");
        write_data(arena, map_get_name(&record->fields, (*field)->name), output);
    }
    text_append(output, " }");
}

static WordRole write_declaration(Arena *arena, const Symbol *symbol, Text *output) {
    switch (symbol->kind) {
    case SYMBOL_CONSTANT:
        text_format(output, "CONST %s", symbol->name.text);
        if (!symbol->is_doubtful)
            text_format(output, " = %d", symbol->value);
        return ROLE_CONSTANT;
    case SYMBOL_RECORD: write_record(arena, symbol, output); return ROLE_TYPE;
    case SYMBOL_ROUTINE: write_routine(arena, symbol, output); return ROLE_ROUTINE;
    case SYMBOL_FIELD: write_data(arena, symbol, output); return ROLE_FIELD;
    default:
        text_append(output, symbol->storage == CORE_LOCAL ? "VAR " : "");
        write_data(arena, symbol, output);
        return symbol->storage == CORE_LOCAL ? ROLE_VARIABLE : ROLE_PARAMETER;
    }
}

Entity minilang_describe(const Unit *unit, const void *logged) {
    const Symbol *symbol = logged;
    Text signature = {.context = unit->context};
    Entity entity = {.role = write_declaration(unit->arena, symbol, &signature),
                     .name = symbol->name,
                     .scope = symbol->scope,
                     .parent = symbol->owner,
                     .record = symbol->record};
    entity.signature = arena_string(unit->arena, signature.bytes, signature.length);
    for (const CoreType *type = symbol->type; type && minilang_is_array(type); type = type->element)
        entity.index_count++;
    text_release(&signature);
    return entity;
}
