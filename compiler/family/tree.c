#include "compiler/family/tree.h"

void family_visit_parts(const FamilyExpression *expression, Visitor *visit, void *context) {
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

// The links of a chain do not count as nesting, but for operands that breaks.c recurses into.
static bool continues_chain(const FamilyExpression *whole, const FamilyExpression *part) {
    if (is_operation(whole) && part->holds_break)
        return false;
    return whole->kind == EXPRESSION_SEQUENCE || part == family_single_link(whole);
}

static void measure(void *context, FamilyExpression *part) {
    FamilyExpression *whole = context;
    whole->nesting = MAXIMUM(whole->nesting, part->nesting + !continues_chain(whole, part));
    whole->depth = MAXIMUM(whole->depth, part->depth + 1);
    whole->holds_break |= part->holds_break;
}

FamilyExpression *family_expression(Unit *unit, FamilyExpression expression) {
    family_visit_parts(&expression, measure, &expression);
    unit_nest(unit, expression.span, expression.nesting);
    if (expression.depth > CHAIN_LIMIT && !unit->too_long.source)
        unit->too_long = expression.span;
    return arena_copy(unit->arena, &expression, sizeof expression);
}

static void append(Unit *unit, FamilyExpression *sequence, FamilyExpression *item) {
    vector_push(unit->arena, &sequence->items, item);
    sequence->span.end = item->span.end;
    measure(sequence, item);
}

FamilyExpression *family_sequence(Unit *unit, FamilyExpression *left, FamilyExpression *right) {
    FamilyExpression *sequence = left;
    if (left->kind != EXPRESSION_SEQUENCE || left->is_bracketed) {
        sequence =
            family_expression(unit, (FamilyExpression){EXPRESSION_SEQUENCE, .span = left->span});
        append(unit, sequence, left);
    }
    append(unit, sequence, right);
    return sequence;
}

FamilyExpression *family_enclose(Unit *unit, FamilyExpression *expression, Span span) {
    expression->span = span;
    expression->is_bracketed = true;
    unit_nest(unit, span, ++expression->nesting);
    return expression;
}

static FamilyExpressionKind group_of(const Definition *definition) {
    return definition->kind == DEFINITION_VARIABLE   ? EXPRESSION_VARIABLES
           : definition->kind == DEFINITION_FUNCTION ? EXPRESSION_FUNCTIONS
                                                     : EXPRESSION_TYPES;
}

FamilyExpression *family_let(Unit *unit, Span span, Definitions definitions,
                             FamilyExpression *body) {
    if (definitions.count == 0)
        body = family_expression(
            unit, (FamilyExpression){EXPRESSION_VARIABLES, .span = span, .body = body});
    for (uint32_t end = definitions.count, first; end > 0; end = first) {
        FamilyExpressionKind kind = group_of(definitions.items[first = end - 1]);
        while (kind != EXPRESSION_VARIABLES && first > 0 &&
               group_of(definitions.items[first - 1]) == kind)
            first--;
        body = family_expression(
            unit,
            (FamilyExpression){kind, .continues_let = first > 0,
                               .span = span_join(definitions.items[first]->span, span_after(span)),
                               .definitions = {definitions.items + first, end - first, end - first},
                               .body = body});
    }
    return family_enclose(unit, body, span);
}

const FamilyExpression *family_last_part(const FamilyExpression *expression) {
    while (expression->kind == EXPRESSION_SEQUENCE || is_declaration(expression))
        expression =
            is_declaration(expression) ? expression->body : vector_last(&expression->items);
    return expression;
}
