// Explains the common syntax errors that are recognised from their repair. Those that are
// recognised from their tokens are in common_mistakes.c.
#include "compiler/family/explain.h"

#include "base/messages.h"
#include "compiler/tiger/parser.h"
#include "compiler/tiger/words.h"

static bool opens_declaration(int kind) {
    return kind == TIG_VAR || kind == TIG_FUNCTION || kind == TIG_TYPE;
}

static bool is_comparison_sign(int kind) {
    return kind >= TIG_EQUAL && kind <= TIG_GREATER_EQUAL;
}

// The message is marked with N_.
static bool tell(const Mistake *mistake, int offset, const char *message) {
    return mistake_tell(mistake, mistake->position + offset, _(mistake->unit->context, message));
}

static bool explain_declaration(const Mistake *mistake) {
    int kind = mistake_kind_at(mistake, 0);
    if (family_follows_variable(mistake) &&
        (kind == TIG_IN || kind == TIG_SEMICOLON || opens_declaration(kind)))
        return tell(mistake, -1, N_("a variable needs a first value, as in `var x := 0`"));
    if (family_has_unnamed_array(mistake))
        return tell(mistake, 0,
                    N_("only a type's name can stand here; define it first, as in "
                       "`type row = array of int`"));
    if ((kind == TIG_COMMA || kind == TIG_CLOSE_PARENTHESIS) && mistake->expected[TIG_COLON] &&
        !mistake->expected[TIG_EQUAL] && !mistake->expected[TIG_ASSIGN] &&
        !mistake_is(mistake, EDIT_DELETE, kind))
        return tell(mistake, -1, N_("`%s` needs a type, as in `n : int`"));
    if (opens_declaration(kind) && mistake_kind_at(mistake, 1) == TIG_NAME &&
        mistake->expected[TIG_LET] && !mistake_is(mistake, EDIT_INSERT, TIG_LET) &&
        (mistake_kind_at(mistake, -1) == TIG_IN || mistake_kind_at(mistake, -1) == TIG_SEMICOLON))
        return tell(mistake, 0, N_("a declaration stands between `let` and `in`"));
    return kind == TIG_SEMICOLON && mistake->expected[TIG_IN] &&
           mistake_is(mistake, EDIT_DELETE, TIG_SEMICOLON) &&
           mistake_tell_with_repair(mistake,
                                    _(mistake->unit->context, "no `;` goes after a declaration"));
}

// A whole program or a function's body goes on after a `;`. The cheapest repair makes an operator
// of it.
static bool has_bare_sequence(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    return mistake_kind_at(mistake, 0) == TIG_SEMICOLON &&
           (mistake->expected[TIG_END_OF_FILE] || mistake->expected[TIG_IN]) &&
           edit.position == mistake->position && edit.edit == EDIT_REPLACE && edit.kind != TIG_IN;
}

static bool explain_expression(const Mistake *mistake) {
    int kind = mistake_kind_at(mistake, 0);
    if (family_opens_block_with_brace(mistake))
        return tell(mistake, 0,
                    N_("braces only make records; a sequence stands between `(` and `)`"));
    if (is_comparison_sign(kind) && mistake->expected[TIG_TIMES] &&
        mistake->repair.edits[0].position >= mistake->position)
        return tell(mistake, 0,
                    N_("comparisons cannot be chained; write `a < b & b < c` for `a < b < c`"));
    if (has_bare_sequence(mistake))
        return tell(mistake, 0, N_("a sequence stands between `(` and `)`"));
    if (!family_explain_else(mistake))
        return false;
    report_note(mistake->unit->diagnostics, (Span){0},
                "`then` takes one expression; put a sequence between `(` and `)`");
    return true;
}

bool tiger_explain(const Mistake *mistake) {
    if (mistake->token_count == 1)
        return tell(mistake, 0,
                    N_("the program is empty; it needs an expression, such as `printi(1)`"));
    return explain_declaration(mistake) || family_explain_sign(mistake) ||
           explain_expression(mistake);
}
