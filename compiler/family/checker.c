#include "compiler/family/checker.h"

#include "compiler/family/family.h"

void family_check(Unit *unit, const CommonMistakes *common_mistakes) {
    Scopes empty = {.arena = unit->arena};
    FamilyChecker checker = {.unit = unit,
                             .program = unit->tree,
                             .common_mistakes = common_mistakes,
                             .types = family_types(unit->arena),
                             .variables = empty,
                             .functions = empty,
                             .type_names = empty,
                             .field_names = empty};
    family_declare_library(&checker);
    family_resolve(&checker);
    family_infer(&checker);
    // In a wrong program, warnings would often only be consequences of its errors.
    if (!unit->has_failed && !unit->is_repaired) {
        family_warn(&checker);
        family_warn_of_lost_work(&checker);
    }
}
