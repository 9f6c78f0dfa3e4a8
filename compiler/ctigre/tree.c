#include "compiler/ctigre/tree.h"

void ctigre_visit_parts(const CtigreExpression *expression, Visitor *visit, void *context) {
    if (expression->kind == EXPRESSION_CALL || expression->kind == EXPRESSION_SEQUENCE) {
        FOR_EACH (item, &expression->items)
            visit(context, *item);
    } else if (expression->kind == EXPRESSION_NEW_RECORD || is_declaration(expression)) {
        FOR_EACH (definition, &expression->definitions)
            if ((*definition)->value)
                visit(context, (*definition)->value);
    }
    bool is_if = expression->kind == EXPRESSION_IF;
    if (expression->left)
        visit(context, expression->left);
    if (expression->right && !is_if)
        visit(context, expression->right);
    if (expression->body)
        visit(context, expression->body);
    if (expression->right && is_if)
        visit(context, expression->right);
}

// The links of a chain do not count as nesting.
static bool continues_chain(const CtigreExpression *whole, const CtigreExpression *part) {
    return whole->kind == EXPRESSION_SEQUENCE || part == ctigre_single_link(whole);
}

static void measure(void *context, CtigreExpression *part) {
    CtigreExpression *whole = context;
    whole->nesting = MAXIMUM(whole->nesting, part->nesting + !continues_chain(whole, part));
    whole->depth = MAXIMUM(whole->depth, part->depth + 1);
}

CtigreExpression *ctigre_expression(Unit *unit, CtigreExpression expression) {
    ctigre_visit_parts(&expression, measure, &expression);
    unit_nest(unit, expression.span, expression.nesting);
    if (expression.depth > CHAIN_LIMIT && !unit->too_long.source)
        unit->too_long = expression.span;
    return arena_copy(unit->arena, &expression, sizeof expression);
}

static void append(Unit *unit, CtigreExpression *sequence, CtigreExpression *item) {
    vector_push(unit->arena, &sequence->items, item);
    sequence->span.end = item->span.end;
    measure(sequence, item);
}

CtigreExpression *ctigre_sequence(Unit *unit, CtigreExpression *left, CtigreExpression *right) {
    CtigreExpression *sequence = left;
    if (left->kind != EXPRESSION_SEQUENCE || left->is_bracketed) {
        sequence =
            ctigre_expression(unit, (CtigreExpression){EXPRESSION_SEQUENCE, .span = left->span});
        append(unit, sequence, left);
    }
    append(unit, sequence, right);
    return sequence;
}
