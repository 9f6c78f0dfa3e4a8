#include "compiler/front/format_plan.h"

#include <string.h>

// A level of a program opens a few groups.
enum { DEPTH_LIMIT = 6 * NESTING_LIMIT };

// In one group, from the loosest to the tightest.
enum { RANK_COMMA, RANK_DISJUNCTION, RANK_CONJUNCTION, RANK_SUM, RANK_PRODUCT, RANK_COUNT };

Plan plan_start(Arena *arena, const Syntax *syntax, Tokens tokens, const char *text) {
    Plan plan = {.arena = arena,
                 .syntax = syntax,
                 .tokens = tokens,
                 .gaps = NEW_ARRAY(arena, Gap, tokens.count),
                 .text = text};
    vector_push(arena, &plan.groups, (Group){.end = tokens.count - 1});
    plan.gaps[0] = (Gap){.is_planned = true, .kind = BREAK_KEPT};
    return plan;
}

bool plan_line_ends_after(const Plan *plan) {
    const Token *token = &plan->tokens.items[plan->next];
    return token->kind != TOKEN_END &&
           memchr(plan->text + token->end, '\n', token[1].start - token->end);
}

// The gap before a group's first token belongs to the group around it.
void plan_break(Plan *plan, BreakKind kind, uint32_t steps) {
    Gap *gap = &plan->gaps[plan->next];
    if (plan->groups.items[plan->group].first < plan->next)
        *gap = (Gap){.is_planned = true,
                     .is_tight = gap->is_tight,
                     .kind = kind,
                     .group = plan->group,
                     .steps = steps,
                     .rank = plan->depth * RANK_COUNT};
}

void plan_tighten(Plan *plan) {
    plan->gaps[plan->next].is_tight = true;
}

static void plan_by_default(Plan *plan) {
    if (!plan->gaps[plan->next].is_planned)
        plan_break(plan, BREAK_KEPT, 1);
}

void plan_take(Plan *plan) {
    plan_by_default(plan);
    plan->next += plan_kind(plan) != TOKEN_END;
}

void plan_take_attached(Plan *plan) {
    plan_break(plan, BREAK_NEVER, 0);
    plan_tighten(plan);
    plan_take(plan);
}

static bool is_spelt(const Plan *plan, const char *spelling) {
    const char *own = plan->syntax->kinds[plan_kind(plan)].spelling;
    return own && strcmp(own, spelling) == 0;
}

static uint32_t rank_of_operator(const Plan *plan) {
    if (is_spelt(plan, plan->disjunction))
        return RANK_DISJUNCTION;
    if (is_spelt(plan, plan->conjunction))
        return RANK_CONJUNCTION;
    return is_spelt(plan, "*") || is_spelt(plan, "/") || is_spelt(plan, "%") ? RANK_PRODUCT
                                                                             : RANK_SUM;
}

// A line that is too long breaks before an operator, but the author may break it after.
static void take_operator(Plan *plan) {
    plan_break(plan, BREAK_IF_FULL, 0);
    plan->gaps[plan->next].rank += rank_of_operator(plan);
    plan_take(plan);
    plan_break(plan, BREAK_KEPT, 0);
}

bool plan_take_in_expression(Plan *plan, bool is_after_operand) {
    TokenClass token_class = plan->syntax->kinds[plan_kind(plan)].token_class;
    bool is_logical = is_spelt(plan, plan->conjunction) || is_spelt(plan, plan->disjunction);
    if (is_spelt(plan, ",")) {
        plan_take_attached(plan);
        plan_break(plan, BREAK_IF_FULL, 0);
    } else if (is_spelt(plan, ".")) {
        plan_tighten(plan);
        plan_take(plan);
        plan_tighten(plan);
    } else if (is_spelt(plan, "-") && !is_after_operand) {
        plan_take(plan);
        if (!is_spelt(plan, "-")) // `--` would read as C's operator
            plan_tighten(plan);
    } else if (is_logical || token_class == CLASS_SIGN) {
        take_operator(plan);
    } else {
        plan_take(plan);
        return true;
    }
    return false;
}

// Past the limit, the walk jumps to the end of the file, so that each of its functions returns.
void plan_open(Plan *plan, bool hangs) {
    plan_by_default(plan);
    vector_push(plan->arena, &plan->groups,
                (Group){.first = plan->next, .parent = plan->group, .hangs = hangs});
    plan->group = plan->groups.count - 1;
    if (++plan->depth > DEPTH_LIMIT && !plan->too_deep) {
        plan->too_deep = &plan->tokens.items[plan->next];
        plan->next = plan->tokens.count - 1;
    }
}

void plan_close(Plan *plan) {
    Group *group = &plan->groups.items[plan->group];
    group->end = plan->next;
    plan->group = group->parent;
    plan->depth--;
}

void plan_block(Plan *plan, PlanContents *contents) {
    plan_take(plan);
    uint32_t first = plan->next;
    plan_break(plan, BREAK_WITH_GROUP, 1);
    contents(plan, 1);
    bool is_sign = plan->syntax->kinds[plan_kind(plan)].token_class == CLASS_SIGN;
    if (plan->next == first && is_sign) {
        plan_break(plan, BREAK_NEVER, 0);
        plan_tighten(plan);
    } else {
        plan_break(plan, BREAK_WITH_GROUP, 0);
    }
    plan->gaps[plan->next].closes_block = true;
    plan_take(plan);
}

void plan_brackets(Plan *plan, PlanContents *contents, bool has_blanks_inside) {
    uint32_t opening = plan->next;
    bool is_block = plan_line_ends_after(plan);
    plan_open(plan, is_block);
    if (is_block) {
        plan_block(plan, contents);
    } else {
        plan_take(plan);
        plan_break(plan, BREAK_NEVER, 1);
        plan_open(plan, false);
        contents(plan, 0);
        plan_close(plan);
        plan_break(plan, BREAK_NEVER, 0);
        plan_take(plan);
    }
    plan_close(plan);
    if (!has_blanks_inside && !plan->too_deep)
        plan->gaps[opening + 1].is_tight = plan->gaps[plan->next - 1].is_tight = true;
}
