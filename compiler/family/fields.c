#include "compiler/family/fields.h"

#include "base/messages.h"

// Records tried for one unknown type, so that many with one field's name take no quadratic time.
enum { CANDIDATE_LIMIT = 100 };

static Term *field_of(FamilyChecker *checker, FamilyExpression *access) {
    Term *record = access->left->term;
    if (term_is(record, TYPE_RECORD))
        access->definition = map_get_name(&family_root(record)->type->fields, access->name.text);
    unit_log_use(checker->unit, access->name, access->definition);
    if (access->definition)
        return access->definition->term;
    if (!term_is(record, TYPE_WRONG))
        family_report_no_field(checker, record, access->name);
    return checker->types.wrong;
}

Term *family_infer_field(FamilyChecker *checker, FamilyExpression *access) {
    const Term *record = family_root(access->left->term);
    if (record->type || !(record->allowed & ALLOWS_RECORD))
        return field_of(checker, access);
    FieldConstraint *constraint = NEW(checker->unit->arena, FieldConstraint);
    constraint->access = access;
    vector_push(checker->unit->arena, &checker->constraints, constraint);
    Term *asked = family_unknown(&checker->types, ALLOWS_RECORD, access->span);
    asked->first_constraint = asked->last_constraint = constraint;
    family_unify(&checker->types, access->left->term, asked, access->span);
    Term *field = family_unknown(&checker->types, ALLOWS_ANY, (Span){0});
    field->is_part = true;
    return field;
}

// Meanwhile the access had a term of its own, which holds what its uses expected of the field.
static void answer(FamilyChecker *checker, FamilyExpression *access) {
    Term *expected = access->term;
    access->term = field_of(checker, access);
    if (!family_unify(&checker->types, expected, access->term, access->span) &&
        family_report_wrong_type(checker, access, expected))
        family_explain_type(checker, access->left->term, access->span);
}

void family_answer_constraints(FamilyChecker *checker) {
    while (checker->types.solvable.count)
        for (FieldConstraint *constraint = vector_pop(&checker->types.solvable); constraint;
             constraint = constraint->next)
            answer(checker, constraint->access);
}

static bool has_all_fields(const Definition *record, const Term *unknown) {
    for (const FieldConstraint *constraint = unknown->first_constraint; constraint;
         constraint = constraint->next)
        if (!map_get_name(&record->term->type->fields, constraint->access->name.text))
            return false;
    return true;
}

static const Definition *innermost_record(FamilyChecker *checker, const FamilyExpression *access) {
    const Binding *innermost = map_get(&checker->visible_records, &access, sizeof access);
    const Binding *candidate = innermost;
    for (uint32_t tried = 0; candidate && tried < CANDIDATE_LIMIT; tried++) {
        if (has_all_fields(candidate->meaning, family_root(access->left->term)))
            return candidate->meaning;
        candidate = candidate->hidden;
    }
    return innermost ? innermost->meaning : NULL;
}

static void guess_record(FamilyChecker *checker, const FamilyExpression *access,
                         bool is_last_round) {
    Term *unknown = family_root(access->left->term);
    if (unknown->type || (unknown->is_part && !is_last_round))
        return;
    const Definition *record = innermost_record(checker, access);
    if (!record && !is_last_round)
        return;
    if (!record && !unit_name_is_on_guessed_line(checker->unit, access->name.text))
        unit_error(checker->unit, access->name.span, "unknown-field",
                   "no record type in sight has a field `%s`", access->name.text);
    family_unify(&checker->types, unknown, record ? record->term : checker->types.wrong,
                 access->span);
    family_answer_constraints(checker);
}

// A field or an element of an unknown type is put off: choosing that type will determine its own.
void family_guess_records(FamilyChecker *checker) {
    FOR_EACH (constraint, &checker->constraints)
        guess_record(checker, (*constraint)->access, false);
    FOR_EACH (constraint, &checker->constraints)
        guess_record(checker, (*constraint)->access, true);
}
