// The second walk: gives each expression a term, and unifies those that must be one type.
// Tiger declares its types, so there only a variable or a `nil` is ever unknown.
#include <string.h>

#include "base/messages.h"
#include "compiler/family/checker.h"
#include "compiler/family/fields.h"

static Term *infer(FamilyChecker *checker, FamilyExpression *expression, bool is_used) {
    family_walk_chain(&checker->walker, expression, is_used);
    return expression->term;
}

static Term *infer_operand(FamilyChecker *checker, FamilyExpression *expression) {
    return infer(checker, expression, true);
}

static const char *describe(FamilyChecker *checker, Term *term) {
    return family_describe(checker->unit->arena, term);
}

static const char *quote(FamilyChecker *checker, const FamilyExpression *expression) {
    return unit_quote(checker->unit, expression->span);
}

// The type of a loop, and of an `if` without `else`.
static Term *no_value(const FamilyChecker *checker) {
    return is_tiger(checker) ? checker->types.unit : checker->types.integer;
}

static bool agrees(FamilyChecker *checker, const FamilyExpression *expression, Term *expected) {
    bool agreed = family_unify(&checker->types, expected, expression->term,
                               family_last_part(expression)->span);
    family_answer_constraints(checker);
    return agreed;
}

// Expressions that students do not expect to have a value.
static void explain_zero(FamilyChecker *checker, const FamilyExpression *expression) {
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (is_tiger(checker))
        return;
    if (expression->kind == EXPRESSION_IF && !expression->right)
        report_note(diagnostics, (Span){0}, "an `if` without `else` gives the integer 0");
    else if (expression->kind == EXPRESSION_WHILE || expression->kind == EXPRESSION_FOR)
        report_note(diagnostics, (Span){0}, "a loop gives the integer 0");
}

// For an expression that has its term. Says whether it reported an error.
static bool require(FamilyChecker *checker, const FamilyExpression *expression, Term *expected) {
    if (agrees(checker, expression, expected))
        return false;
    const FamilyExpression *culprit = family_last_part(expression);
    if (!family_report_wrong_type(checker, culprit, expected))
        return false;
    explain_zero(checker, culprit);
    return true;
}

static bool expect(FamilyChecker *checker, FamilyExpression *expression, Term *expected) {
    infer_operand(checker, expression);
    return require(checker, expression, expected);
}

static void expect_integer(FamilyChecker *checker, FamilyExpression *expression) {
    expect(checker, expression, checker->types.integer);
}

static void infer_unchecked(void *checker, FamilyExpression *expression) {
    expect(checker, expression, ((FamilyChecker *)checker)->types.wrong);
}

// Places.

static Term *infer_index(FamilyChecker *checker, FamilyExpression *access) {
    Term *array = family_root(infer_operand(checker, access->left));
    Term *element = array->type ? array->type->element : array->element;
    if (!element) {
        Term *indexed = family_unknown(&checker->types, ALLOWS_ARRAY, access->span);
        element = indexed->element = family_unknown(&checker->types, ALLOWS_ANY, (Span){0});
        element->is_part = true;
        if (!family_unify(&checker->types, array, indexed, access->span)) {
            element = checker->types.wrong;
            if (unit_error(checker->unit, access->left->span, "wrong-type",
                           "`%s` has type `%s`, which is not an array",
                           quote(checker, access->left), describe(checker, array)))
                family_explain_type(checker, array, access->left->span);
        }
    }
    expect_integer(checker, access->right);
    return element;
}

// Calls.

static void suggest_printer(FamilyChecker *checker, const FamilyExpression *call, Term *argument) {
    const Definition *callee = call->definition;
    Diagnostics *diagnostics = checker->unit->diagnostics;
    if (callee->kind != DEFINITION_BUILTIN ||
        (callee->builtin != CORE_PRINT_STRING && callee->builtin != CORE_PRINT_INTEGER))
        return;
    const char *integer_printer = is_tiger(checker) ? "printi" : "printint";
    if (term_is(argument, TYPE_INTEGER))
        report_note(diagnostics, (Span){0}, "`%s` prints an integer", integer_printer);
    else if (term_is(argument, TYPE_STRING))
        report_note(diagnostics, (Span){0}, "`print` prints a string");
    else if (term_is(argument, TYPE_CHARACTER))
        report_note(diagnostics, (Span){0}, "`print(mkstring(c))` prints a character");
    if (term_is(argument, TYPE_INTEGER) || term_is(argument, TYPE_STRING))
        report_rewrite(diagnostics, call->name.span,
                       term_is(argument, TYPE_STRING) ? "print" : integer_printer);
}

static void report_wrong_count(FamilyChecker *checker, const FamilyExpression *call) {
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
    else if (count == 0 && callee->gives_value)
        report_note(diagnostics, (Span){0}, "it gives what it reads, as in `x := %s()`",
                    call->name.text);
}

