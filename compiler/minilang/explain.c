// Explains the common syntax errors that are recognised from their repair. Those that are
// recognised from their tokens are in common_mistakes.c.
#include "base/messages.h"
#include "compiler/front/edit_cost.h"
#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"

// The first token of the declaration or statement that holds the refused token.
static uint32_t phrase_start(const Mistake *mistake) {
    uint32_t position = mistake->position;
    for (; position > 0; position--) {
        int kind = mistake->tokens[position - 1].kind;
        if (MINILANG_SYNTAX.kinds[kind].leads && kind != ML_SINON && kind != ML_REPETER)
            return position - 1;
        if (kind == ML_SEMICOLON || kind == ML_OPEN_BRACE || kind == ML_CLOSE_BRACE ||
            kind == ML_ALORS || kind == ML_FAIRE || kind == ML_SINON || kind == ML_REPETER)
            break;
    }
    return position;
}

static bool is_in(const Mistake *mistake, int keyword) {
    return mistake->tokens[phrase_start(mistake)].kind == keyword;
}

static bool explain_assignment(const Mistake *mistake) {
    if (mistake_replaces(mistake, ML_EQUAL, ML_ASSIGN))
        return mistake_tell_with_repair(
            mistake, _(mistake->unit->context, "`=` compares; write `:=` to assign"));
    if (mistake_replaces(mistake, ML_ASSIGN, ML_EQUAL))
        return mistake_tell_with_repair(
            mistake, is_in(mistake, ML_CONST)
                         ? _(mistake->unit->context, "a constant gets its value with `=`, not `:=`")
                         : _(mistake->unit->context, "`:=` assigns; write `=` to compare"));
    return false;
}

static bool explain_else(const Mistake *mistake) {
    if (mistake_kind_at(mistake, 0) != ML_SINON)
        return false;
    if (mistake_is(mistake, EDIT_DELETE, ML_SEMICOLON) &&
        mistake_kind_at(mistake, -1) == ML_SEMICOLON)
        return mistake_tell_with_repair(
            mistake,
            _(mistake->unit->context, "no `;` goes before `SINON`: it would end the `SI`"));
    if (mistake->repair.count != 1 || mistake->repair.edits[0].position != mistake->position ||
        mistake->repair.edits[0].edit == EDIT_INSERT || !mistake->expected[ML_SEMICOLON] ||
        mistake_kind_at(mistake, -1) == ML_SINON)
        return false;
    mistake_tell(mistake, mistake->position, _(mistake->unit->context, "this `SINON` has no `SI`"));
    report_note(mistake->unit->diagnostics, (Span){0},
                "`ALORS` takes one statement; put several between `{` and `}`");
    return true;
}

static bool explain_comparison(const Mistake *mistake) {
    int kind = mistake_kind_at(mistake, 0);
    if (kind < ML_EQUAL || kind > ML_GREATER_EQUAL || !mistake->expected[ML_TIMES] ||
        mistake->repair.edits[0].position < mistake->position)
        return false;
    return mistake_tell(mistake, mistake->position,
                        _(mistake->unit->context,
                          "comparisons cannot be chained; write `a < b ET b < c` for `a < b < c`"));
}

static bool explain_late_declaration(const Mistake *mistake) {
    const char *message =
        _(mistake->unit->context, "a declaration must come before the statements of its block");
    for (uint32_t index = 0; index < mistake->repair.count; index++)
        if (mistake->repair.edits[index].kind == ML_LATE)
            return mistake_tell(mistake, mistake->repair.edits[index].position, message);
    // In `VAR x; x := 1; VAR y`, the cheapest repair puts the assignment in the first `VAR`.
    return mistake_kind_at(mistake, 0) == ML_VAR && mistake_kind_at(mistake, -1) == ML_SEMICOLON &&
           mistake_replaces(mistake, ML_SEMICOLON, ML_COMMA) &&
           mistake_tell(mistake, mistake->position, message);
}

static bool explain_declaration(const Mistake *mistake) {
    if (explain_late_declaration(mistake))
        return true;
    bool is_routine = is_in(mistake, ML_PROCEDURE) || is_in(mistake, ML_FONCTION);
    if (mistake_kind_at(mistake, 0) == ML_COLON && mistake_kind_at(mistake, 1) == ML_NAME &&
        (is_in(mistake, ML_VAR) || is_routine))
        return mistake_tell(
            mistake, mistake->position,
            _(mistake->unit->context,
              "no type goes after a name: integers need none, and a record's comes first, "
              "as in `VAR Point p`"));
    if (is_routine && mistake_kind_at(mistake, 0) == ML_OPEN_BRACE &&
        mistake->expected[ML_OPEN_PARENTHESIS]) {
        mistake_tell(mistake, mistake->position, "missing `()` after the name of the routine");
        report_rewrite(mistake->unit->diagnostics,
                       span_after(mistake_span(mistake, mistake->position - 1)), "()");
        return true;
    }
    return false;
}

