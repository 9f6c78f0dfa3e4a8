// The second walk: gives each expression a term, and unifies those that must be one type.
#include <string.h>

#include "base/messages.h"
#include "compiler/ctigre/checker.h"
#include "compiler/ctigre/fields.h"

static Term *infer(CtigreChecker *checker, CtigreExpression *expression, bool is_used) {
    ctigre_walk_chain(&checker->walker, expression, is_used);
    return expression->term;
}

static Term *infer_operand(CtigreChecker *checker, CtigreExpression *expression) {
    return infer(checker, expression, true);
}

static const char *describe(CtigreChecker *checker, Term *term) {
    return ctigre_describe(checker->unit->arena, term);
}

static const char *quote(CtigreChecker *checker, const CtigreExpression *expression) {
    return unit_quote(checker->unit, expression->span);
}

// The part that gives the expression its value, which is where a type error is best shown.
static const CtigreExpression *last_part(const CtigreExpression *expression) {
    while (expression->kind == EXPRESSION_SEQUENCE || is_declaration(expression))
        expression =
            is_declaration(expression) ? expression->body : vector_last(&expression->items);
    return expression;
}

static bool agrees(CtigreChecker *checker, const CtigreExpression *expression, Term *expected) {
    bool agreed =
        ctigre_unify(&checker->types, expected, expression->term, last_part(expression)->span);
    ctigre_answer_constraints(checker);
    return agreed;
}

// Expressions that students do not expect to have a value.
static void explain_zero(CtigreChecker *checker, const CtigreExpression *expression) {
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (expression->kind == EXPRESSION_IF && !expression->right)
        report_note(diagnostics, (Span){0}, "an `if` without `else` gives the integer 0");
    else if (expression->kind == EXPRESSION_WHILE || expression->kind == EXPRESSION_FOR)
        report_note(diagnostics, (Span){0}, "a loop gives the integer 0");
}

// For an expression that has its term. Says whether it reported an error.
static bool require(CtigreChecker *checker, const CtigreExpression *expression, Term *expected) {
    if (agrees(checker, expression, expected))
        return false;
    const CtigreExpression *culprit = last_part(expression);
    if (!ctigre_report_wrong_type(checker, culprit, expected))
        return false;
    explain_zero(checker, culprit);
    return true;
}

static bool expect(CtigreChecker *checker, CtigreExpression *expression, Term *expected) {
    infer_operand(checker, expression);
    return require(checker, expression, expected);
}

static void expect_integer(CtigreChecker *checker, CtigreExpression *expression) {
    expect(checker, expression, checker->types.integer);
}

static void infer_unchecked(void *checker, CtigreExpression *expression) {
    expect(checker, expression, ((CtigreChecker *)checker)->types.wrong);
}

// Places.

static Term *infer_index(CtigreChecker *checker, CtigreExpression *access) {
    Term *array = ctigre_root(infer_operand(checker, access->left));
    Term *element = array->type ? array->type->element : array->element;
    if (!element) {
        Term *indexed = ctigre_unknown(&checker->types, ALLOWS_ARRAY, access->span);
        element = indexed->element = ctigre_unknown(&checker->types, ALLOWS_ANY, (Span){0});
        element->is_part = true;
        if (!ctigre_unify(&checker->types, array, indexed, access->span)) {
            element = checker->types.wrong;
            if (unit_error(checker->unit, access->left->span, "wrong-type",
                           "`%s` has type `%s`, which is not an array",
                           quote(checker, access->left), describe(checker, array)))
                ctigre_explain_type(checker, array, access->left->span);
        }
    }
    expect_integer(checker, access->right);
    return element;
}

// Calls.

