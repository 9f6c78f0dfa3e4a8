#include "compiler/front/repair.h"

#include "mips-sim/base/messages.h"

static bool shifts(const Parser *parser, Arena *arena, void *states, int kind) {
    VECTOR(int) *stack = states;
    int action;
    while ((action = parser->action(vector_last(stack), kind)) < 0) {
        GrammarRule rule = parser->rule(-action);
        stack->count -= rule.length;
        vector_push(arena, stack, parser->go_to(vector_last(stack), rule.nonterminal));
    }
    vector_push(arena, stack, action);
    return action > 0;
}

Tokens repair_tokens(const Syntax *syntax, Unit *unit, const Tokens *tokens, Arena *arena) {
    VECTOR(int) stack = {0};
    vector_push(arena, &stack, 0);
    const Token *token = tokens->items;
    while (shifts(syntax->parser, arena, &stack, token->kind))
        token++;
    report_error(unit->diagnostics, unit_span(unit, token), _("unexpected `%s`"),
                 unit_quote(unit, unit_span(unit, token)));
    return (Tokens){0};
}
