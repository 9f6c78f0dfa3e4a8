// The syntax tree as an Outline, for `--emit ast` and the three notations.
#include "compiler/minilang/minilang.h"
#include "compiler/minilang/tree.h"

static Outline *outline_expression(const Unit *unit, Expression *expression);
static Outline *outline_statement(const Unit *unit, const Statement *statement);
static Outline *outline_block(const Unit *unit, const char *label, const MinilangBlock *block);

static Outline *placed(Outline *node, Span span) {
    node->span = span;
    return node;
}

static Outline *leaf(const Unit *unit, const char *label) {
    return outline_create(unit->arena, SHAPE_LEAF, label);
}

static Outline *structure(const Unit *unit, const char *label) {
    return outline_create(unit->arena, SHAPE_STRUCTURE, label);
}

static Outline *pair(const Unit *unit, OutlineShape shape, const char *label, Outline *left,
                     Outline *right) {
    Outline *node = outline_create(unit->arena, shape, label);
    outline_add(unit->arena, node, NULL, left);
    outline_add(unit->arena, node, NULL, right);
    return node;
}

static Outline *with_expressions(const Unit *unit, Outline *node, const Expressions *expressions) {
    FOR_EACH (expression, expressions)
        outline_add(unit->arena, node, NULL, outline_expression(unit, *expression));
    return node;
}

static Outline *outline_chain(const Unit *unit, Expression *last) {
    Expressions chain = {0};
    Outline *result = outline_expression(unit, tree_push_chain(unit->arena, &chain, last));
    FOR_EACH_REVERSED (binary, &chain)
        result = placed(pair(unit, SHAPE_OPERATOR, tree_operator_spelling((*binary)->operation),
                             result, outline_expression(unit, (*binary)->right)),
                        (*binary)->span);
    return result;
}

static Outline *outline_number(const Unit *unit, const Expression *number) {
    if (number->number > UINT32_MAX)
        return leaf(unit, unit_quote(unit, number->span));
    return leaf(unit, arena_format(unit->arena, "%u", (uint32_t)number->number));
}

static Outline *expression_node(const Unit *unit, Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return outline_number(unit, expression);
    case EXPRESSION_NAME: return leaf(unit, expression->name.text);
    case EXPRESSION_BINARY: return outline_chain(unit, expression);
    case EXPRESSION_STRING:
        return outline_string(unit->arena, expression->string.bytes, expression->string.length);
    case EXPRESSION_INDEX:
        return pair(unit, SHAPE_INDEX, "[]", outline_expression(unit, expression->array),
                    outline_expression(unit, expression->index));
    case EXPRESSION_FIELD:
        return pair(unit, SHAPE_FIELD, ".", outline_expression(unit, expression->record),
                    placed(leaf(unit, expression->name.text), expression->name.span));
    case EXPRESSION_CALL:
        return with_expressions(unit,
                                outline_create(unit->arena, SHAPE_CALL, expression->name.text),
                                &expression->arguments);
    case EXPRESSION_UNARY:
        return pair(unit, SHAPE_OPERATOR, tree_operator_spelling(expression->operation), NULL,
                    outline_expression(unit, expression->right));
    }
    return NULL;
}

static Outline *outline_expression(const Unit *unit, Expression *expression) {
    return expression ? placed(expression_node(unit, expression), expression->span) : NULL;
}

static Outline *outline_control(const Unit *unit, const char *label, const Statement *statement,
                                Outline *otherwise) {
    Arena *arena = unit->arena;
    Outline *node = placed(structure(unit, label), statement->span);
    outline_add(arena, node, NULL, outline_expression(unit, statement->condition));
    outline_add(arena, node, NULL, outline_expression(unit, statement->counter));
    outline_add(arena, node, "DE", outline_expression(unit, statement->first));
    outline_add(arena, node, "A", outline_expression(unit, statement->last));
    outline_add(arena, node, "PAS", outline_expression(unit, statement->step));
    outline_add(arena, node, statement->kind == STATEMENT_IF ? "ALORS" : "FAIRE",
                outline_statement(unit, statement->body));
    outline_add(arena, node, "SINON", otherwise);
    return node;
}

static Outline *outline_if(const Unit *unit, const Statement *statement) {
    VECTOR(const Statement *) chain = {0};
    for (; tree_is_if(statement); statement = statement->otherwise)
        vector_push(unit->arena, &chain, statement);
    Outline *result = outline_statement(unit, statement);
    FOR_EACH_REVERSED (link, &chain)
        result = outline_control(unit, "SI", *link, result);
    return result;
}

