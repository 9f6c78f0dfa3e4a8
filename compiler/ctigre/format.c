// The standard layout of CTigre. Each function walks over one kind of phrase.
#include "compiler/ctigre/ctigre.h"
#include "compiler/ctigre/parser.h"

static void expression(Plan *plan);

static bool ends_expression(int kind) {
    switch (kind) {
    case TOKEN_END:
    case TG_SEMICOLON:
    case TG_COMMA:
    case TG_CLOSE_PARENTHESIS:
    case TG_CLOSE_BRACKET:
    case TG_CLOSE_BRACE:
    case TG_THEN:
    case TG_ELSE:
    case TG_TO:
    case TG_DOWNTO:
    case TG_DO:
    case TG_DONE:
    case TG_END:
    case TG_AND:
    case TG_IN: return true;
    default: return false;
    }
}

static bool starts_declaration(int kind) {
    return kind == TG_VAR || kind == TG_FUNCTION || kind == TG_TYPE;
}

static bool starts_block(const Plan *plan) {
    return plan_kind(plan) == TG_BEGIN ||
           (plan_kind(plan) == TG_OPEN_PARENTHESIS && plan_line_ends_after(plan));
}

// A block at the start of a phrase is indented from the enclosing margin, not from the phrase's.
static void open_phrase(Plan *plan) {
    plan_open(plan, starts_block(plan));
}

static void declaration(Plan *plan);

// (declaration "in" | expression ";")* expression
// What follows `in` is not indented, though it is in the declaration's scope.
static void items(Plan *plan, uint32_t steps) {
    for (;;) {
        if (starts_declaration(plan_kind(plan))) {
            declaration(plan);
        } else {
            expression(plan);
            if (plan_kind(plan) != TG_SEMICOLON)
                return;
            plan_take_attached(plan);
        }
        plan_break(plan, BREAK_BETWEEN_ITEMS, steps);
    }
}

static void sequence(Plan *plan) {
    open_phrase(plan);
    items(plan, 0);
    plan_close(plan);
}

// sequence ("," sequence)*
static void list(Plan *plan, uint32_t steps) {
    items(plan, steps);
    while (plan_kind(plan) == TG_COMMA) {
        plan_take_attached(plan);
        plan_break(plan, BREAK_IF_FULL, steps);
        sequence(plan);
    }
}

// Gives whether it is a block, which then stays on the line of the head.
static bool break_before_body(Plan *plan) {
    bool is_block = starts_block(plan);
    plan_break(plan, is_block ? BREAK_KEPT : BREAK_BEFORE_BODY, !is_block);
    return is_block;
}

// name ["(" list ")"] [":" name] ("=" | ":=") (sequence | type)
static void definition(Plan *plan, int keyword) {
    plan_take(plan);
    if (plan_kind(plan) == TG_OPEN_PARENTHESIS) {
        plan_break(plan, BREAK_NEVER, 1);
        plan_tighten(plan);
        plan_brackets(plan, list, false);
    }
    if (plan_kind(plan) == TG_COLON) {
        plan_take(plan);
        plan_take(plan);
    }
    plan_take(plan);
    if (keyword == TG_FUNCTION)
        break_before_body(plan);
    if (plan_kind(plan) == TG_OPEN_BRACE)
        plan_brackets(plan, list, true);
    else if (keyword == TG_TYPE)
        while (!ends_expression(plan_kind(plan)))
            plan_take(plan);
    else
        sequence(plan);
}

// ("var" | "function" | "type") definition ("and" definition)* "in"
static void declaration(Plan *plan) {
    int keyword = plan_kind(plan);
    plan_open(plan, false);
    for (;;) {
        plan_take(plan);
        definition(plan, keyword);
        if (plan_kind(plan) != TG_AND)
            break;
        plan_break(plan, BREAK_BETWEEN_ITEMS, 0);
    }
    plan_break(plan, BREAK_AFTER_ITEM, 0);
    plan_take(plan);
    plan_close(plan);
}

// The tests of a chain of `else if` all have one margin.
static void conditional(Plan *plan) {
    for (;;) {
        plan_take(plan);
        sequence(plan);
        plan_break(plan, BREAK_KEPT, 0);
        plan_take(plan);
        bool is_block = break_before_body(plan);
        expression(plan);
        if (plan_kind(plan) != TG_ELSE)
            return;
        plan_break(plan, is_block ? BREAK_KEPT : BREAK_WITH_GROUP, 0);
        plan_take(plan);
        if (plan_kind(plan) != TG_IF)
            break;
        plan_break(plan, BREAK_NEVER, 0);
    }
    break_before_body(plan);
    expression(plan);
}

// ("while" | "for") sequence [("to" | "downto") sequence] "do" items "done"
static void loop(Plan *plan) {
    while (plan_kind(plan) != TG_DO && plan_kind(plan) != TOKEN_END) {
        plan_take(plan);
        sequence(plan);
    }
    plan_break(plan, BREAK_KEPT, 0);
    plan_block(plan, items);
}

// A new array is written `row [n] of 0`, and an element `row[n]`.
static void brackets(Plan *plan, bool is_after_operand) {
    bool is_record = plan_kind(plan) == TG_OPEN_BRACE;
    Gap *gap = &plan->gaps[plan->next];
    if (is_after_operand)
        plan_break(plan, BREAK_NEVER, 1);
    plan_brackets(plan, list, is_record);
    if (is_after_operand)
        gap->is_tight = !is_record && plan_kind(plan) != TG_OF;
}

static void compound(Plan *plan) {
    int kind = plan_kind(plan);
    plan_open(plan, kind == TG_BEGIN);
    if (kind == TG_IF)
        conditional(plan);
    else if (kind == TG_BEGIN)
        plan_block(plan, items);
    else
        loop(plan);
    plan_close(plan);
}

// Gives whether what it took ends an operand. What follows `in` or `of` reaches past any `;`.
static bool part_of_expression(Plan *plan, bool is_after_operand) {
    int kind = plan_kind(plan);
    if (kind == TG_OPEN_PARENTHESIS || kind == TG_OPEN_BRACKET || kind == TG_OPEN_BRACE) {
        brackets(plan, is_after_operand);
    } else if (kind == TG_IF || kind == TG_WHILE || kind == TG_FOR || kind == TG_BEGIN) {
        compound(plan);
    } else if (starts_declaration(kind)) {
        sequence(plan);
    } else if (kind == TG_OF) {
        plan_take(plan);
        sequence(plan);
    } else if (kind == TG_COLON) {
        plan_take(plan);
        return false;
    } else {
        return plan_take_in_expression(plan, is_after_operand);
    }
    return true;
}

// The value of an assignment is a group, so that its lines start to the right of `:=`.
static void expression(Plan *plan) {
    bool is_after_operand = false, has_value = false;
    open_phrase(plan);
    while (!ends_expression(plan_kind(plan))) {
        if (plan_kind(plan) == TG_ASSIGN && !has_value) {
            plan_take(plan);
            open_phrase(plan);
            has_value = true;
            is_after_operand = false;
        } else {
            is_after_operand = part_of_expression(plan, is_after_operand);
        }
    }
    if (has_value)
        plan_close(plan);
    plan_close(plan);
}

void ctigre_plan_format(Plan *plan) {
    plan->step = 2;
    plan->conjunction = "&";
    plan->disjunction = "|";
    items(plan, 0);
}
