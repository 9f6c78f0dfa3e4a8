// Explains the common syntax errors that are recognised from their repair. Those that are
// recognised from their tokens are in common_mistakes.c.
#include "compiler/family/explain.h"
#include "base/messages.h"
#include "compiler/ctigre/parser.h"
#include "compiler/ctigre/words.h"

static bool opens_declaration(int kind) {
    return kind == TG_VAR || kind == TG_FUNCTION || kind == TG_TYPE;
}

static int kind_at(const Mistake *mistake, int offset) {
    return mistake_kind_at(mistake, offset);
}

static bool tell(const Mistake *mistake, int offset, const char *message) {
    return mistake_tell(mistake, mistake->position + offset, message);
}

static bool explain_sign(const Mistake *mistake) {
    if (family_explain_sign(mistake))
        return true;
    if (mistake_replaces(mistake, TG_AND, TG_AMPERSAND))
        return mistake_tell_with_repair(
            mistake,
            _(mistake->unit->context, "`and` joins declarations; write `&` between conditions"));
    int kind = kind_at(mistake, 0);
    if ((kind == TG_EQUAL || kind == TG_NOT_EQUAL) && mistake->expected[TG_TIMES] &&
        mistake->repair.edits[0].position >= mistake->position)
        return tell(mistake, 0,
                    _(mistake->unit->context,
                      "`=` and `<>` cannot be chained; write `a = b & b = c` for `a = b = c`"));
    return false;
}

static bool explain_semicolon(const Mistake *mistake) {
    return mistake_replaces(mistake, TG_SEMICOLON, TG_IN) &&
           mistake_tell_with_repair(
               mistake, _(mistake->unit->context, "a declaration ends with `in`, not `;`"));
}

static bool explain_else(const Mistake *mistake) {
    if (!family_explain_else(mistake))
        return false;
    report_note(mistake->unit->diagnostics, (Span){0},
                "`then` takes one expression; put a sequence between `begin` and `end`");
    return true;
}

// What Tiger and C have, and CTigre does not.
static bool explain_foreign_syntax(const Mistake *mistake) {
    int kind = kind_at(mistake, 0), before = kind_at(mistake, -1);
    if (family_opens_block_with_brace(mistake))
        return tell(mistake, 0,
                    _(mistake->unit->context,
                      "braces only make records; a group stands between `begin` and `end`"));
    if (kind == TG_CLOSE_PARENTHESIS && before == TG_OPEN_PARENTHESIS &&
        mistake->repair.edits[0].kind == TG_NUMBER)
        return tell(
            mistake, -1,
            _(mistake->unit->context, "`()` is not an expression; write `0` to do nothing"));
    if (kind == TG_CLOSE_BRACE && before == TG_OPEN_BRACE)
        return tell(mistake, -1, _(mistake->unit->context, "a record has at least one field"));
    return false;
}

static bool explain_declaration(const Mistake *mistake) {
    int kind = kind_at(mistake, 0);
    if (family_follows_variable(mistake) &&
        (kind == TG_IN || kind == TG_SEMICOLON || kind == TG_AND))
        return tell(
            mistake, -1,
            _(mistake->unit->context, "a variable needs a first value, as in `var x := 0 in`"));
    if (family_has_unnamed_array(mistake))
        return tell(mistake, 0,
                    _(mistake->unit->context,
                      "only a type's name can stand here; define it first, as in "
                      "`type row = array of int in`"));
    return false;
}

// A `;` may stand in a variable's value, so a missing `in` only shows at the end of the program,
// and several are more than one repair can insert.
static bool explain_open_declaration(const Mistake *mistake) {
    if (!mistake->expected[TG_IN] || mistake->repair.count == 1)
        return false;
    uint32_t first_open = NO_OFFSET;
    for (uint32_t position = mistake->position, closed = 0; position-- > 0;) {
        int kind = mistake->tokens[position].kind;
        closed += kind == TG_IN;
        if (opens_declaration(kind) && closed)
            closed--;
        else if (opens_declaration(kind))
            first_open = position;
    }
    return first_open != NO_OFFSET && kind_at(mistake, 0) == TG_END_OF_FILE &&
           mistake_tell(mistake, first_open,
                        _(mistake->unit->context,
                          "this `%s` has no `in`; each declaration ends with `in`, not `;`"));
}

// An `in` would also fit before the parenthesis of the last call, which is never what was meant.
static bool explain_missing_body(const Mistake *mistake) {
    uint32_t position = mistake->repair.edits[0].position;
    if (kind_at(mistake, 0) != TG_END_OF_FILE || !mistake_is(mistake, EDIT_INSERT, TG_IN) ||
        mistake->tokens[position - 1].end != mistake->tokens[position].start)
        return false;
    return tell(
        mistake, -1,
        _(mistake->unit->context, "the last declaration needs `in`, then the expression to run"));
}

bool ctigre_explain(const Mistake *mistake) {
    if (mistake->token_count == 1)
        return tell(mistake, 0,
                    _(mistake->unit->context,
                      "the program is empty; it needs an expression, such as `printint(1)`"));
    return explain_foreign_syntax(mistake) || explain_declaration(mistake) ||
           explain_sign(mistake) || explain_semicolon(mistake) || explain_else(mistake) ||
           explain_open_declaration(mistake) || explain_missing_body(mistake);
}
