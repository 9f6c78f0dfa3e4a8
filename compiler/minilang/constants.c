// Constant expressions: their values, computed as the machine would.
#include "base/messages.h"
#include "compiler/minilang/checker.h"

// In 64 bits nothing overflows, and the result then wraps around to 32.
static int64_t compute(Operator operation, int64_t left, int64_t right) {
    switch (operation) {
    case OPERATOR_OR: return left || right;
    case OPERATOR_AND: return left && right;
    case OPERATOR_NOT: return !right;
    case OPERATOR_EQUAL: return left == right;
    case OPERATOR_NOT_EQUAL: return left != right;
    case OPERATOR_LESS: return left < right;
    case OPERATOR_LESS_EQUAL: return left <= right;
    case OPERATOR_GREATER: return left > right;
    case OPERATOR_GREATER_EQUAL: return left >= right;
    case OPERATOR_ADD: return left + right;
    case OPERATOR_SUBTRACT: return left - right;
    case OPERATOR_MULTIPLY: return left * right;
    case OPERATOR_DIVIDE: return right ? left / right : 0;
    case OPERATOR_REMAINDER: return right ? left % right : 0;
    case OPERATOR_NEGATE: return -right;
    }
    return 0;
}

static bool divides_by_zero(const Expression *node) {
    return (node->operation == OPERATOR_DIVIDE || node->operation == OPERATOR_REMAINDER) &&
           node->right->constness == VALUE_KNOWN && node->right->value == 0;
}

static bool skips_right_side(const Expression *node) {
    return node->left && node->left->constness == VALUE_KNOWN &&
           node->operation == (node->left->value ? OPERATOR_OR : OPERATOR_AND);
}

void checker_fold(Checker *checker, Expression *operation) {
    const Expression *left = operation->left, *right = operation->right;
    operation->constness = MINIMUM(left ? left->constness : VALUE_KNOWN, right->constness);
    if (divides_by_zero(operation)) {
        operation->constness = MINIMUM(operation->constness, VALUE_UNDEFINED);
        if (checker_may_warn(checker))
            report_warning(checker->unit->diagnostics,
                           span_join(operation->operator_span, right->span), "division-by-zero",
                           "division by zero");
    }
    if (operation->constness == VALUE_UNDEFINED && skips_right_side(operation))
        operation->constness = VALUE_KNOWN;
    if (operation->constness == VALUE_KNOWN)
        operation->value =
            (int32_t)(uint32_t)compute(operation->operation, left ? left->value : 0, right->value);
}

// The first part of the expression that keeps its value from being known.
static const Expression *find_non_constant(const Expression *node) {
    while (node->kind == EXPRESSION_UNARY || node->kind == EXPRESSION_BINARY) {
        if (node->left && node->left->constness == node->constness)
            node = node->left;
        else if (node->right->constness == node->constness)
            node = node->right;
        else
            break;
    }
    return node;
}

bool check_constant(Checker *checker, Expression *expression, const char *message) {
    checker->needs_constant = true;
    bool is_integer = check_integer(checker, expression);
    checker->needs_constant = false;
    if (!is_integer || expression->constness == VALUE_KNOWN)
        return is_integer;
    const Expression *culprit = find_non_constant(expression);
    if (expression->constness == VALUE_UNDEFINED)
        unit_error(checker->unit, culprit->span, "division-by-zero",
                   "division by zero in a constant");
    else if (unit_error(checker->unit, culprit->span, "not-constant", "%s, and `%s` is not one",
                        _(checker->unit->context, message), checker_quote(checker, culprit)))
        checker_note_origin(checker, culprit);
    return false;
}