static Outline *outline_repeat(const Unit *unit, const Statement *loop) {
    Outline *node = outline_block(unit, "REPETER", loop->body->block);
    outline_add(unit->arena, node, "JUSQUA", outline_expression(unit, loop->condition));
    return node;
}

static Outline *statement_node(const Unit *unit, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_BLOCK: return outline_block(unit, "{ }", statement->block);
    case STATEMENT_CALL: return outline_expression(unit, statement->value);
    case STATEMENT_READ: return with_expressions(unit, structure(unit, "LIRE"), &statement->items);
    case STATEMENT_WRITE:
        return with_expressions(unit, structure(unit, "ECRIRE"), &statement->items);
    case STATEMENT_IF: return outline_if(unit, statement);
    case STATEMENT_WHILE: return outline_control(unit, "TANTQUE", statement, NULL);
    case STATEMENT_REPEAT: return outline_repeat(unit, statement);
    case STATEMENT_FOR: return outline_control(unit, "POUR", statement, NULL);
    case STATEMENT_BREAK: return structure(unit, "SORTIR");
    case STATEMENT_ASSIGN:
        return pair(unit, SHAPE_OPERATOR, ":=", outline_expression(unit, statement->target),
                    outline_expression(unit, statement->value));
    case STATEMENT_RETURN:
        return pair(unit, SHAPE_STRUCTURE, "RETOURNER", outline_expression(unit, statement->value),
                    NULL);
    case STATEMENT_DECLARATION: break;
    }
    return NULL;
}

static Outline *outline_statement(const Unit *unit, const Statement *statement) {
    return statement ? placed(statement_node(unit, statement), statement->span) : NULL;
}

static Outline *outline_declarator(const Unit *unit, const Declarator *declarator,
                                   const char *sign) {
    Outline *node = placed(leaf(unit, declarator->name.text), declarator->name.span);
    Span sized = span_join(declarator->name.span, declarator->last_bracket);
    FOR_EACH (size, &declarator->sizes)
        node =
            placed(pair(unit, SHAPE_INDEX, "[]", node,
                        *size ? outline_expression(unit, *size) : placed(leaf(unit, "*"), sized)),
                   sized);
    if (!declarator->value)
        return node;
    return placed(
        pair(unit, SHAPE_OPERATOR, sign, node, outline_expression(unit, declarator->value)),
        span_join(declarator->name.span, declarator->value->span));
}

static Outline *outline_declaration(const Unit *unit, const Declaration *declaration) {
    static const char *const KEYWORDS[] = {
        [DECLARATION_CONSTANTS] = "CONST",       [DECLARATION_VARIABLES] = "VAR",
        [DECLARATION_RECORD] = "ENREGISTREMENT", [DECLARATION_PROCEDURE] = "PROCEDURE",
        [DECLARATION_FUNCTION] = "FONCTION",
    };
    Arena *arena = unit->arena;
    const char *keyword = declaration->is_reference ? "REF" : KEYWORDS[declaration->kind];
    const char *name = declaration->name.text;
    Outline *node = structure(unit, name ? arena_format(arena, "%s %s", keyword, name) : keyword);
    const char *sign = declaration->kind == DECLARATION_CONSTANTS ? "=" : ":=";
    FOR_EACH (declarator, &declaration->declarators)
        outline_add(arena, node, NULL, outline_declarator(unit, declarator, sign));
    FOR_EACH (member, &declaration->members)
        outline_add(arena, node, NULL, outline_declaration(unit, *member));
    if (declaration->body)
        outline_add(arena, node, NULL, outline_block(unit, "{ }", declaration->body));
    return placed(node, declaration->span);
}

static Outline *outline_block(const Unit *unit, const char *label, const MinilangBlock *block) {
    Outline *node = structure(unit, label);
    FOR_EACH (declaration, &block->declarations)
        outline_add(unit->arena, node, NULL, outline_declaration(unit, *declaration));
    FOR_EACH (statement, &block->statements)
        outline_add(unit->arena, node, NULL, outline_statement(unit, *statement));
    return placed(node, block->span);
}

Outline *minilang_outline(const Unit *unit) {
    return outline_block(unit, "program", unit->tree);
}