static Term *infer_call(FamilyChecker *checker, FamilyExpression *call) {
    const Definition *callee = call->definition;
    // CTigre's `exit` needs no argument, and has any type.
    bool is_exit = !is_tiger(checker) && callee && callee->kind == DEFINITION_BUILTIN &&
                   callee->builtin == CORE_EXIT;
    if (!callee ||
        (call->items.count != callee->members.count && !(is_exit && !call->items.count))) {
        if (callee)
            report_wrong_count(checker, call);
        family_visit_parts(call, infer_unchecked, checker);
        return checker->types.wrong;
    }
    for (uint32_t index = 0; index < call->items.count; index++)
        if (expect(checker, call->items.items[index], callee->members.items[index]->term))
            suggest_printer(checker, call, call->items.items[index]->term);
    return is_exit ? family_unknown(&checker->types, ALLOWS_ANY, (Span){0}) : callee->term;
}

// New objects.

// The type that is named, if it is of that kind. Otherwise the parts are only walked.
static Type *type_to_create(FamilyChecker *checker, FamilyExpression *creation, TypeKind kind) {
    Term *term = creation->definition ? creation->definition->term : checker->types.wrong;
    if (term_is(term, kind))
        return term->type;
    const char *format = kind == TYPE_ARRAY
                             ? _(checker->unit->context, "`%s` is not an array type")
                             : _(checker->unit->context, "`%s` is not a record type");
    if (!term_is(term, TYPE_WRONG) &&
        unit_error(checker->unit, creation->name.span, "wrong-type", format, creation->name.text) &&
        kind == TYPE_ARRAY)
        report_note(
            checker->unit->diagnostics, (Span){0},
            is_tiger(checker)
                ? N_("define one with `type row = array of %s`, then write `row [...] of ...`")
                : N_("define one with `type row = array of %s in`, then write `row [...] of ...`"),
            creation->name.text);
    family_visit_parts(creation, infer_unchecked, checker);
    return NULL;
}

static Term *infer_new_array(FamilyChecker *checker, FamilyExpression *creation) {
    const Type *array = type_to_create(checker, creation, TYPE_ARRAY);
    if (!array)
        return checker->types.wrong;
    expect_integer(checker, creation->left);
    expect(checker, creation->right, array->element);
    return creation->definition->term;
}

static void report_missing_field(FamilyChecker *checker, const FamilyExpression *creation,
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

static Term *infer_new_record(FamilyChecker *checker, FamilyExpression *creation) {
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
            family_report_no_field(checker, creation->definition->term, name);
        else if (map_get_name(&given, name.text))
            unit_error(checker->unit, name.span, "duplicate-name", "the field `%s` is given twice",
                       name.text);
        are_names_right &= field && !map_get_name(&given, name.text);
        map_put_name(checker->unit->arena, &given, name.text, *item);
        expect(checker, (*item)->value, field ? field->term : checker->types.wrong);
    }
    if (are_names_right)
        report_missing_field(checker, creation, record, &given);
    if (are_names_right && is_tiger(checker) && given.count == record->definition->members.count)
        family_check_field_order(checker, creation, record->definition);
    return creation->definition->term;
}

// Operators.

static Term *infer_number(FamilyChecker *checker, FamilyExpression *number, bool is_negated) {
    if (number->number > (uint32_t)INT32_MAX + (is_negated && !number->is_bracketed))
        unit_error(checker->unit, number->span, "bad-number",
                   "the number `%s` is too large; the greatest is 2147483647",
                   quote(checker, number));
    return number->term = checker->types.integer;
}

static Term *infer_negation(FamilyChecker *checker, FamilyExpression *operand) {
    if (operand->kind == EXPRESSION_NUMBER)
        return infer_number(checker, operand, true);
    expect_integer(checker, operand);
    return checker->types.integer;
}

static Term *infer_comparison(FamilyChecker *checker, FamilyExpression *comparison) {
    Term *left = comparison->left->term;
    Term *right = infer_operand(checker, comparison->right);
    Span sign = comparison->name.span;
    if (!family_unify(&checker->types, left, right, comparison->span)) {
        if (unit_error(checker->unit, sign, "wrong-type", "cannot compare type `%s` with type `%s`",
                       describe(checker, left), describe(checker, right)))
            family_explain_mismatch(checker, left, right, sign);
    } else if (comparison->operation >= CORE_LESS) {
        Term *ordered = family_unknown(&checker->types, ALLOWS_ORDERED, comparison->span);
        if (!family_unify(&checker->types, left, ordered, comparison->span) &&
            unit_error(checker->unit, sign, "wrong-type",
                       is_tiger(checker)
                           ? N_("`%s` takes integers or strings, not type `%s`")
                           : N_("`%s` takes integers, characters or strings, not type `%s`"),
                       comparison->name.text, describe(checker, left)))
            family_explain_type(checker, left, sign);
    } else if (is_tiger(checker)) {
        family_check_equality(checker, comparison);
    }
    family_answer_constraints(checker);
    return checker->types.integer;
}

