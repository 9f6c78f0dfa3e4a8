// The third walk, over a correct program: what is allowed, but was probably not meant.
#include "base/messages.h"
#include "compiler/family/checker.h"

void family_warn_of_long_initialiser(FamilyChecker *checker, const FamilyExpression *assignment) {
    const FamilyExpression *creation = NULL, *end = assignment->right;
    while (!end->is_bracketed &&
           (end->kind == EXPRESSION_NEW_ARRAY || end->kind == EXPRESSION_IF)) {
        creation = end->kind == EXPRESSION_NEW_ARRAY ? end : NULL;
        end = end->right ? end->right : end->body;
    }
    if (!creation || end->is_bracketed || end->kind != EXPRESSION_SEQUENCE ||
        checker->unit->is_repaired)
        return;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    Span first = end->items.items[0]->span;
    report_warning(diagnostics, end->items.items[1]->span, "wide-array-value",
                   "the value after `of` reaches over `;`, so this runs once for each element, "
                   "before the assignment");
    Span array = span_join(assignment->right->span, first);
    report_note(diagnostics, (Span){0}, "to end the array at the `;`, write `(%s)`",
                unit_quote(checker->unit, array));
    report_fix(diagnostics, "End the array at the `;`");
    report_edit(diagnostics, span_before(array), "(");
    report_edit(diagnostics, span_after(array), ")");
}

// A literal, its negation, or a variable that holds one for ever.
static bool is_constant(const FamilyExpression *expression, int32_t *value) {
    const Definition *definition = expression->definition;
    if (expression->kind == EXPRESSION_NAME && definition->kind == DEFINITION_CONSTANT) {
        *value = definition->constant;
        return true;
    }
    if (expression->kind == EXPRESSION_NAME && definition->value && !definition->is_assigned)
        expression = definition->value;
    bool is_negated = expression->kind == EXPRESSION_NEGATE;
    const FamilyExpression *number = is_negated ? expression->right : expression;
    *value = is_negated ? -number->number : number->number;
    return number->kind == EXPRESSION_NUMBER;
}

static bool has_constant_length(const FamilyExpression *array, int32_t *length) {
    const Definition *variable = array->kind == EXPRESSION_NAME ? array->definition : NULL;
    return variable && variable->value && !variable->is_assigned &&
           variable->value->kind == EXPRESSION_NEW_ARRAY &&
           is_constant(variable->value->left, length);
}

static void warn_of_index(FamilyChecker *checker, const FamilyExpression *access) {
    int32_t index, length;
    if (!is_constant(access->right, &index))
        return;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (index < 0)
        report_warning(diagnostics, access->right->span, "index-out-of-bounds",
                       "index %d is out of bounds: arrays count from 0", index);
    else if (has_constant_length(access->left, &length) && length > 0 && index >= length)
        report_warning(diagnostics, access->right->span, "index-out-of-bounds",
                       "index %d is out of bounds: `%s` goes from 0 to %u", index,
                       access->left->name.text, (uint32_t)length - 1);
}

// Only the plain cases: a `break`, an `exit`, or a loop with no `break` whose condition always
// holds.
static bool never_ends(const FamilyExpression *expression) {
    for (;;) {
        if (expression->kind == EXPRESSION_SEQUENCE)
            expression = vector_last(&expression->items);
        else if (expression->kind == EXPRESSION_IF && expression->right &&
                 never_ends(expression->body))
            expression = expression->right;
        else
            break;
    }
    int32_t condition;
    const Definition *callee = expression->definition;
    if (expression->kind == EXPRESSION_CALL)
        return callee->kind == DEFINITION_BUILTIN && callee->builtin == CORE_EXIT;
    if (expression->kind == EXPRESSION_BREAK)
        return true;
    return expression->kind == EXPRESSION_WHILE && !expression->is_left_by_break &&
           is_constant(expression->left, &condition) && condition;
}

static bool is_order(const FamilyExpression *expression) {
    return is_comparison(expression) && expression->operation >= CORE_LESS;
}

static void warn_of_sequence(FamilyChecker *checker, const FamilyExpressions *items) {
    for (uint32_t index = 0; index + 1 < items->count; index++) {
        if (never_ends(items->items[index])) {
            report_warning(checker->unit->diagnostics, items->items[index + 1]->span,
                           "unreachable-code", "this code is never reached");
            return;
        }
    }
}

// `for i = 1 to n` with `n` at 0 is a loop over nothing, which is no mistake.
static void warn_of_empty_loop(FamilyChecker *checker, const FamilyExpression *loop) {
    int32_t first, last;
    if (!is_constant(loop->left, &first) || !is_constant(loop->right, &last))
        return;
    bool has_name = loop->left->kind == EXPRESSION_NAME || loop->right->kind == EXPRESSION_NAME;
    if (((int64_t)first - last) * (loop->counts_down ? -1 : 1) <= has_name)
        return;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    report_warning(diagnostics, span_join(loop->left->span, loop->right->span), "empty-loop",
                   loop->counts_down
                       ? N_("this loop never runs: it counts down, and %d is below %d")
                       : N_("this loop never runs: it counts up, and %d is above %d"),
                   first, last);
    if (is_tiger(checker))
        return;
    report_note(diagnostics, (Span){0}, "`to` counts up, and `downto` counts down");
    report_rewrite(diagnostics, loop->name.span, loop->counts_down ? "to" : "downto");
}

static void warn(void *context, FamilyExpression *expression) {
    FamilyChecker *checker = context;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    int32_t value;
    if (expression->kind == EXPRESSION_INDEX)
        warn_of_index(checker, expression);
    else if (expression->kind == EXPRESSION_SEQUENCE)
        warn_of_sequence(checker, &expression->items);
    else if (expression->kind == EXPRESSION_FOR)
        warn_of_empty_loop(checker, expression);
    else if (expression->kind == EXPRESSION_BINARY && expression->operation == CORE_DIVIDE &&
             is_constant(expression->right, &value) && value == 0)
        report_warning(diagnostics, expression->name.span, "division-by-zero", "division by zero");
    else if (is_order(expression) && is_order(expression->left) && !expression->left->is_bracketed)
        report_warning(diagnostics, expression->name.span, "chained-comparison",
                       "this compares the 0 or 1 of another comparison; write `a < b & b < c` "
                       "for `a < b < c`");
    else if (expression->kind == EXPRESSION_NEW_ARRAY && is_constant(expression->left, &value) &&
             value < !is_tiger(checker))
        report_warning(diagnostics, expression->left->span, "bad-size",
                       "the size of an array must be at least %d, and this is %d",
                       !is_tiger(checker), value);
}

void family_warn(FamilyChecker *checker) {
    family_walk_all(checker->unit, checker->program->root, warn, checker);
    FOR_EACH (definition, &checker->program->definitions)
        if ((*definition)->kind == DEFINITION_VARIABLE && !(*definition)->is_mentioned)
            report_warning(checker->unit->diagnostics, (*definition)->name.span, "unused-variable",
                           "the variable `%s` is never used", (*definition)->name.text);
}
