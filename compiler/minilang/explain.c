// The syntax errors that beginners make most, put in better words than a repair alone would find.
#include <string.h>
#include <strings.h>

#include "compiler/front/edit_cost.h"
#include "compiler/minilang/parser.h"
#include "compiler/minilang/words.h"
#include "mips-sim/base/messages.h"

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
        return mistake_tell_with_repair(mistake, _("`=` compares; write `:=` to assign"));
    if (mistake_replaces(mistake, ML_ASSIGN, ML_EQUAL))
        return mistake_tell_with_repair(
            mistake, is_in(mistake, ML_CONST) ? _("a constant gets its value with `=`, not `:=`")
                                              : _("`:=` assigns; write `=` to compare"));
    if (mistake_kind_at(mistake, 0) == ML_LESS && mistake_kind_at(mistake, 1) == ML_MINUS &&
        mistake->expected[ML_ASSIGN])
        return mistake_tell(mistake, mistake->position,
                            _("`<-` is not part of this language; write `:=`"));
    return false;
}

static bool explain_else(const Mistake *mistake) {
    if (mistake_kind_at(mistake, 0) != ML_SINON)
        return false;
    if (mistake_is(mistake, EDIT_DELETE, ML_SEMICOLON))
        return mistake_tell_with_repair(mistake,
                                        _("no `;` goes before `SINON`: it would end the `SI`"));
    if (mistake->repair.count != 1 || mistake->repair.edits[0].position != mistake->position ||
        mistake->repair.edits[0].edit == EDIT_INSERT || !mistake->expected[ML_SEMICOLON] ||
        mistake_kind_at(mistake, -1) == ML_SINON)
        return false;
    mistake_tell(mistake, mistake->position, _("this `SINON` has no `SI`"));
    report_note(mistake->unit->diagnostics, (Span){0},
                _("`ALORS` takes one statement; put several between `{` and `}`"));
    return true;
}

static bool explain_comparison(const Mistake *mistake) {
    int kind = mistake_kind_at(mistake, 0);
    if (kind < ML_EQUAL || kind > ML_GREATER_EQUAL || !mistake->expected[ML_TIMES] ||
        mistake->repair.edits[0].position < mistake->position)
        return false;
    return mistake_tell(mistake, mistake->position,
                        _("comparisons cannot be chained; write `a < b ET b < c` for `a < b < c`"));
}

static bool explain_parentheses(const Mistake *mistake) {
    uint32_t start = phrase_start(mistake);
    int keyword = mistake->tokens[start].kind;
    if ((keyword != ML_ECRIRE && keyword != ML_LIRE) ||
        mistake->tokens[start + 1].kind != ML_OPEN_PARENTHESIS)
        return false;
    bool is_list = mistake_kind_at(mistake, 0) == ML_COMMA &&
                   mistake_open_bracket(mistake, mistake->position) == start + 1 &&
                   mistake->repair.edits[0].kind != ML_CLOSE_PARENTHESIS;
    if (keyword == ML_ECRIRE && !is_list)
        return false;
    return mistake_tell(mistake, start, _("`%s` takes no parentheses"));
}

static bool explain_late_declaration(const Mistake *mistake) {
    const char *message = _("a declaration must come before the statements of its block");
    for (uint32_t index = 0; index < mistake->repair.count; index++)
        if (mistake->repair.edits[index].kind == ML_LATE)
            return mistake_tell(mistake, mistake->repair.edits[index].position, message);
    // In `VAR x; x := 1; VAR y`, the cheapest repair makes the assignment a part of the first
    // `VAR`.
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
            _("no type goes after a name: integers need none, and a record's comes first, "
              "as in `VAR Point p`"));
    if (is_routine && mistake_kind_at(mistake, 0) == ML_OPEN_BRACE &&
        mistake->expected[ML_OPEN_PARENTHESIS])
        return mistake_tell(mistake, mistake->position,
                            _("missing `()` after the name of the routine"));
    return false;
}

static bool is_word(const Mistake *mistake, int offset, const char *word) {
    if (mistake_kind_at(mistake, offset) != ML_NAME)
        return false;
    const char *name = mistake->tokens[mistake->position + offset].text;
    return strcasecmp(name, word) == 0 && !map_get_name(mistake->own_names, name);
}

