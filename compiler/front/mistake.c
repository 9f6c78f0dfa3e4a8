#include "compiler/front/mistake.h"

#include <string.h>

#include "compiler/front/edit_cost.h"
#include "mips-sim/base/messages.h"

enum { EXPECTED_LISTED = 4 };

// Where a line ends, a missing `;` belongs before the break, and a missing `SI` after it.
static bool goes_with_next(const Syntax *syntax, const Token *next, int kind) {
    const TokenKind *following = &syntax->kinds[next->kind];
    if (next->kind == TOKEN_END)
        return false;
    return syntax->kinds[kind].leads ||
           (syntax->kinds[syntax_opener_of(syntax, kind)].is_block &&
            following->token_class == CLASS_SIGN && !syntax_is_bracket(syntax, next->kind));
}

Token edit_new_token(const Syntax *syntax, const Source *source, const Token *tokens, Edit edit) {
    const Token *next = &tokens[edit.position];
    Token token = {.kind = edit.kind, .start = next->start, .end = next->end, .value = 1};
    if (syntax->kinds[edit.kind].token_class == CLASS_NAME)
        token.text = "?";
    if (edit.edit != EDIT_INSERT)
        return token;
    bool is_word = syntax->kinds[edit.kind].token_class != CLASS_SIGN;
    bool is_apart = token_starts_line(source, tokens, edit.position) || next->kind == TOKEN_END;
    if (edit.position > 0 && !goes_with_next(syntax, next, edit.kind) &&
        (is_apart || !(is_word || syntax->kinds[edit.kind].closer)))
        token.start = next[-1].end;
    token.end = token.start;
    return token;
}

bool mistake_is(const Mistake *mistake, EditKind edit, int kind) {
    Edit only = mistake->repair.edits[0];
    return mistake->repair.count == 1 && only.edit == edit &&
           (edit == EDIT_DELETE ? mistake->tokens[only.position].kind : only.kind) == kind;
}

int mistake_kind_at(const Mistake *mistake, int offset) {
    for (int ahead = 0; ahead < offset; ahead++)
        if (mistake->tokens[mistake->position + ahead].kind == TOKEN_END)
            return TOKEN_END;
    return (int64_t)mistake->position + offset < 0
               ? TOKEN_END
               : mistake->tokens[mistake->position + offset].kind;
}

bool mistake_tell(const Mistake *mistake, uint32_t position, const char *format) {
    Span span = mistake_span(mistake, position);
    report_error(mistake->unit->diagnostics, span, format, unit_quote(mistake->unit, span));
    unit_damage(mistake->unit, span.start);
    return true;
}

bool mistake_tell_with_repair(const Mistake *mistake, const char *message) {
    report_error(mistake->unit->diagnostics,
                 mistake_span(mistake, mistake->repair.edits[0].position), "%s", message);
    mistake_show_mended_line(mistake);
    return true;
}

bool mistake_replaces(const Mistake *mistake, int written, int meant) {
    return mistake_is(mistake, EDIT_REPLACE, meant) &&
           mistake->tokens[mistake->repair.edits[0].position].kind == written;
}

uint32_t mistake_open_bracket(const Mistake *mistake, uint32_t position) {
    bool is_closer[TOKEN_KIND_LIMIT] = {false};
    for (uint32_t kind = 0; kind < mistake->syntax->kind_count; kind++)
        is_closer[mistake->syntax->kinds[kind].closer] = true;
    for (uint32_t closed = 0; position-- > 0;) {
        int kind = mistake->tokens[position].kind;
        if (mistake->syntax->kinds[kind].closer && closed-- == 0)
            return position;
        closed += is_closer[kind];
    }
    return NO_OFFSET;
}

Span mistake_edit_span(const Mistake *mistake, Edit edit) {
    Token token = edit_new_token(mistake->syntax, mistake->unit->source, mistake->tokens, edit);
    return unit_span(mistake->unit, &token);
}

static const char *name_kind(const Mistake *mistake, int kind) {
    const TokenKind *about = &mistake->syntax->kinds[kind];
    if (about->description)
        return _(about->description);
    if (about->spelling)
        return arena_format(mistake->unit->arena, "`%s`", about->spelling);
    return about->token_class == CLASS_NAME ? _("a name") : _("a value");
}

static const char *quote_token(const Mistake *mistake, uint32_t position) {
    const Token *token = &mistake->tokens[position];
    const char *spelling = mistake->syntax->kinds[token->kind].spelling;
    if (token_is_made_up(token) && spelling)
        return spelling;
    return unit_quote(mistake->unit, mistake_span(mistake, position));
}

// `outer` counts the brackets that the same repair has closed before this one.
static void note_opener(const Mistake *mistake, uint32_t position, uint32_t outer) {
    uint32_t opener = mistake_open_bracket(mistake, position);
    for (; outer > 0 && opener != NO_OFFSET; outer--)
        opener = mistake_open_bracket(mistake, opener);
    if (opener != NO_OFFSET)
        report_note(mistake->unit->diagnostics, mistake_span(mistake, opener),
                    _("this `%s` is not closed"), quote_token(mistake, opener));
}

static void note_openers(const Mistake *mistake) {
    uint32_t closed = 0;
    for (uint32_t index = 0; index < mistake->repair.count; index++) {
        Edit edit = mistake->repair.edits[index];
        if (syntax_opener_of(mistake->syntax, edit.kind))
            note_opener(mistake, mistake->repair.edits[0].position, closed++);
    }
}

