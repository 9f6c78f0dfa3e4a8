#include "compiler/ctigre/ctigre.h"

#include "compiler/ctigre/checker.h"
#include "compiler/ctigre/words.h"

static void check(Unit *unit) {
    Scopes empty = {.arena = unit->arena};
    CtigreChecker checker = {.unit = unit,
                             .program = unit->tree,
                             .types = ctigre_types(unit->arena),
                             .variables = empty,
                             .functions = empty,
                             .type_names = empty,
                             .field_names = empty};
    ctigre_declare_library(&checker);
    ctigre_resolve(&checker);
    ctigre_infer(&checker);
    // In a wrong program, warnings would often only be consequences of its errors.
    if (!unit->has_failed && !unit->is_repaired) {
        ctigre_warn(&checker);
        ctigre_warn_of_lost_work(&checker);
    }
}

const Language CTIGRE = {
    .name = "ctigre",
    .suffix = ".tg",
    .syntax = &CTIGRE_SYNTAX,
    .outline = ctigre_outline,
    .check = check,
    .lower = ctigre_lower,
    .plan_format = ctigre_plan_format,
    .describe = ctigre_describe_definition,
    .glossary = CTIGRE_GLOSSARY,
};
