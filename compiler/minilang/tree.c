#include "compiler/minilang/tree.h"

// The nesting of a phrase that holds this part, which may be absent.
#define AROUND(part) ((part) ? (part)->nesting + 1 : 0)

static uint32_t around_all(const Expressions *expressions) {
    uint32_t nesting = 0;
    FOR_EACH (expression, expressions)
        nesting = MAXIMUM(nesting, AROUND(*expression));
    return nesting;
}

static uint32_t expression_nesting(const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_INDEX:
        return MAXIMUM(expression->array->nesting, expression->index->nesting) + 1;
    case EXPRESSION_FIELD: return expression->record->nesting + 1;
    case EXPRESSION_CALL: return around_all(&expression->arguments);
    case EXPRESSION_UNARY: return expression->right->nesting + 1;
    case EXPRESSION_BINARY:
        return MAXIMUM(expression->left->nesting + (expression->left->kind != EXPRESSION_BINARY),
                       expression->right->nesting + 1);
    default: return 0;
    }
}

Expression *tree_expression(Unit *unit, Expression expression) {
    expression.nesting = unit_nest(unit, expression.span, expression_nesting(&expression));
    return arena_copy(unit->arena, &expression, sizeof expression);
}

// Braces around the body of a statement do not make a second level.
static uint32_t around_body(const Statement *body) {
    return body && body->kind == STATEMENT_BLOCK ? body->nesting : AROUND(body);
}

static uint32_t control_nesting(const Statement *statement) {
    Expression *parts[] = {statement->condition, statement->first, statement->last,
                           statement->step};
    uint32_t header = around_all(&(Expressions){parts, COUNT_OF(parts), COUNT_OF(parts)});
    const Statement *otherwise = statement->otherwise;
    uint32_t rest = tree_is_if(otherwise) ? otherwise->nesting : around_body(otherwise);
    return MAXIMUM(MAXIMUM(header, rest), around_body(statement->body));
}

static uint32_t statement_nesting(const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_BLOCK: return statement->block->nesting + 1;
    case STATEMENT_DECLARATION: return statement->declaration->nesting;
    case STATEMENT_READ:
    case STATEMENT_WRITE: return around_all(&statement->items);
    case STATEMENT_IF:
    case STATEMENT_WHILE:
    case STATEMENT_REPEAT:
    case STATEMENT_FOR: return control_nesting(statement);
    default: return MAXIMUM(AROUND(statement->target), AROUND(statement->value));
    }
}

Statement *tree_statement(Unit *unit, Statement statement) {
    statement.nesting = unit_nest(unit, statement.span, statement_nesting(&statement));
    return arena_copy(unit->arena, &statement, sizeof statement);
}

Declaration *tree_declaration(Unit *unit, Declaration declaration) {
    uint32_t nesting = AROUND(declaration.body);
    FOR_EACH (declarator, &declaration.declarators) {
        uint32_t sizes = MAXIMUM(around_all(&declarator->sizes), declarator->sizes.count);
        nesting = MAXIMUM(MAXIMUM(nesting, sizes), AROUND(declarator->value));
    }
    FOR_EACH (member, &declaration.members)
        nesting = MAXIMUM(nesting, (*member)->nesting);
    declaration.nesting = unit_nest(unit, declaration.span, nesting);
    return arena_copy(unit->arena, &declaration, sizeof declaration);
}

MinilangBlock *tree_block(Unit *unit, MinilangBlock block) {
    FOR_EACH (declaration, &block.declarations)
        block.nesting = MAXIMUM(block.nesting, (*declaration)->nesting);
    FOR_EACH (statement, &block.statements)
        block.nesting = MAXIMUM(block.nesting, (*statement)->nesting);
    return arena_copy(unit->arena, &block, sizeof block);
}

const char *tree_operator_spelling(Operator operation) {
    static const char *const SPELLINGS[] = {
        [OPERATOR_OR] = "OU",         [OPERATOR_AND] = "ET",       [OPERATOR_NOT] = "NON",
        [OPERATOR_EQUAL] = "=",       [OPERATOR_NOT_EQUAL] = "<>", [OPERATOR_LESS] = "<",
        [OPERATOR_LESS_EQUAL] = "<=", [OPERATOR_GREATER] = ">",    [OPERATOR_GREATER_EQUAL] = ">=",
        [OPERATOR_ADD] = "+",         [OPERATOR_SUBTRACT] = "-",   [OPERATOR_MULTIPLY] = "*",
        [OPERATOR_DIVIDE] = "/",      [OPERATOR_REMAINDER] = "%",  [OPERATOR_NEGATE] = "-",
    };
    return SPELLINGS[operation];
}

Expression *tree_push_chain(Arena *arena, Expressions *stack, Expression *expression) {
    for (; expression->kind == EXPRESSION_BINARY; expression = expression->left)
        vector_push(arena, stack, expression);
    return expression;
}
