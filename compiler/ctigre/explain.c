// The syntax errors that beginners make most, put in better words than a repair alone would find.
#include <string.h>

#include "compiler/ctigre/parser.h"
#include "compiler/ctigre/words.h"
#include "compiler/front/mistake.h"
#include "mips-sim/base/messages.h"

static int kind_at(const Mistake *mistake, int offset) {
    return mistake_kind_at(mistake, offset);
}

static bool tell(const Mistake *mistake, int offset, const char *message) {
    return mistake_tell(mistake, mistake->position + offset, message);
}

static bool is_word_at(const Mistake *mistake, int offset, const char *word) {
    return kind_at(mistake, offset) == TG_NAME &&
           strcmp(mistake->tokens[mistake->position + offset].text, word) == 0;
}

static bool explain_sign(const Mistake *mistake) {
    if (mistake_replaces(mistake, TG_EQUAL, TG_ASSIGN))
        return mistake_tell_with_repair(mistake, _("a variable gets its value with `:=`, not `=`"));
    if (mistake_replaces(mistake, TG_AND, TG_AMPERSAND))
        return mistake_tell_with_repair(
            mistake, _("`and` joins declarations; write `&` between conditions"));
    int kind = kind_at(mistake, 0);
    if ((kind == TG_EQUAL || kind == TG_NOT_EQUAL) && mistake->expected[TG_TIMES] &&
        mistake->repair.edits[0].position >= mistake->position)
        return tell(mistake, 0,
                    _("`=` and `<>` cannot be chained; write `a = b & b = c` for `a = b = c`"));
    return false;
}

static bool explain_semicolon(const Mistake *mistake) {
    if (mistake_replaces(mistake, TG_SEMICOLON, TG_IN))
        return mistake_tell_with_repair(mistake, _("a declaration ends with `in`, not `;`"));
    if (!mistake_is(mistake, EDIT_DELETE, TG_SEMICOLON) || kind_at(mistake, -1) != TG_SEMICOLON ||
        kind_at(mistake, 0) == TG_SEMICOLON)
        return false;
    return mistake_tell_with_repair(mistake,
                                    kind_at(mistake, 0) == TG_ELSE
                                        ? _("no `;` goes before `else`: it would end the `if`")
                                        : _("`;` stands between expressions, not after the last"));
}

static bool explain_else(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    if (kind_at(mistake, 0) != TG_ELSE || kind_at(mistake, -1) == TG_ELSE ||
        !mistake->expected[TG_SEMICOLON] || mistake->repair.count != 1 ||
        edit.position != mistake->position || edit.edit == EDIT_INSERT)
        return false;
    tell(mistake, 0, _("this `else` has no `if`"));
    report_note(mistake->unit->diagnostics, (Span){0},
                _("`then` takes one expression; put a sequence between `begin` and `end`"));
    return true;
}

// What Tiger has, and CTigre does not.
static bool explain_tiger(const Mistake *mistake) {
    int kind = kind_at(mistake, 0), before = kind_at(mistake, -1);
    if (is_word_at(mistake, -1, "let") &&
        (kind == TG_VAR || kind == TG_FUNCTION || kind == TG_TYPE))
        return tell(mistake, -1,
                    _("there is no `let`; write `var x := 1 in ...`, with no `end` after it"));
    if (kind == TG_CLOSE_PARENTHESIS && before == TG_OPEN_PARENTHESIS &&
        mistake->repair.edits[0].kind == TG_NUMBER)
        return tell(mistake, -1, _("`()` is not an expression; write `0` to do nothing"));
    if (kind == TG_CLOSE_BRACE && before == TG_OPEN_BRACE)
        return tell(mistake, -1, _("a record has at least one field"));
    if (is_word_at(mistake, 0, "mod") && mistake->expected[TG_TIMES])
        return tell(mistake, 0, _("there is no remainder operator; write `a - a / b * b`"));
    return false;
}

static bool explain_declaration(const Mistake *mistake) {
    int kind = kind_at(mistake, 0);
    bool has_type = kind_at(mistake, -2) == TG_COLON;
    if (kind_at(mistake, has_type ? -4 : -2) == TG_VAR && kind_at(mistake, -1) == TG_NAME &&
        (kind == TG_IN || kind == TG_SEMICOLON) && mistake->repair.count != 1)
        return tell(mistake, -1, _("a variable needs a first value, as in `var x := 0 in`"));
    if (kind == TG_ARRAY && kind_at(mistake, 1) == TG_OF &&
        (kind_at(mistake, -1) == TG_COLON || kind_at(mistake, -1) == TG_OF))
        return tell(mistake, 0,
                    _("only a type's name can stand here; define it first, as in "
                      "`type row = array of int in`"));
    if (kind == TG_OPEN_PARENTHESIS && kind_at(mistake, -1) == TG_FOR &&
        !mistake_is(mistake, EDIT_DELETE, TG_OPEN_PARENTHESIS) && mistake->repair.count != 1)
        return tell(mistake, 0, _("a loop is written `for i = 1 to n do ... done`"));
    return false;
}

bool ctigre_explain(const Mistake *mistake) {
    return explain_tiger(mistake) || explain_declaration(mistake) || explain_sign(mistake) ||
           explain_semicolon(mistake) || explain_else(mistake);
}
