// The standard layout of MiniLangage. Each function walks over one kind of phrase.
#include "compiler/minilang/minilang.h"
#include "compiler/minilang/parser.h"

static void statement(Plan *plan);
static void words(Plan *plan, bool is_in_for);

static bool ends_expression(int kind) {
    switch (kind) {
    case TOKEN_END:
    case ML_FULL_STOP:
    case ML_SEMICOLON:
    case ML_OPEN_BRACE:
    case ML_CLOSE_BRACE:
    case ML_CLOSE_PARENTHESIS:
    case ML_CLOSE_BRACKET:
    case ML_ALORS:
    case ML_SINON:
    case ML_FAIRE:
    case ML_JUSQUA: return true;
    default: return false;
    }
}

static void aligned_words(Plan *plan, bool is_in_for) {
    plan_open(plan, false);
    words(plan, is_in_for);
    plan_close(plan);
}

static void inside_brackets(Plan *plan, uint32_t steps) {
    (void)steps;
    aligned_words(plan, false);
}

// Expressions and declared names, with their commas. In the head of a POUR, the words DE, A and PAS
// are keywords where they follow an operand.
static void words(Plan *plan, bool is_in_for) {
    for (bool is_after_operand = false; !ends_expression(plan_kind(plan));) {
        int kind = plan_kind(plan);
        bool is_for_keyword =
            is_in_for && is_after_operand && (kind == ML_DE || kind == ML_A || kind == ML_PAS);
        if (kind == ML_OPEN_PARENTHESIS || kind == ML_OPEN_BRACKET) {
            if (is_after_operand) {
                plan_break(plan, BREAK_NEVER, 1);
                plan_tighten(plan);
            }
            plan_brackets(plan, inside_brackets, false);
            is_after_operand = true;
        } else if (is_for_keyword || kind == ML_NON || kind == ML_REF || kind == ML_ASSIGN) {
            plan_take(plan);
            is_after_operand = false;
        } else {
            is_after_operand = plan_take_in_expression(plan, is_after_operand);
        }
    }
}

static bool has_own_braces(int kind) {
    return kind == ML_PROCEDURE || kind == ML_FONCTION || kind == ML_ENREGISTREMENT;
}

// statement (";" statement)*, where a declaration that ends in `}` needs no `;`
static void statements(Plan *plan, uint32_t steps) {
    for (;;) {
        bool needs_semicolon = !has_own_braces(plan_kind(plan));
        statement(plan);
        if (plan_kind(plan) == ML_SEMICOLON)
            plan_take_attached(plan);
        else if (needs_semicolon)
            return;
        plan_break(plan, BREAK_BETWEEN_ITEMS, steps);
    }
}

static void block(Plan *plan) {
    plan_open(plan, true);
    plan_block(plan, statements);
    plan_close(plan);
}

// Gives whether it is a block, whose `{` stays on the line of the head.
static bool body(Plan *plan) {
    if (plan_kind(plan) == ML_OPEN_BRACE) {
        plan_break(plan, BREAK_NEVER, 0);
        block(plan);
        return true;
    }
    plan_break(plan, BREAK_BEFORE_BODY, 1);
    statement(plan);
    return false;
}

// ("SI" | "TANTQUE" | "POUR") words ("ALORS" | "FAIRE") body
static bool head_and_body(Plan *plan) {
    bool is_for = plan_kind(plan) == ML_POUR;
    plan_take(plan);
    aligned_words(plan, is_for);
    plan_break(plan, BREAK_KEPT, 0);
    plan_take(plan);
    return body(plan);
}

// The tests of a chain of `SINON SI` all have one margin.
static void conditional(Plan *plan) {
    for (;;) {
        bool is_block = head_and_body(plan);
        if (plan_kind(plan) != ML_SINON)
            return;
        plan_break(plan, is_block ? BREAK_KEPT : BREAK_WITH_GROUP, 0);
        plan_take(plan);
        if (plan_kind(plan) != ML_SI)
            break;
        plan_break(plan, BREAK_NEVER, 0);
    }
    body(plan);
}

// ("PROCEDURE" | "FONCTION" | "ENREGISTREMENT") words block
static void declaration_with_braces(Plan *plan) {
    plan_take(plan);
    aligned_words(plan, false);
    body(plan);
}

// place ":=" expression | call
static void assignment_or_call(Plan *plan) {
    while (!ends_expression(plan_kind(plan)) && plan_kind(plan) != ML_ASSIGN) {
        if (plan_kind(plan) == ML_OPEN_PARENTHESIS || plan_kind(plan) == ML_OPEN_BRACKET) {
            plan_break(plan, BREAK_NEVER, 1);
            plan_tighten(plan);
            plan_brackets(plan, inside_brackets, false);
        } else {
            plan_take_in_expression(plan, true);
        }
    }
    if (plan_kind(plan) == ML_ASSIGN) {
        plan_take(plan);
        aligned_words(plan, false);
    }
}

static void statement(Plan *plan) {
    int kind = plan_kind(plan);
    plan_open(plan, false);
    if (kind == ML_OPEN_BRACE) {
        block(plan);
    } else if (kind == ML_SI) {
        conditional(plan);
    } else if (kind == ML_TANTQUE || kind == ML_POUR) {
        head_and_body(plan);
    } else if (kind == ML_REPETER) {
        plan_block(plan, statements);
        aligned_words(plan, false);
    } else if (has_own_braces(kind)) {
        declaration_with_braces(plan);
    } else if (kind == ML_VAR || kind == ML_CONST || kind == ML_LIRE || kind == ML_ECRIRE ||
               kind == ML_RETOURNER) {
        plan_take(plan);
        aligned_words(plan, false);
    } else {
        assignment_or_call(plan);
    }
    plan_close(plan);
}

void minilang_plan_format(Plan *plan) {
    plan->step = 4;
    plan->conjunction = "ET";
    plan->disjunction = "OU";
    statements(plan, 0);
    plan_break(plan, BREAK_KEPT, 0);
    plan_tighten(plan);
    plan_take(plan);
}
