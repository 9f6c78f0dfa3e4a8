#include "compiler/tiger/tiger.h"

#include "compiler/family/family.h"
#include "compiler/tiger/words.h"

static void check(Unit *unit) {
    family_check(unit, &TIGER_COMMON_MISTAKES);
}

const Language TIGER = {
    .name = "tiger",
    .suffix = ".tig",
    .syntax = &TIGER_SYNTAX,
    .outline = family_outline,
    .check = check,
    .lower = family_lower,
    .plan_format = tiger_plan_format,
    .describe = family_describe_definition,
    .glossary = TIGER_GLOSSARY,
};
