#include "workbench/grammar/read/ebnf.h"

#include <string.h>

static uint32_t name_helper(Ebnf *ebnf, Span span) {
    const char *name =
        arena_format(ebnf->builder->arena, "%s_%u", ebnf->head, ebnf->helpers.count + 1);
    while (strstr(ebnf->text, name))
        name = arena_format(ebnf->builder->arena, "%s_", name);
    return builder_symbol(ebnf->builder, name, 0, span);
}

// Repetitions recurse on the right, which suits LL(1) as well as LR.
uint32_t ebnf_helper(Ebnf *ebnf, char sign, const EbnfBody *body, Span span) {
    uint32_t tail = sign == '+' ? ebnf_helper(ebnf, '*', body, span) : NO_NUMBER;
    Numbers key = {0};
    FOR_EACH (alternative, body) {
        numbers_append(ebnf->builder->arena, &key, alternative->right.items,
                       alternative->right.count);
        numbers_append(ebnf->builder->arena, &key,
                       (uint32_t[]){NO_NUMBER, sign, alternative->precedence_symbol}, 3);
    }
    uint32_t number =
        numbering_add(ebnf->builder->arena, &ebnf->keys, key.items, key.count * sizeof(uint32_t));
    if (number < ebnf->helpers.count)
        return ebnf->helpers.items[number];
    uint32_t helper = name_helper(ebnf, span);
    vector_push(ebnf->builder->arena, &ebnf->helpers, helper);
    FOR_EACH (alternative, body) {
        BuilderRule rule = {
            .left = helper, .right = {0}, .precedence_symbol = alternative->precedence_symbol};
        numbers_append(ebnf->builder->arena, &rule.right, alternative->right.items,
                       alternative->right.count);
        if (sign == '*' || sign == '+')
            vector_push(ebnf->builder->arena, &rule.right, sign == '*' ? helper : tail);
        vector_push(ebnf->builder->arena, &ebnf->rules, rule);
    }
    if (sign == '*' || sign == '?')
        vector_push(ebnf->builder->arena, &ebnf->rules,
                    (BuilderRule){.left = helper, .right = {0}, .precedence_symbol = NO_NUMBER});
    return helper;
}

EbnfBody ebnf_only(const Ebnf *ebnf, uint32_t symbol) {
    BuilderRule rule = {.precedence_symbol = NO_NUMBER};
    vector_push(ebnf->builder->arena, &rule.right, symbol);
    return (EbnfBody){arena_copy(ebnf->builder->arena, &rule, sizeof rule), 1, 1};
}

void ebnf_append(Ebnf *ebnf, const EbnfBody *body, Span span, Numbers *right) {
    Arena *arena = ebnf->builder->arena;
    if (body->count == 1 && body->items->precedence_symbol == NO_NUMBER)
        numbers_append(arena, right, body->items->right.items, body->items->right.count);
    else
        vector_push(arena, right, ebnf_helper(ebnf, '(', body, span));
}

void ebnf_add_rules(Ebnf *ebnf, uint32_t left, const EbnfBody *body) {
    FOR_EACH (rule, body)
        builder_rule(ebnf->builder,
                     (BuilderRule){left, rule->right, rule->precedence_symbol, rule->action});
    FOR_EACH (rule, &ebnf->rules)
        builder_rule(ebnf->builder, *rule);
    ebnf->rules.count = 0;
}
