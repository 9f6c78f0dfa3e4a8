// The syntax tree as an Outline, for `--emit ast` and the three notations.
#include <string.h>

#include "compiler/family/family.h"
#include "compiler/family/walk.h"

typedef struct {
    Arena *arena;
    ChainWalker walker;
    FamilyDialect dialect;
} Outliner;

static Outline *leaf(Outliner *outliner, const char *label) {
    return outline_create(outliner->arena, SHAPE_LEAF, label);
}

static Outline *structure(Outliner *outliner, const char *keyword, const char *name) {
    return outline_create(outliner->arena, SHAPE_STRUCTURE,
                          name ? arena_format(outliner->arena, "%s %s", keyword, name) : keyword);
}

static Outline *add(Outliner *outliner, Outline *parent, const char *role, FamilyExpression *part) {
    if (part)
        outline_add(outliner->arena, parent, role, family_walk_chain(&outliner->walker, part, 0));
    return parent;
}

static Outline *add_items(Outliner *outliner, Outline *parent, const FamilyExpressions *items) {
    FOR_EACH (item, items)
        add(outliner, parent, NULL, *item);
    return parent;
}

static Outline *operation(Outliner *outliner, OutlineShape shape, const char *sign,
                          const FamilyExpression *expression) {
    Outline *node = outline_create(outliner->arena, shape, sign);
    return add(outliner, add(outliner, node, NULL, expression->left), NULL, expression->right);
}

static const char *heading(Outliner *outliner, const Definition *definition) {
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
    return arena_format(outliner->arena, "%s %s%s%s", KEYWORDS[definition->kind],
                        definition->name.text, type ? link : "", type ? type : "");
}

static Outline *add_definitions(Outliner *outliner, Outline *parent,
                                const Definitions *definitions) {
    FOR_EACH (definition, definitions) {
        Outline *node = structure(outliner, heading(outliner, *definition), NULL);
        node->span = (*definition)->span;
        add_definitions(outliner, node, &(*definition)->members);
        outline_add(outliner->arena, parent, NULL, add(outliner, node, NULL, (*definition)->value));
    }
    return parent;
}

static Outline *declaration(Outliner *outliner, const char *keyword,
                            const FamilyExpression *group) {
    return add_definitions(outliner, structure(outliner, keyword, NULL), &group->definitions);
}

static Outline *control(Outliner *outliner, const FamilyExpression *expression) {
    if (expression->kind == EXPRESSION_FOR) {
        Outline *loop = structure(outliner, "for", expression->definition->name.text);
        add(outliner, loop, "from", expression->left);
        add(outliner, loop, expression->counts_down ? "downto" : "to", expression->right);
        return add(outliner, loop, "do", expression->body);
    }
    bool is_if = expression->kind == EXPRESSION_IF;
    Outline *node = structure(outliner, is_if ? "if" : "while", NULL);
    add(outliner, node, "condition", expression->left);
    return add(outliner, node, is_if ? "then" : "do", expression->body);
}

static Outline *character(Outliner *outliner, char byte) {
    const char *quoted = outline_string(outliner->arena, &byte, 1)->label;
    if (byte == '\'' || byte == '"')
        return leaf(outliner, byte == '"' ? "'\"'" : "'\\''");
    return leaf(outliner,
                arena_format(outliner->arena, "'%.*s'", (int)strlen(quoted) - 2, quoted + 1));
}

static Outline *without_links(Outliner *outliner, const FamilyExpression *expression) {
    Arena *arena = outliner->arena;
    const char *name = expression->name.text;
    Outline *node;
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return leaf(outliner, arena_format(arena, "%u", expression->number));
    case EXPRESSION_CHARACTER: return character(outliner, expression->number);
    case EXPRESSION_STRING: return outline_string(arena, expression->bytes, expression->number);
    case EXPRESSION_NIL: return leaf(outliner, "nil");
    case EXPRESSION_NOTHING: return leaf(outliner, "()");
    case EXPRESSION_BREAK: return leaf(outliner, "break");
    case EXPRESSION_NAME: return leaf(outliner, name);
    case EXPRESSION_FIELD:
        node = operation(outliner, SHAPE_FIELD, ".", expression);
        outline_add(arena, node, NULL, leaf(outliner, name));
        vector_last(&node->children)->span = expression->name.span;
        return node;
    case EXPRESSION_INDEX: return operation(outliner, SHAPE_INDEX, "[]", expression);
    case EXPRESSION_CALL:
        return add_items(outliner, outline_create(arena, SHAPE_CALL, name), &expression->items);
    case EXPRESSION_NEW_RECORD:
        return add_definitions(outliner, structure(outliner, "new", name),
                               &expression->definitions);
    case EXPRESSION_NEW_ARRAY:
        node = add(outliner, structure(outliner, "new", name), "size", expression->left);
        return add(outliner, node, "of", expression->right);
    case EXPRESSION_NEGATE: return operation(outliner, SHAPE_OPERATOR, "-", expression);
    case EXPRESSION_BINARY:
    case EXPRESSION_AND:
    case EXPRESSION_OR: return outline_create(arena, SHAPE_OPERATOR, name);
    case EXPRESSION_ASSIGN: return operation(outliner, SHAPE_OPERATOR, name, expression);
    case EXPRESSION_SEQUENCE: return structure(outliner, "sequence", NULL);
    case EXPRESSION_VARIABLES: return declaration(outliner, "variables", expression);
    case EXPRESSION_FUNCTIONS: return declaration(outliner, "functions", expression);
    case EXPRESSION_TYPES: return declaration(outliner, "types", expression);
    default: return control(outliner, expression);
    }
}

// The declarations of a `let` become the children of one node.
static Outline *add_to_let(Outliner *outliner, const ChainVisit *visit) {
    const FamilyExpression *group = visit->expression;
    const Definitions *definitions = &group->definitions;
    Outline *let = group->continues_let ? visit->whole->result : structure(outliner, "let", NULL);
    if (group->kind == EXPRESSION_VARIABLES)
        return add_definitions(outliner, let, definitions);
    Outline *batch = without_links(outliner, group);
    batch->span = span_join(definitions->items[0]->span, vector_last(definitions)->span);
    outline_add(outliner->arena, let, NULL, batch);
    return let;
}

static void outline_before_links(void *context, ChainVisit *visit) {
    Outliner *outliner = context;
    const FamilyExpression *expression = visit->expression;
    bool is_let = outliner->dialect == DIALECT_TIGER && is_declaration(expression);
    Outline *node = visit->result =
        is_let ? add_to_let(outliner, visit) : without_links(outliner, expression);
    if (!expression->continues_let)
        node->span = expression->span;
}

static void outline_after_links(void *context, ChainVisit *visit) {
    Outliner *outliner = context;
    if (is_operation(visit->expression))
        add(outliner, visit->result, NULL, visit->expression->right);
    if (!visit->whole || visit->expression->continues_let)
        return;
    const FamilyExpression *whole = visit->whole->expression;
    const char *role = whole->kind == EXPRESSION_IF ? "else" : is_declaration(whole) ? "in" : NULL;
    outline_add(outliner->arena, visit->whole->result, role, visit->result);
}

Outline *family_outline(const Unit *unit) {
    const Program *program = unit->tree;
    Outliner outliner = {
        unit->arena,
        {outline_before_links, outline_after_links, &outliner, .arena = unit->arena},
        program->dialect};
    return family_walk_chain(&outliner.walker, program->root, 0);
}
