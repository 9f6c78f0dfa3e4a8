// The rules of Tiger that CTigre does not have.
#include <string.h>

#include "base/messages.h"
#include "compiler/family/checker.h"

bool family_report_hidden(FamilyChecker *checker, const Scopes *scopes, const Definition *found,
                          Name use) {
    bool is_call = scopes == &checker->functions;
    const Binding *other =
        scopes_find(is_call ? &checker->variables : &checker->functions, use.text);
    if (scopes == &checker->type_names || !other ||
        ((Definition *)other->meaning)->rank < found->rank)
        return false;
    if (unit_error(checker->unit, use.span, "hidden-name",
                   is_call ? N_("the function `%s` is hidden by a variable")
                           : N_("the variable `%s` is hidden by a function"),
                   use.text))
        report_note(checker->unit->diagnostics, other->span,
                    "variables and functions share their names; give this one another");
    return true;
}

void family_resolve_break(FamilyChecker *checker, const FamilyExpression *exit) {
    Unit *unit = checker->unit;
    if (checker->loop)
        checker->loop->is_left_by_break = true;
    else if (!unit->is_repaired &&
             unit_error(unit, exit->span, "bad-break", "`break` is not inside a loop") &&
             checker->function)
        report_note(unit->diagnostics, checker->function->name.span,
                    "it cannot leave the function `%s`", checker->function->name.text);
}

bool family_require_no_value(FamilyChecker *checker, const FamilyExpression *expression,
                             const char *rule) {
    Unit *unit = checker->unit;
    const FamilyExpression *culprit = family_last_part(expression);
    if (!is_tiger(checker) ||
        family_unify(&checker->types, checker->types.unit, expression->term, culprit->span) ||
        !unit_error(unit, culprit->span, "wrong-type", "expected no value, but `%s` has type `%s`",
                    unit_quote(unit, culprit->span),
                    family_describe(unit->arena, expression->term)))
        return false;
    if (is_comparison(culprit) && culprit->operation == CORE_EQUAL) {
        report_note(unit->diagnostics, (Span){0}, "`=` compares; write `:=` to assign");
        report_rewrite(unit->diagnostics, culprit->name.span, ":=");
        return false;
    }
    report_note(unit->diagnostics, (Span){0}, "%s", rule);
    return true;
}

// After the error the function agrees with every use, since it was most likely meant to give a
// value.
void family_check_procedure(FamilyChecker *checker, Definition *procedure) {
    Unit *unit = checker->unit;
    Term *found = procedure->value->term;
    if (!family_require_no_value(
            checker, procedure->value,
            _(unit->context, "a function that declares no result gives no value")))
        return;
    if (family_root(found)->type)
        report_note(unit->diagnostics, procedure->name.span,
                    "to give this one, write `: %s` after the parameters of `%s`",
                    family_describe(unit->arena, found), procedure->name.text);
    procedure->term = checker->types.wrong;
}

// Only `nil` leaves a type unknown.
void family_require_known_type(FamilyChecker *checker, const Definition *variable) {
    if (family_root(variable->term)->type)
        return;
    if (unit_error(checker->unit, family_last_part(variable->value)->span, "untyped-nil",
                   "the type of this `nil` is not known"))
        report_note(checker->unit->diagnostics, variable->name.span,
                    "name a record type, as in `var %s : list := nil`", variable->name.text);
    family_unify(&checker->types, variable->term, checker->types.wrong, variable->span);
}

void family_check_equality(FamilyChecker *checker, const FamilyExpression *comparison) {
    Term *operands = comparison->left->term;
    if (!family_root(operands)->type)
        unit_error(checker->unit, comparison->span, "untyped-nil",
                   "both sides are `nil`, so their type is not known");
    else if (term_is(operands, TYPE_UNIT))
        unit_error(checker->unit, comparison->name.span, "wrong-type",
                   "`%s` compares values, and neither side gives one", comparison->name.text);
}

void family_check_field_order(FamilyChecker *checker, const FamilyExpression *creation,
                              const Definition *record) {
    for (uint32_t index = 0; index < creation->definitions.count; index++) {
        Name given = creation->definitions.items[index]->name;
        Name declared = record->members.items[index]->name;
        if (strcmp(given.text, declared.text) == 0)
            continue;
        if (unit_error(checker->unit, given.span, "field-order",
                       "expected the field `%s` here, not `%s`", declared.text, given.text))
            report_note(checker->unit->diagnostics, declared.span,
                        "fields are given in the order of their type's definition");
        return;
    }
}
