// The macros that a grammar needs before bison's own code. It includes this file in `%code`.
#pragma once

#include "compiler/front/unit.h"

// A phrase goes from its first token to its last. An empty one sits after what precedes it.
#define YYLLOC_DEFAULT(current, right_side, count)                                                 \
    ((current) =                                                                                   \
         (count) ? span_join(YYRHSLOC(right_side, 1), YYRHSLOC(right_side, count))                 \
                 : (Span){unit->source, YYRHSLOC(right_side, 0).end, YYRHSLOC(right_side, 0).end})

// The stack is on the heap. No source can fill it, so that nesting has one limit only, our own.
#define YYMAXDEPTH (4L * TOKEN_LIMIT)

// Memory comes from the unit's context. Bison's function that makes a parser has no parameter, so
// it is given one here.
#define YYMALLOC(size) memory_resize(unit->context, NULL, size)
#define YYFREE memory_release
static yypstate *bison_new_state(Unit *unit);
#undef yypstate_new
#define yypstate_new(nothing) bison_new_state(Unit *unit)

// For the actions that gather a list.
#define APPEND(list, ...) vector_push(unit->arena, &(list), __VA_ARGS__)
#define START(list, ...)                                                                           \
    do {                                                                                           \
        (list) = (__typeof__(list)){0};                                                            \
        APPEND(list, __VA_ARGS__);                                                                 \
    } while (0)

// Syntax errors are found again, and reported, by the repair.
#undef yyerror
#define yyerror(span, unit, message) ((void)0)
