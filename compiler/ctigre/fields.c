#include "compiler/ctigre/fields.h"

#include "base/messages.h"

// Records tried for one unknown type, so that many with one field's name take no quadratic time.
enum { CANDIDATE_LIMIT = 100 };

static Term *field_of(CtigreChecker *checker, CtigreExpression *access) {
    Term *record = access->left->term;
    if (term_is(record, TYPE_RECORD))
        access->definition = map_get_name(&ctigre_root(record)->type->fields, access->name.text);
    unit_log_use(checker->unit, access->name, access->definition);
    if (access->definition)
        return access->definition->term;
    if (!term_is(record, TYPE_WRONG))
        ctigre_complain_no_field(checker, record, access->name);
    return checker->types.wrong;
}

Term *ctigre_infer_field(CtigreChecker *checker, CtigreExpression *access) {
    const Term *record = ctigre_root(access->left->term);
    if (record->type || !(record->allowed & ALLOWS_RECORD))
        return field_of(checker, access);
    Demand *demand = NEW(checker->unit->arena, Demand);
    demand->access = access;
    vector_push(checker->unit->arena, &checker->demands, demand);
    Term *asked = ctigre_unknown(&checker->types, ALLOWS_RECORD, access->span);
    asked->first_demand = asked->last_demand = demand;
    ctigre_unify(&checker->types, access->left->term, asked, access->span);
    Term *field = ctigre_unknown(&checker->types, ALLOWS_ANY, (Span){0});
    field->is_part = true;
    return field;
}

// Meanwhile the access had a term of its own, which holds what its uses expected of the field.
static void answer(CtigreChecker *checker, CtigreExpression *access) {
    Term *expected = access->term;
    access->term = field_of(checker, access);
    if (!ctigre_unify(&checker->types, expected, access->term, access->span) &&
        ctigre_complain_of_type(checker, access, expected))
        ctigre_explain_type(checker, access->left->term, access->span);
}

void ctigre_answer_demands(CtigreChecker *checker) {
    while (checker->types.ripe.count)
        for (Demand *demand = vector_pop(&checker->types.ripe); demand; demand = demand->next)
            answer(checker, demand->access);
}

static bool has_all_fields(const Definition *record, const Term *unknown) {
    for (const Demand *demand = unknown->first_demand; demand; demand = demand->next)
        if (!map_get_name(&record->term->type->fields, demand->access->name.text))
            return false;
    return true;
}

static const Definition *innermost_record(CtigreChecker *checker, const CtigreExpression *access) {
    const Binding *innermost = map_get(&checker->visible_records, &access, sizeof access);
    const Binding *candidate = innermost;
    for (uint32_t tried = 0; candidate && tried < CANDIDATE_LIMIT; tried++) {
        if (has_all_fields(candidate->meaning, ctigre_root(access->left->term)))
            return candidate->meaning;
        candidate = candidate->hidden;
    }
    return innermost ? innermost->meaning : NULL;
}

static void guess_record(CtigreChecker *checker, const CtigreExpression *access,
                         bool is_last_chance) {
    Term *unknown = ctigre_root(access->left->term);
    if (unknown->type || (unknown->is_part && !is_last_chance))
        return;
    const Definition *record = innermost_record(checker, access);
    if (!record && !is_last_chance)
        return;
    if (!record && !unit_name_is_garbled(checker->unit, access->name.text))
        unit_error(checker->unit, access->name.span, "unknown-field",
                   "no record type in sight has a field `%s`", access->name.text);
    ctigre_unify(&checker->types, unknown, record ? record->term : checker->types.wrong,
                 access->span);
    ctigre_answer_demands(checker);
}

// A part of something unknown waits, since the guess for the whole will tell its type for sure.
void ctigre_guess_records(CtigreChecker *checker) {
    FOR_EACH (demand, &checker->demands)
        guess_record(checker, (*demand)->access, false);
    FOR_EACH (demand, &checker->demands)
        guess_record(checker, (*demand)->access, true);
}
