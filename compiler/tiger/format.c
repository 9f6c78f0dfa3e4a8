// The standard layout of Tiger. Each function walks over one kind of phrase.
#include "compiler/tiger/parser.h"
#include "compiler/tiger/tiger.h"

static void expression(Plan *plan);

static bool starts_declaration(int kind) {
    return kind == TIG_VAR || kind == TIG_FUNCTION || kind == TIG_TYPE;
}

static bool ends_expression(int kind) {
    switch (kind) {
    case TOKEN_END:
    case TIG_SEMICOLON:
    case TIG_COMMA:
    case TIG_CLOSE_PARENTHESIS:
    case TIG_CLOSE_BRACKET:
    case TIG_CLOSE_BRACE:
    case TIG_THEN:
    case TIG_ELSE:
    case TIG_TO:
    case TIG_DO:
    case TIG_IN:
    case TIG_END: return true;
    default: return starts_declaration(kind);
    }
}

static bool starts_block(const Plan *plan) {
    return plan_kind(plan) == TIG_OPEN_PARENTHESIS && plan_line_ends_after(plan);
}

// [expression ((";" | ",") expression)*]
static void items(Plan *plan, uint32_t steps) {
    while (!ends_expression(plan_kind(plan))) {
        expression(plan);
        int separator = plan_kind(plan);
        if (separator != TIG_SEMICOLON && separator != TIG_COMMA)
            return;
        plan_take_attached(plan);
        plan_break(plan, separator == TIG_COMMA ? BREAK_IF_FULL : BREAK_BETWEEN_ITEMS, steps);
    }
}

// The word before a body, and the body. Gives whether that is a block, which stays on the word's
// line.
static bool body(Plan *plan) {
    plan_take(plan);
    bool is_block = starts_block(plan);
    plan_break(plan, is_block ? BREAK_KEPT : BREAK_BEFORE_BODY, !is_block);
    expression(plan);
    return is_block;
}

// ("var" | "function" | "type") name ["(" items ")"] [":" name] ("=" | ":=") (expression | type)
static void declaration(Plan *plan) {
    int keyword = plan_kind(plan);
    plan_open(plan, false);
    plan_take(plan);
    plan_take(plan);
    if (keyword == TIG_FUNCTION) {
        plan_break(plan, BREAK_NEVER, 1);
        plan_tighten(plan);
        plan_brackets(plan, items, false);
    }
    while (plan_kind(plan) == TIG_COLON || plan_kind(plan) == TIG_NAME)
        plan_take(plan);
    if (keyword == TIG_FUNCTION) {
        body(plan);
    } else {
        plan_take(plan);
        expression(plan);
    }
    plan_close(plan);
}

// "let" declaration* "in" items "end"
static void let(Plan *plan) {
    plan_take(plan);
    for (uint32_t first = plan->next; starts_declaration(plan_kind(plan));) {
        plan_break(plan, BREAK_WITH_GROUP, 1);
        plan->gaps[plan->next].keeps_empty_line = plan->next > first;
        declaration(plan);
    }
    plan_break(plan, BREAK_WITH_GROUP, 0);
    plan->gaps[plan->next].closes_block = true;
    plan_block(plan, items);
}

// "if", "while" or "for", and what follows up to the "then" or the "do".
static void head(Plan *plan) {
    do {
        plan_take(plan);
        expression(plan);
    } while (plan_kind(plan) == TIG_TO);
    plan_break(plan, BREAK_KEPT, 0);
}

// The tests of a chain of `else if` all have one margin.
static void conditional(Plan *plan) {
    for (;;) {
        head(plan);
        bool is_block = body(plan);
        if (plan_kind(plan) != TIG_ELSE)
            return;
        plan_break(plan, is_block ? BREAK_KEPT : BREAK_WITH_GROUP, 0);
        if (plan->tokens.items[plan->next + 1].kind != TIG_IF)
            break;
        plan_take(plan);
        plan_break(plan, BREAK_NEVER, 0);
    }
    body(plan);
}

static void compound(Plan *plan) {
    int kind = plan_kind(plan);
    plan_open(plan, false);
    if (kind == TIG_LET) {
        let(plan);
    } else if (kind == TIG_IF) {
        conditional(plan);
    } else {
        head(plan);
        body(plan);
    }
    plan_close(plan);
}

// A new array is written `row [n] of 0`, and an element `row[n]`.
static void brackets(Plan *plan, bool is_after_operand) {
    bool is_record = plan_kind(plan) == TIG_OPEN_BRACE;
    bool has_fields = is_record && plan->tokens.items[plan->next + 1].kind != TIG_CLOSE_BRACE;
    Gap *gap = &plan->gaps[plan->next];
    if (is_after_operand)
        plan_break(plan, BREAK_NEVER, 1);
    plan_brackets(plan, items, has_fields);
    if (is_after_operand)
        gap->is_tight = !is_record && plan_kind(plan) != TIG_OF;
}

// Gives whether what it took ends an operand.
static bool part_of_expression(Plan *plan, bool is_after_operand) {
    switch (plan_kind(plan)) {
    case TIG_OPEN_PARENTHESIS:
    case TIG_OPEN_BRACKET:
    case TIG_OPEN_BRACE: brackets(plan, is_after_operand); return true;
    case TIG_LET:
    case TIG_IF:
    case TIG_WHILE:
    case TIG_FOR: compound(plan); return true;
    case TIG_ASSIGN: // its value is a group, so that its lines start to the right of the sign
        plan_take(plan);
        expression(plan);
        return true;
    case TIG_OF:
    case TIG_COLON: plan_take(plan); return false;
    default: return plan_take_in_expression(plan, is_after_operand);
    }
}

// A block at its start is indented from the enclosing margin, not from the expression's.
static void expression(Plan *plan) {
    plan_open(plan, starts_block(plan));
    for (bool is_after_operand = false; !ends_expression(plan_kind(plan));)
        is_after_operand = part_of_expression(plan, is_after_operand);
    plan_close(plan);
}

void tiger_plan_format(Plan *plan) {
    plan->step = 2;
    plan->conjunction = "&";
    plan->disjunction = "|";
    expression(plan);
}
