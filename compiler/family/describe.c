// A definition as an editor shows it: with a declaration that has the types that were inferred.
#include "compiler/family/family.h"
#include "compiler/family/types.h"

enum { SPACE_OF_VARIABLES, SPACE_OF_FUNCTIONS, SPACE_OF_TYPES };

static bool is_unknown(Term *term) {
    return !family_root(term)->type || term_is(term, TYPE_WRONG);
}

// In a correct program, a type of which nothing is known is `int`.
static void write_type(const Unit *unit, Term *term, Text *output) {
    const Term *root = family_root(term);
    bool is_free = !root->type && root->allowed & ALLOWS_ORDERED;
    if (!term_is(term, TYPE_WRONG) && !(is_free && unit->is_repaired))
        text_format(output, " : %.200s", is_free ? "int" : family_describe(unit->arena, term));
}

static void write_members(const Unit *unit, const Definition *definition, Text *output) {
    FOR_EACH (member, &definition->members) {
        text_format(output, "%s%s", member == definition->members.items ? "" : ", ",
                    (*member)->name.text);
        write_type(unit, (*member)->term, output);
    }
}

static void write_function(const Unit *unit, const Definition *function, Text *output) {
    text_format(output, "function %s(", function->name.text);
    write_members(unit, function, output);
    text_append(output, ")");
    if (function->gives_value)
        write_type(unit, function->term, output);
}

static void write_type_definition(const Unit *unit, const Definition *type, Text *output) {
    text_format(output, "type %s = ", type->name.text);
    if (type->kind == DEFINITION_RECORD) {
        text_append(output, type->members.count ? "{ " : "{");
        write_members(unit, type, output);
        text_append(output, type->members.count ? " }" : "}");
    } else if (type->type_name.text) {
        text_format(output, "%s%s", type->kind == DEFINITION_ARRAY ? "array of " : "",
                    type->type_name.text);
    }
}

static WordRole role_of(const Definition *definition) {
    switch (definition->kind) {
    case DEFINITION_VARIABLE:
    case DEFINITION_COUNTER: return ROLE_VARIABLE;
    case DEFINITION_PARAMETER: return ROLE_PARAMETER;
    case DEFINITION_CONSTANT: return ROLE_CONSTANT;
    case DEFINITION_FUNCTION:
    case DEFINITION_BUILTIN: return ROLE_ROUTINE;
    case DEFINITION_FIELD: return ROLE_FIELD;
    default: return ROLE_TYPE;
    }
}

// An array type may hold itself, so the search for a record in it has a limit.
static void find_record(Term *term, Entity *entity) {
    enum { MOST_INDEXES = 100 };
    for (; term_is(term, TYPE_ARRAY) && entity->index_count < MOST_INDEXES; entity->index_count++)
        term = family_root(term)->type->element;
    entity->has_unknown_type = is_unknown(term);
    if (term_is(term, TYPE_RECORD))
        entity->record = family_root(term)->type->definition;
}

Entity family_describe_definition(const Unit *unit, const void *logged) {
    const Definition *definition = logged;
    Entity entity = {role_of(definition), definition->name, definition->scope,
                     .parent = definition->owner};
    if (definition->last_in_scope)
        entity.scope.end = definition->last_in_scope->span.end;
    Text signature = {.context = unit->context};
    if (entity.role == ROLE_ROUTINE) {
        bool shares_names = ((const Program *)unit->tree)->dialect == DIALECT_TIGER;
        entity.name_space = shares_names ? SPACE_OF_VARIABLES : SPACE_OF_FUNCTIONS;
        write_function(unit, definition, &signature);
    } else if (entity.role == ROLE_TYPE) {
        entity.name_space = SPACE_OF_TYPES;
        write_type_definition(unit, definition, &signature);
    } else {
        text_format(&signature, "%s%s", definition->kind == DEFINITION_VARIABLE ? "var " : "",
                    definition->name.text);
        write_type(unit, definition->term, &signature);
        find_record(definition->term, &entity);
    }
    entity.signature = arena_string(unit->arena, signature.bytes, signature.length);
    text_release(&signature);
    return entity;
}