static void suggest_printer(CtigreChecker *checker, const CtigreExpression *call, Term *argument) {
    const Definition *callee = call->definition;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (callee->kind != DEFINITION_BUILTIN ||
        (callee->builtin != CORE_PRINT_STRING && callee->builtin != CORE_PRINT_INTEGER))
        return;
    if (term_is(argument, TYPE_INTEGER))
        report_note(diagnostics, (Span){0}, "`printint` prints an integer");
    else if (term_is(argument, TYPE_STRING))
        report_note(diagnostics, (Span){0}, "`print` prints a string");
    else if (term_is(argument, TYPE_CHARACTER))
        report_note(diagnostics, (Span){0}, "`print(mkstring(c))` prints a character");
    if (term_is(argument, TYPE_INTEGER) || term_is(argument, TYPE_STRING))
        report_rewrite(diagnostics, call->name.span,
                       term_is(argument, TYPE_STRING) ? "print" : "printint");
}

static void report_wrong_count(CtigreChecker *checker, const CtigreExpression *call) {
    const Definition *callee = call->definition;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    uint32_t count = callee->members.count;
    bool is_own = callee->kind == DEFINITION_FUNCTION;
    if ((is_own && unit_is_on_guessed_line(checker->unit, callee->name.span.start)) ||
        !unit_error(checker->unit, call->span, "argument-count",
                    PLURAL(checker->unit->context, "`%s` takes %u argument, not %u",
                           "`%s` takes %u arguments, not %u", count),
                    call->name.text, count, call->items.count))
        return;
    if (is_own)
        report_note(diagnostics, callee->name.span, "`%s` is defined here", call->name.text);
    else if (count == 0)
        report_note(diagnostics, (Span){0}, "it gives what it reads, as in `x := %s()`",
                    call->name.text);
}

static Term *infer_call(CtigreChecker *checker, CtigreExpression *call) {
    const Definition *callee = call->definition;
    bool is_exit = callee && callee->kind == DEFINITION_BUILTIN && callee->builtin == CORE_EXIT;
    if (!callee ||
        (call->items.count != callee->members.count && !(is_exit && !call->items.count))) {
        if (callee)
            report_wrong_count(checker, call);
        ctigre_visit_parts(call, infer_unchecked, checker);
        return checker->types.wrong;
    }
    for (uint32_t index = 0; index < call->items.count; index++)
        if (expect(checker, call->items.items[index], callee->members.items[index]->term))
            suggest_printer(checker, call, call->items.items[index]->term);
    return is_exit ? ctigre_unknown(&checker->types, ALLOWS_ANY, (Span){0}) : callee->term;
}

// New objects.

// The type that is named, if it is of that kind. Otherwise the parts are only walked.
static Type *type_to_create(CtigreChecker *checker, CtigreExpression *creation, TypeKind kind) {
    Term *term = creation->definition ? creation->definition->term : checker->types.wrong;
    if (term_is(term, kind))
        return term->type;
    const char *format = kind == TYPE_ARRAY
                             ? _(checker->unit->context, "`%s` is not an array type")
                             : _(checker->unit->context, "`%s` is not a record type");
    if (!term_is(term, TYPE_WRONG) &&
        unit_error(checker->unit, creation->name.span, "wrong-type", format, creation->name.text) &&
        kind == TYPE_ARRAY)
        report_note(checker->unit->diagnostics, (Span){0},
                    "define one with `type row = array of %s in`, then write `row [...] of ...`",
                    creation->name.text);
    ctigre_visit_parts(creation, infer_unchecked, checker);
    return NULL;
}

static Term *infer_new_array(CtigreChecker *checker, CtigreExpression *creation) {
    const Type *array = type_to_create(checker, creation, TYPE_ARRAY);
    if (!array)
        return checker->types.wrong;
    expect_integer(checker, creation->left);
    expect(checker, creation->right, array->element);
    return creation->definition->term;
}

static void report_missing_field(CtigreChecker *checker, const CtigreExpression *creation,
                                 const Type *record, const Map *given) {
    FOR_EACH (field, &record->definition->members) {
        Name name = (*field)->name;
        if (map_get_name(given, name.text))
            continue;
        if (unit_error(checker->unit, creation->span, "missing-field",
                       "this new `%s` lacks the field `%s`", creation->name.text, name.text))
            report_note(checker->unit->diagnostics, name.span, "`%s` is defined here", name.text);
        return;
    }
}