static bool touches_previous(const Mistake *mistake, int offset) {
    const Token *token = &mistake->tokens[mistake->position + offset];
    return token[-1].end == token->start;
}

static bool is_between(const Mistake *mistake, int kind) {
    return mistake_kind_at(mistake, -1) == kind && mistake_kind_at(mistake, 1) == kind &&
           touches_previous(mistake, 0) && touches_previous(mistake, 1);
}

static bool explain_value(const Mistake *mistake) {
    uint32_t position = mistake->position;
    int kind = mistake_kind_at(mistake, 0);
    if (kind == ML_COMMA && mistake->expected[ML_CLOSE_BRACKET] &&
        mistake->repair.edits[0].kind != ML_CLOSE_BRACKET)
        return mistake_tell(
            mistake, position,
            _(mistake->unit->context, "each index or size has its own brackets, as in `m[i][j]`"));
    if (kind == ML_COMMA && is_between(mistake, ML_NUMBER))
        return mistake_tell(
            mistake, position,
            _(mistake->unit->context, "this language has no decimal numbers, only integers"));
    if (kind == ML_NAME && is_between(mistake, ML_STRING))
        return mistake_tell(
            mistake, position - 1,
            _(mistake->unit->context,
              "this string ends at its second `\"`; inside a string, write `\\\"`"));
    if ((kind == ML_OPEN_BRACE || kind == ML_OPEN_BRACKET) &&
        mistake_kind_at(mistake, -1) == ML_ASSIGN && mistake_kind_at(mistake, 2) == ML_COMMA)
        return mistake_tell(mistake, position,
                            _(mistake->unit->context,
                              "there are no lists of values; assign the elements one by one"));
    return false;
}

static bool explain_full_stop(const Mistake *mistake) {
    if (!mistake_replaces(mistake, ML_DOT, ML_SEMICOLON))
        return false;
    return mistake_tell_with_repair(
        mistake, _(mistake->unit->context, "`.` ends the program; write `;` between statements"));
}

// A `FIN` stands for `}` only if there is a block for it to close. The parser may stop both at it
// and after it, and one error is enough.
static bool explain_end(const Mistake *mistake) {
    for (uint32_t back = 0; back <= MINIMUM(mistake->position, 1); back++) {
        uint32_t position = mistake->position - back;
        const Token *token = &mistake->tokens[position];
        if (edit_reading(mistake, token).kind == ML_CLOSE_BRACE &&
            mistake_open_bracket(mistake, position) == NO_OFFSET)
            return unit_is_on_guessed_line(mistake->unit, token->start) ||
                   mistake_tell(mistake, position,
                                _(mistake->unit->context,
                                  "no word ends a `SI` or a loop; put several statements between "
                                  "`{` and `}`"));
    }
    return false;
}

// Right after the declarations, a `VAR` would do for the parser. But not before a declared name.
static bool explain_bare_name(const Mistake *mistake) {
    if (mistake_kind_at(mistake, -1) != ML_NAME)
        return false;
    bool is_declared =
        map_get_name(mistake->own_names, mistake->tokens[mistake->position - 1].text);
    if (!(mistake_is(mistake, EDIT_INSERT, ML_ECRIRE) ||
          (is_declared && mistake_is(mistake, EDIT_INSERT, ML_VAR))) ||
        mistake->repair.edits[0].position + 1 != mistake->position ||
        (mistake_kind_at(mistake, 0) != ML_SEMICOLON &&
         mistake_kind_at(mistake, 0) != ML_CLOSE_BRACE &&
         mistake_kind_at(mistake, 0) != ML_FULL_STOP && mistake_kind_at(mistake, 0) != ML_END))
        return false;
    return mistake_tell(
        mistake, mistake->position - 1,
        _(mistake->unit->context, "`%s` alone is not a statement; a call needs `()`"));
}

bool minilang_explain(const Mistake *mistake) {
    static bool (*const EXPLANATIONS[])(const Mistake *) = {
        explain_value,      explain_declaration, explain_assignment, explain_else,
        explain_comparison, explain_full_stop,   explain_end,        explain_bare_name,
    };
    for (size_t index = 0; index < COUNT_OF(EXPLANATIONS); index++)
        if (EXPLANATIONS[index](mistake))
            return true;
    return false;
}