// `for (i = 0; ...)` from C, and `for i in` from Python.
static bool explain_for(const Mistake *mistake) {
    enum { LONGEST_HEAD = 8 };
    for (int start = -1; start >= -LONGEST_HEAD; start--) {
        if (mistake_kind_at(mistake, start) != ML_POUR && !is_word(mistake, start, "for"))
            continue;
        bool is_c = mistake_kind_at(mistake, start + 1) == ML_OPEN_PARENTHESIS &&
                    mistake_kind_at(mistake, start + 3) != ML_DE;
        return (is_c || is_word(mistake, start + 2, "in") || is_word(mistake, start + 2, "dans")) &&
               mistake_tell(mistake, mistake->position + start,
                            _("a loop is written `POUR i DE 1 A n FAIRE`"));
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
        return mistake_tell(mistake, position,
                            _("each index or size has its own brackets, as in `m[i][j]`"));
    if (kind == ML_COMMA && is_between(mistake, ML_NUMBER))
        return mistake_tell(mistake, position,
                            _("this language has no decimal numbers, only integers"));
    if (kind == ML_NAME && is_between(mistake, ML_STRING))
        return mistake_tell(
            mistake, position - 1,
            _("this string ends at its second `\"`; inside a string, write `\\\"`"));
    if ((kind == ML_OPEN_BRACE || kind == ML_OPEN_BRACKET) &&
        mistake_kind_at(mistake, -1) == ML_ASSIGN && mistake_kind_at(mistake, 2) == ML_COMMA)
        return mistake_tell(mistake, position,
                            _("there are no lists of values; assign the elements one by one"));
    if (kind == ML_MINUS && mistake_kind_at(mistake, 1) == ML_MINUS && mistake->expected[ML_ASSIGN])
        return mistake_tell(mistake, position,
                            _("`--` is not part of this language; write `x := x - 1`"));
    return false;
}

static bool explain_else_if(const Mistake *mistake) {
    for (int offset = -1; offset <= 0; offset++)
        if (is_word(mistake, offset, "sinonsi") || is_word(mistake, offset, "elif") ||
            is_word(mistake, offset, "elsif") || is_word(mistake, offset, "elseif"))
            return mistake_tell(mistake, mistake->position + offset,
                                _("`%s` is written `SINON SI`, in two words"));
    return false;
}

static bool explain_full_stop(const Mistake *mistake) {
    if (!mistake_replaces(mistake, ML_DOT, ML_SEMICOLON))
        return false;
    return mistake_tell_with_repair(mistake,
                                    _("`.` ends the program; write `;` between statements"));
}

// The pseudo-code of French schools frames a program and closes each statement.
static bool explain_pseudo_code(const Mistake *mistake) {
    if (mistake->position == 1 &&
        (is_word(mistake, -1, "programme") || is_word(mistake, -1, "program") ||
         is_word(mistake, -1, "algorithme")))
        return mistake_tell(mistake, 0,
                            _("a program has no heading; it starts with its declarations"));
    for (int offset = -1; offset <= 0; offset++) {
        int closed = mistake_kind_at(mistake, offset + 1);
        if (is_word(mistake, offset, "fin") &&
            (closed == ML_SI || closed == ML_POUR || closed == ML_TANTQUE) &&
            !token_starts_line(mistake->unit->source, mistake->tokens,
                               mistake->position + offset + 1))
            return mistake_tell(
                mistake, mistake->position + offset,
                _("no word ends a `SI` or a loop; put several statements between `{` and `}`"));
    }
    return false;
}

static bool explain_bare_name(const Mistake *mistake) {
    if (!mistake_is(mistake, EDIT_INSERT, ML_ECRIRE) || mistake_kind_at(mistake, -1) != ML_NAME ||
        mistake->repair.edits[0].position + 1 != mistake->position ||
        (mistake_kind_at(mistake, 0) != ML_SEMICOLON &&
         mistake_kind_at(mistake, 0) != ML_CLOSE_BRACE &&
         mistake_kind_at(mistake, 0) != ML_FULL_STOP && mistake_kind_at(mistake, 0) != ML_END))
        return false;
    return mistake_tell(mistake, mistake->position - 1,
                        _("`%s` alone is not a statement; a call needs `()`"));
}

bool minilang_explain(const Mistake *mistake) {
    static bool (*const EXPLANATIONS[])(const Mistake *) = {
        explain_for,       explain_value,       explain_declaration, explain_assignment,
        explain_else,      explain_else_if,     explain_comparison,  explain_parentheses,
        explain_full_stop, explain_pseudo_code, explain_bare_name,
    };
    for (size_t index = 0; index < COUNT_OF(EXPLANATIONS); index++)
        if (EXPLANATIONS[index](mistake))
            return true;
    return false;
}

static bool starts_with_any(const char *line, const char *const *words) {
    for (; *words; words++)
        if (strncasecmp(line, *words, strlen(*words)) == 0)
            return true;
    return false;
}

// OCaml's files end in `.ml` too.
const char *minilang_recognise_ocaml(const Source *source) {
    static const char *const OCAML[] = {"let ",           "open ",      "module ", "type ",
                                        "exception ",     "#use ",      "#load ",  "print_string ",
                                        "print_endline ", "print_int ", "Printf.", NULL};
    static const char *const OURS[] = {"var ",   "const ", "ecrire", "écrire",
                                       "Écrire", "lire ",  NULL};
    int64_t balance = 0;
    FOR_EACH (start, &source->line_starts) {
        const char *line = source->text + *start + strspn(source->text + *start, " \t");
        balance += starts_with_any(line, OCAML) - 4 * starts_with_any(line, OURS);
    }
    if (balance <= 0 || (!strstr(source->text, ";;") && strstr(source->text, "ECRIRE")))
        return NULL;
    return _("this looks like OCaml; `mlc` compiles MiniLangage, which only shares its `.ml`");
}
