// The macros with which both grammars build the syntax tree. They include this file in `%code`.
#pragma once

#include "compiler/family/tree.h"
#include "compiler/front/bison_settings.h"

#define EXPRESSION(KIND, place, ...)                                                               \
    family_expression(unit,                                                                        \
                      (FamilyExpression){.kind = EXPRESSION_##KIND, .span = place, __VA_ARGS__})
#define DEFINITION(KIND, place, ...)                                                               \
    arena_copy(unit->arena, &(Definition){.kind = DEFINITION_##KIND, .span = place, __VA_ARGS__},  \
               sizeof(Definition))
#define INFIX(KIND, first, sign, place, second, ...)                                               \
    EXPRESSION(KIND, span_join((first)->span, (second)->span), .left = first,                      \
               .name = {sign, place}, .right = second, __VA_ARGS__)
#define BINARY(OPERATION, first, sign, place, second)                                              \
    INFIX(BINARY, first, sign, place, second, .operation = CORE_##OPERATION)