// One error is enough for `"a" + "b"`, and for all that its result then goes into.
static Term *infer_arithmetic(FamilyChecker *checker, FamilyExpression *operation) {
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

static Term *infer_if(FamilyChecker *checker, FamilyExpression *choice, bool is_used) {
    if (!choice->right)
        return family_require_no_value(
                   checker, choice->body,
                   _(checker->unit->context, "an `if` without `else` gives no value"))
                   ? checker->types.wrong
                   : no_value(checker);
    Term *first = choice->body->term, *second = choice->right->term;
    if ((!is_used && !is_tiger(checker)) || agrees(checker, choice->right, first))
        return first;
    const FamilyExpression *culprit = family_last_part(choice->right),
                           *other = family_last_part(choice->body);
    if (unit_error(checker->unit, culprit->span, "wrong-type",
                   "this branch has type `%s`, but the one after `then` has type `%s`",
                   describe(checker, second), describe(checker, first))) {
        report_note(checker->unit->diagnostics, other->span,
                    is_tiger(checker)
                        ? N_("both branches must have one type, or both give no value")
                        : N_("the value of the `if` is used, so it must agree with this branch"));
        family_explain_mismatch(checker, second, first, culprit->span);
        explain_zero(checker, culprit);
        explain_zero(checker, other);
    }
    return checker->types.wrong;
}

static Term *infer_loop(FamilyChecker *checker, FamilyExpression *loop) {
    expect_integer(checker, loop->left);
    if (loop->right)
        expect_integer(checker, loop->right);
    infer(checker, loop->body, false);
    family_require_no_value(checker, loop->body,
                            _(checker->unit->context,
                              "the body of a loop gives no value; to drop one, write `(...; ())`"));
    return no_value(checker);
}

static void infer_definitions(FamilyChecker *checker, const FamilyExpression *group) {
    FOR_EACH (item, &group->definitions) {
        Definition *definition = *item;
        if (definition->kind == DEFINITION_VARIABLE || definition->gives_value)
            expect(checker, definition->value, definition->term);
        else if (definition->kind == DEFINITION_FUNCTION)
            infer(checker, definition->value, false);
        if (is_tiger(checker) && definition->kind == DEFINITION_VARIABLE)
            family_require_known_type(checker, definition);
        else if (definition->kind == DEFINITION_FUNCTION && !definition->gives_value)
            family_check_procedure(checker, definition);
    }
}

static void infer_before_links(void *context, ChainVisit *visit) {
    FamilyChecker *checker = context;
    const FamilyExpression *expression = visit->expression;
    if (visit->whole)
        visit->mode = family_gives_value_of_whole(visit) ? visit->whole->mode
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
static Term *term_of(FamilyChecker *checker, FamilyExpression *expression, bool is_used) {
    Types *types = &checker->types;
    switch (expression->kind) {
    case EXPRESSION_NUMBER: return infer_number(checker, expression, false);
    case EXPRESSION_CHARACTER: return types->character;
    case EXPRESSION_STRING: return types->string;
    case EXPRESSION_NIL:
        return family_unknown(types, is_tiger(checker) ? ALLOWS_RECORD : ALLOWS_NIL,
                              expression->span);
    case EXPRESSION_NOTHING:
    case EXPRESSION_BREAK: return types->unit;
    case EXPRESSION_NAME:
        return expression->definition ? expression->definition->term : types->wrong;
    case EXPRESSION_FIELD:
        infer_operand(checker, expression->left);
        return family_infer_field(checker, expression);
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
        return is_tiger(checker) ? types->unit : expression->left->term;
    case EXPRESSION_SEQUENCE: return vector_last(&expression->items)->term;
    case EXPRESSION_IF: return infer_if(checker, expression, is_used);
    case EXPRESSION_WHILE:
    case EXPRESSION_FOR: return infer_loop(checker, expression);
    default: return expression->body->term;
    }
}

// A line with a syntax error must not fix a type, or its errors would spread to the other lines.
static void infer_after_links(void *context, ChainVisit *visit) {
    FamilyChecker *checker = context;
    FamilyExpression *expression = visit->expression;
    Term *term = term_of(checker, expression, visit->mode);
    bool is_guess = unit_is_on_error_line(checker->unit, expression->span);
    expression->term = is_guess ? checker->types.wrong : term;
}

void family_infer(FamilyChecker *checker) {
    checker->walker = (ChainWalker){infer_before_links, infer_after_links, checker,
                                    .arena = checker->unit->arena};
    infer(checker, checker->program->root, false);
    family_guess_records(checker);
}