static void report_insertion(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    Text missing = {0};
    for (uint32_t index = 0; index < repair->count; index++)
        text_format(&missing, "%s%s", index ? ", " : "",
                    name_kind(mistake, repair->edits[index].kind));
    uint32_t position = repair->edits[0].position;
    Span span = mistake_edit_span(mistake, repair->edits[0]);
    if (mistake->tokens[position].kind == TOKEN_END)
        report_error(mistake->unit->diagnostics, span, _("missing %s at the end of the program"),
                     missing.bytes);
    else
        report_error(mistake->unit->diagnostics, span, _("missing %s before `%s`"), missing.bytes,
                     quote_token(mistake, position));
    text_release(&missing);
}

static void report_deletion(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    uint32_t position = repair->edits[0].position;
    Span span = span_join(mistake_span(mistake, position),
                          mistake_span(mistake, repair->edits[repair->count - 1].position));
    const char *format = _("unexpected `%s`");
    if (repair->count == 1 && repair->cost == COST_OF_HABIT)
        format = _("`%s` is not part of this language; leave it out");
    else if (repair->count == 1 && repair->cost == COST_OF_DOUBLING)
        format = _("one `%s` too many");
    else if (repair->count == 1 &&
             syntax_opener_of(mistake->syntax, mistake->tokens[position].kind))
        format = _("this `%s` closes nothing");
    else if (repair->count == 1 && mistake->syntax->kinds[mistake->tokens[position].kind].closer)
        format = _("this `%s` is not closed");
    report_error(mistake->unit->diagnostics, span, format, unit_quote(mistake->unit, span));
}

static void report_replacement(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    Diagnostics *diagnostics = mistake->unit->diagnostics;
    const TokenKind *written = &mistake->syntax->kinds[mistake->tokens[edit.position].kind];
    const char *meant = mistake->syntax->kinds[edit.kind].spelling;
    const char *quoted = quote_token(mistake, edit.position);
    Span span = mistake_span(mistake, edit.position);
    if (mistake->repair.cost == COST_OF_HABIT)
        report_error(diagnostics, span, _("`%s` is not part of this language; write `%s`"), quoted,
                     meant);
    else if (mistake->repair.cost == COST_OF_CONFUSION && written->token_class == CLASS_NAME)
        report_error(diagnostics, span, _("`%s` is not a keyword; did you mean `%s`?"), quoted,
                     meant);
    else if (written->token_class == CLASS_KEYWORD && !meant)
        report_error(diagnostics, span, _("`%s` is a keyword, and cannot be used as %s"), quoted,
                     name_kind(mistake, edit.kind));
    else
        report_error(diagnostics, span, _("expected %s instead of `%s`"),
                     name_kind(mistake, edit.kind), quoted);
}

static void note_expected(const Mistake *mistake) {
    Text list = {0};
    uint32_t count = 0;
    for (uint32_t kind = 1; kind < mistake->syntax->kind_count; kind++) {
        const TokenKind *about = &mistake->syntax->kinds[kind];
        // A keyword that is also a name is taken wherever a name is.
        if (mistake->expected[kind] && !(about->token_class == CLASS_NAME && about->spelling))
            text_format(&list, "%s%s", count++ ? ", " : "", name_kind(mistake, (int)kind));
    }
    if (count > 0 && count <= EXPECTED_LISTED)
        report_note(mistake->unit->diagnostics, (Span){0}, _("what may come here: %s"), list.bytes);
    text_release(&list);
}

static void report_refused_token(const Mistake *mistake) {
    uint32_t position = mistake->position;
    Span span = mistake_span(mistake, position);
    if (mistake->tokens[position].kind != TOKEN_END) {
        report_error(mistake->unit->diagnostics, span, _("unexpected `%s`"),
                     quote_token(mistake, position));
    } else {
        span.start = span.end = position ? mistake->tokens[position - 1].end : 0;
        report_error(mistake->unit->diagnostics, span, _("the program ends too early"));
        note_opener(mistake, position, 0);
    }
    note_expected(mistake);
}

// Whether the repair is a run of insertions at one place, or of deletions side by side.
static bool is_run_of(const Repair *repair, EditKind kind) {
    for (uint32_t index = 0; index < repair->count; index++)
        if (repair->edits[index].edit != kind ||
            repair->edits[index].position !=
                repair->edits[0].position + (kind == EDIT_DELETE) * index)
            return false;
    return repair->count > 0;
}

// With two quotes missing, no string stays open to the end, but one swallows some lines.
static void note_long_string(const Mistake *mistake) {
    if (mistake->position == 0)
        return;
    const Token *last = &mistake->tokens[mistake->position - 1];
    const Source *source = mistake->unit->source;
    if (mistake->syntax->kinds[last->kind].token_class == CLASS_STRING &&
        memchr(source->text + last->start, '\n', last->end - last->start))
        report_note(mistake->unit->diagnostics, mistake_span(mistake, mistake->position - 1),
                    _("this string spans several lines; does it lack its closing `\"`?"));
}

void mistake_report(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    if (mistake->syntax->explain && mistake->syntax->explain(mistake))
        return;
    if (is_run_of(repair, EDIT_INSERT))
        report_insertion(mistake);
    else if (is_run_of(repair, EDIT_DELETE))
        report_deletion(mistake);
    else if (repair->count == 1)
        report_replacement(mistake);
    else
        report_refused_token(mistake);
    if (repair->count)
        mistake_show_mended_line(mistake);
    if ((repair->count == 1 && repair->cost > COST_OF_CONFUSION) || is_run_of(repair, EDIT_INSERT))
        note_openers(mistake);
    note_long_string(mistake);
}
