// Turns the push parser that bison generates into a Parser. A grammar includes this file after its
// second `%%`, where bison's static tables are in scope, and then defines
//
//     const Parser LANGUAGE_PARSER = BISON_PARSER;
//
// The grammar starts as compiler/minilang/parser.y does: a pure push parser with raw tokens, Span
// for its locations, a `Unit *unit` parameter, and `const Token *token` in its %union.
#pragma once

#include "compiler/front/syntax.h"

_Static_assert(YYNTOKENS <= TOKEN_KIND_LIMIT && YYNNTS <= UINT8_MAX, "the grammar is too large");

static bool bison_parse(Unit *unit, const Tokens *tokens) {
    yypstate *state = bison_new_state(unit);
    int status = YYPUSH_MORE;
    for (const Token *token = tokens->items; status == YYPUSH_MORE; token++) {
        Span span = unit_span(unit, token);
        status = yypush_parse(state, token->kind, &(YYSTYPE){.token = token}, &span, unit);
    }
    yypstate_delete(state);
    if (status == 2)
        context_out_of_memory(unit->context);
    return status == 0;
}

// Bison overlays the rows of its tables in `yytable`; `yycheck` says whose entry each one is.
static bool bison_has_entry(int row, int column) {
    return row + column >= 0 && row + column <= YYLAST && yycheck[row + column] == column;
}

static int bison_action(int state, int kind) {
    int row = yypact[state];
    if (yypact_value_is_default(row) || !bison_has_entry(row, kind))
        return -yydefact[state];
    return yytable_value_is_error(yytable[row + kind]) ? 0 : yytable[row + kind];
}

static ParserRule bison_rule(int number) {
    return (ParserRule){(uint8_t)yyr2[number], (uint8_t)(yyr1[number] - YYNTOKENS)};
}

static int bison_go_to(int state, int nonterminal) {
    int row = yypgoto[nonterminal];
    return bison_has_entry(row, state) ? yytable[row + state] : yydefgoto[nonterminal];
}

#define BISON_PARSER                                                                               \
    { bison_parse, bison_action, bison_rule, bison_go_to }