static Term *infer_new_record(CtigreChecker *checker, CtigreExpression *creation) {
    const Type *record = type_to_create(checker, creation, TYPE_RECORD);
    if (!record)
        return checker->types.wrong;
    Map given = {0};
    bool are_names_right = true;
    FOR_EACH (item, &creation->definitions) {
        Name name = (*item)->name;
        const Definition *field = map_get_name(&record->fields, name.text);
        unit_log_use(checker->unit, name, field);
        if (!field)
            ctigre_report_no_field(checker, creation->definition->term, name);
        else if (map_get_name(&given, name.text))
            unit_error(checker->unit, name.span, "duplicate-name", "the field `%s` is given twice",
                       name.text);
        are_names_right &= field && !map_get_name(&given, name.text);
        map_put_name(checker->unit->arena, &given, name.text, *item);
        expect(checker, (*item)->value, field ? field->term : checker->types.wrong);
    }
    if (are_names_right)
        report_missing_field(checker, creation, record, &given);
    return creation->definition->term;
}

// Operators.

static Term *infer_number(CtigreChecker *checker, CtigreExpression *number, bool is_negated) {
    if (number->number > (uint32_t)INT32_MAX + (is_negated && !number->is_bracketed))
        unit_error(checker->unit, number->span, "bad-number",
                   "the number `%s` is too large; the greatest is 2147483647",
                   quote(checker, number));
    return number->term = checker->types.integer;
}

static Term *infer_negation(CtigreChecker *checker, CtigreExpression *operand) {
    if (operand->kind == EXPRESSION_NUMBER)
        return infer_number(checker, operand, true);
    expect_integer(checker, operand);
    return checker->types.integer;
}

static Term *infer_comparison(CtigreChecker *checker, CtigreExpression *comparison) {
    Term *left = comparison->left->term;
    Term *right = infer_operand(checker, comparison->right);
    Span sign = comparison->name.span;
    if (!ctigre_unify(&checker->types, left, right, comparison->span)) {
        if (unit_error(checker->unit, sign, "wrong-type", "cannot compare type `%s` with type `%s`",
                       describe(checker, left), describe(checker, right)))
            ctigre_explain_mismatch(checker, left, right, sign);
    } else if (comparison->operation >= CORE_LESS) {
        Term *ordered = ctigre_unknown(&checker->types, ALLOWS_ORDERED, comparison->span);
        if (!ctigre_unify(&checker->types, left, ordered, comparison->span) &&
            unit_error(checker->unit, sign, "wrong-type",
                       "`%s` takes integers, characters or strings, not type `%s`",
                       comparison->name.text, describe(checker, left)))
            ctigre_explain_type(checker, left, sign);
    }
    ctigre_answer_constraints(checker);
    return checker->types.integer;
}

// One error is enough for `"a" + "b"`, and for all that its result then goes into.
static Term *infer_arithmetic(CtigreChecker *checker, CtigreExpression *operation) {
    Term *integer = checker->types.integer;
    bool is_left_wrong = require(checker, operation->left, integer);
    bool is_right_wrong = !is_left_wrong && expect(checker, operation->right, integer);
    if (!is_left_wrong && !is_right_wrong)
        return term_is(operation->left->term, TYPE_WRONG) ? checker->types.wrong : integer;
    Term *culprit = (is_left_wrong ? operation->left : operation->right)->term;
    if (term_is(culprit, TYPE_STRING) && strcmp(operation->name.text, "+") == 0)
        report_note(checker->unit->diagnostics, (Span){0}, "`concat` joins two strings");
    else if (term_is(culprit, TYPE_CHARACTER))
        report_note(checker->unit->diagnostics, (Span){0}, "`ord` gives a character's code");
    if (is_left_wrong)
        infer_unchecked(checker, operation->right);
    return checker->types.wrong;
}

// Control.

static Term *infer_if(CtigreChecker *checker, CtigreExpression *choice, bool is_used) {
    if (!choice->right)
        return checker->types.integer;
    Term *first = choice->body->term, *second = choice->right->term;
    if (!is_used || agrees(checker, choice->right, first))
        return first;
    const CtigreExpression *culprit = last_part(choice->right), *other = last_part(choice->body);
    if (unit_error(checker->unit, culprit->span, "wrong-type",
                   "this branch has type `%s`, but the one after `then` has type `%s`",
                   describe(checker, second), describe(checker, first))) {
        report_note(checker->unit->diagnostics, other->span,
                    "the value of the `if` is used, so it must agree with this branch");
        ctigre_explain_mismatch(checker, second, first, culprit->span);
        explain_zero(checker, culprit);
        explain_zero(checker, other);
    }
    return checker->types.wrong;
}

