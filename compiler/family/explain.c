#include "compiler/family/explain.h"

#include <string.h>

#include "base/messages.h"

// The two grammars number their tokens differently.
static int kind_of(const Mistake *mistake, const char *spelling) {
    const TokenKind *kinds = mistake->syntax->kinds;
    int kind = 0;
    while (!kinds[kind].spelling || strcmp(kinds[kind].spelling, spelling) != 0)
        kind++;
    return kind;
}

static bool is_at(const Mistake *mistake, int offset, const char *spelling) {
    return mistake_kind_at(mistake, offset) == kind_of(mistake, spelling);
}

static bool expects(const Mistake *mistake, const char *spelling) {
    return mistake->expected[kind_of(mistake, spelling)];
}

bool family_explain_sign(const Mistake *mistake) {
    if (mistake_replaces(mistake, kind_of(mistake, "="), kind_of(mistake, ":=")))
        return mistake_tell_with_repair(
            mistake, _(mistake->unit->context, "a variable gets its value with `:=`, not `=`"));
    if (!mistake_is(mistake, EDIT_DELETE, kind_of(mistake, ";")) || !is_at(mistake, -1, ";") ||
        is_at(mistake, 0, ";"))
        return false;
    return mistake_tell_with_repair(
        mistake,
        is_at(mistake, 0, "else")
            ? _(mistake->unit->context, "no `;` goes before `else`: it would end the `if`")
            : _(mistake->unit->context, "`;` stands between expressions, not after the last"));
}

bool family_explain_else(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    bool blames_else = edit.position == mistake->position && edit.edit != EDIT_INSERT;
    bool blames_semicolon =
        edit.edit == EDIT_REPLACE && mistake->tokens[edit.position].kind == kind_of(mistake, ";");
    return is_at(mistake, 0, "else") && !is_at(mistake, -1, "else") && expects(mistake, ";") &&
           mistake->repair.count == 1 && (blames_else || blames_semicolon) &&
           mistake_tell(mistake, mistake->position,
                        _(mistake->unit->context, "this `else` has no `if`"));
}

bool family_opens_block_with_brace(const Mistake *mistake) {
    return is_at(mistake, 0, "{") &&
           (is_at(mistake, -1, "then") || is_at(mistake, -1, "else") || is_at(mistake, -1, "do") ||
            is_at(mistake, -1, ")") || expects(mistake, "then") || expects(mistake, "do"));
}

bool family_has_unnamed_array(const Mistake *mistake) {
    return is_at(mistake, 0, "array") && is_at(mistake, 1, "of") &&
           (is_at(mistake, -1, ":") || is_at(mistake, -1, "of"));
}

bool family_follows_variable(const Mistake *mistake) {
    return is_at(mistake, is_at(mistake, -2, ":") ? -4 : -2, "var") &&
           mistake_kind_at(mistake, -1) == syntax_name_kind(mistake->syntax);
}
