#include "compiler/ctigre/ctigre.h"

#include "compiler/ctigre/words.h"
#include "compiler/family/family.h"

static void check(Unit *unit) {
    family_check(unit, &CTIGRE_COMMON_MISTAKES);
}

const Language CTIGRE = {
    .name = "ctigre",
    .suffix = ".tg",
    .syntax = &CTIGRE_SYNTAX,
    .outline = family_outline,
    .check = check,
    .lower = family_lower,
    .plan_format = ctigre_plan_format,
    .describe = family_describe_definition,
    .glossary = CTIGRE_GLOSSARY,
};