static Term *infer_loop(CtigreChecker *checker, CtigreExpression *loop) {
    expect_integer(checker, loop->left);
    if (loop->right)
        expect_integer(checker, loop->right);
    infer(checker, loop->body, false);
    return checker->types.integer;
}

static void infer_definitions(CtigreChecker *checker, const CtigreExpression *group) {
    FOR_EACH (item, &group->definitions) {
        Definition *definition = *item;
        if (definition->kind == DEFINITION_VARIABLE || definition->gives_value)
            expect(checker, definition->value, definition->term);
        else if (definition->kind == DEFINITION_FUNCTION)
            infer(checker, definition->value, false);
    }
}

static void infer_before_links(void *context, ChainVisit *visit) {
    CtigreChecker *checker = context;
    const CtigreExpression *expression = visit->expression;
    if (visit->whole)
        visit->mode = ctigre_gives_value_of_whole(visit) ? visit->whole->mode
                                                         : is_operation(visit->whole->expression);
    bool is_used = visit->mode;
    if (expression->kind == EXPRESSION_IF) {
        expect_integer(checker, expression->left);
        infer(checker, expression->body, is_used && expression->right);
    } else if (is_declaration(expression)) {
        infer_definitions(checker, expression);
    }
}

// Called once the expression's links (see walk.h) have their terms.
static Term *term_of(CtigreChecker *checker, CtigreExpression *expression, bool is_used) {
    Types *types = &checker->types;
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return infer_number(checker, expression, false);
    case EXPRESSION_CHARACTER: return types->character;
    case EXPRESSION_STRING: return types->string;
    case EXPRESSION_NIL: return ctigre_unknown(types, ALLOWS_NIL, expression->span);
    case EXPRESSION_NAME:
        return expression->definition ? expression->definition->term : types->wrong;
    case EXPRESSION_FIELD:
        infer_operand(checker, expression->left);
        return ctigre_infer_field(checker, expression);
    case EXPRESSION_INDEX: return infer_index(checker, expression);
    case EXPRESSION_CALL: return infer_call(checker, expression);
    case EXPRESSION_NEW_RECORD: return infer_new_record(checker, expression);
    case EXPRESSION_NEW_ARRAY: return infer_new_array(checker, expression);
    case EXPRESSION_NEGATE: return infer_negation(checker, expression->right);
    case EXPRESSION_BINARY:
    case EXPRESSION_AND:
    case EXPRESSION_OR:
        return is_comparison(expression) ? infer_comparison(checker, expression)
                                         : infer_arithmetic(checker, expression);
    case EXPRESSION_ASSIGN:
        expect(checker, expression->right, infer_operand(checker, expression->left));
        return expression->left->term;
    case EXPRESSION_SEQUENCE: return vector_last(&expression->items)->term;
    case EXPRESSION_IF: return infer_if(checker, expression, is_used);
    case EXPRESSION_WHILE:
    case EXPRESSION_FOR: return infer_loop(checker, expression);
    default: return expression->body->term;
    }
}

// A line with a syntax error must not fix a type, or its errors would spread to the other lines.
static void infer_after_links(void *context, ChainVisit *visit) {
    CtigreChecker *checker = context;
    CtigreExpression *expression = visit->expression;
    Term *term = term_of(checker, expression, visit->mode);
    bool is_guess = unit_is_on_error_line(checker->unit, expression->span);
    expression->term = is_guess ? checker->types.wrong : term;
}

void ctigre_infer(CtigreChecker *checker) {
    checker->walker = (ChainWalker){infer_before_links, infer_after_links, checker,
                                    .arena = checker->unit->arena};
    infer(checker, checker->program->root, false);
    ctigre_guess_records(checker);
}
