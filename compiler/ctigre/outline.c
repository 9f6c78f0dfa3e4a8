// The syntax tree as an Outline, for `--emit ast` and the three notations.
#include <string.h>

#include "compiler/ctigre/ctigre.h"
#include "compiler/ctigre/tree.h"

static Outline *outline(const Unit *unit, const Expression *expression);

static Outline *leaf(const Unit *unit, const char *label) {
    return outline_create(unit->arena, SHAPE_LEAF, label);
}

static Outline *structure(const Unit *unit, const char *keyword, const char *name) {
    return outline_create(unit->arena, SHAPE_STRUCTURE,
                          name ? arena_format(unit->arena, "%s %s", keyword, name) : keyword);
}

static Outline *add(const Unit *unit, Outline *parent, const char *role, const Expression *part) {
    outline_add(unit->arena, parent, role, part ? outline(unit, part) : NULL);
    return parent;
}

static Outline *add_items(const Unit *unit, Outline *parent, const Expressions *items) {
    FOR_EACH (item, items)
        add(unit, parent, NULL, *item);
    return parent;
}

static Outline *operation(const Unit *unit, OutlineShape shape, const char *sign,
                          const Expression *expression) {
    Outline *node = outline_create(unit->arena, shape, sign);
    return add(unit, add(unit, node, NULL, expression->left), NULL, expression->right);
}

static const char *heading(const Unit *unit, const Definition *definition) {
    static const char *const KEYWORDS[] = {
        [DEFINITION_VARIABLE] = "variable", [DEFINITION_PARAMETER] = "parameter",
        [DEFINITION_FUNCTION] = "function", [DEFINITION_ALIAS] = "alias",
        [DEFINITION_ARRAY] = "array",       [DEFINITION_RECORD] = "record",
        [DEFINITION_FIELD] = "field",       [DEFINITION_FIELD_VALUE] = "field",
    };
    const char *type = definition->type_name.text;
    const char *link = definition->kind == DEFINITION_ALIAS   ? " = "
                       : definition->kind == DEFINITION_ARRAY ? " of "
                                                              : " : ";
    return arena_format(unit->arena, "%s %s%s%s", KEYWORDS[definition->kind], definition->name.text,
                        type ? link : "", type ? type : "");
}

static Outline *add_definitions(const Unit *unit, Outline *parent, const Definitions *definitions) {
    FOR_EACH (definition, definitions) {
        Outline *node = structure(unit, heading(unit, *definition), NULL);
        add_definitions(unit, node, &(*definition)->members);
        outline_add(unit->arena, parent, NULL, add(unit, node, NULL, (*definition)->value));
    }
    return parent;
}

static Outline *declaration(const Unit *unit, const char *keyword, const Expression *group) {
    Outline *node = add_definitions(unit, structure(unit, keyword, NULL), &group->definitions);
    return add(unit, node, "in", group->body);
}

static Outline *control(const Unit *unit, const Expression *expression) {
    if (expression->kind == EXPRESSION_FOR) {
        Outline *loop = structure(unit, "for", expression->definition->name.text);
        add(unit, loop, "from", expression->left);
        add(unit, loop, expression->counts_down ? "downto" : "to", expression->right);
        return add(unit, loop, "do", expression->body);
    }
    bool is_if = expression->kind == EXPRESSION_IF;
    Outline *node = structure(unit, is_if ? "if" : "while", NULL);
    add(unit, node, "condition", expression->left);
    add(unit, node, is_if ? "then" : "do", expression->body);
    return add(unit, node, "else", expression->right);
}

static Outline *character(const Unit *unit, char byte) {
    const char *quoted = outline_string(unit->arena, &byte, 1)->label;
    if (byte == '\'' || byte == '"')
        return leaf(unit, byte == '"' ? "'\"'" : "'\\''");
    return leaf(unit, arena_format(unit->arena, "'%.*s'", (int)strlen(quoted) - 2, quoted + 1));
}

static Outline *outline(const Unit *unit, const Expression *expression) {
    Arena *arena = unit->arena;
    const char *name = expression->name.text;
    Outline *node;
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return leaf(unit, arena_format(arena, "%u", expression->number));
    case EXPRESSION_CHARACTER: return character(unit, expression->number);
    case EXPRESSION_STRING: return outline_string(arena, expression->bytes, expression->number);
    case EXPRESSION_NIL: return leaf(unit, "nil");
    case EXPRESSION_NAME: return leaf(unit, name);
    case EXPRESSION_FIELD:
        node = operation(unit, SHAPE_FIELD, ".", expression);
        outline_add(arena, node, NULL, leaf(unit, name));
        return node;
    case EXPRESSION_INDEX: return operation(unit, SHAPE_INDEX, "[]", expression);
    case EXPRESSION_CALL:
        return add_items(unit, outline_create(arena, SHAPE_CALL, name), &expression->items);
    case EXPRESSION_NEW_RECORD:
        return add_definitions(unit, structure(unit, "new", name), &expression->definitions);
    case EXPRESSION_NEW_ARRAY:
        node = add(unit, structure(unit, "new", name), "size", expression->left);
        return add(unit, node, "of", expression->right);
    case EXPRESSION_NEGATE: return operation(unit, SHAPE_OPERATOR, "-", expression);
    case EXPRESSION_BINARY:
    case EXPRESSION_AND:
    case EXPRESSION_OR:
    case EXPRESSION_ASSIGN: return operation(unit, SHAPE_OPERATOR, name, expression);
    case EXPRESSION_SEQUENCE:
        return add_items(unit, structure(unit, "sequence", NULL), &expression->items);
    case EXPRESSION_VARIABLES: return declaration(unit, "variables", expression);
    case EXPRESSION_FUNCTIONS: return declaration(unit, "functions", expression);
    case EXPRESSION_TYPES: return declaration(unit, "types", expression);
    default: return control(unit, expression);
    }
}

Outline *ctigre_outline(const Unit *unit) {
    const Program *program = unit->tree;
    return outline(unit, program->root);
}
