// Puts a syntax error and its repair into words, where the language has no better ones.
#include <string.h>

#include "base/messages.h"
#include "compiler/front/edit_cost.h"

enum { EXPECTED_LISTED = 4 };

static const char *name_kind(const Mistake *mistake, int kind) {
    const TokenKind *about = &mistake->syntax->kinds[kind];
    if (about->description)
        return _(mistake->unit->context, about->description);
    if (about->spelling)
        return arena_format(mistake->unit->arena, "`%s`", about->spelling);
    return about->token_class == CLASS_NAME ? _(mistake->unit->context, "a name")
                                            : _(mistake->unit->context, "a value");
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
                    "this `%s` is not closed", quote_token(mistake, opener));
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
    Text missing = {.context = mistake->unit->context};
    for (uint32_t index = 0; index < repair->count; index++)
        text_format(&missing, "%s%s", index ? ", " : "",
                    name_kind(mistake, repair->edits[index].kind));
    uint32_t position = repair->edits[0].position;
    Span span = edit_span(mistake, repair->edits[0]);
    if (mistake->tokens[position].kind == TOKEN_END)
        report_error(mistake->unit->diagnostics, span, "missing-token",
                     "missing %s at the end of the program", missing.bytes);
    else
        report_error(mistake->unit->diagnostics, span, "missing-token", "missing %s before `%s`",
                     missing.bytes, quote_token(mistake, position));
    text_release(&missing);
}

static void report_deletion(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    uint32_t position = repair->edits[0].position;
    Span span = span_join(mistake_span(mistake, position),
                          mistake_span(mistake, repair->edits[repair->count - 1].position));
    const char *format = _(mistake->unit->context, "unexpected `%s`");
    if (repair->count == 1 && repair->cost == COST_OF_FOREIGN_WORD)
        format = _(mistake->unit->context, "`%s` is not part of this language; leave it out");
    else if (repair->count == 1 && repair->cost == COST_OF_DOUBLING)
        format = _(mistake->unit->context, "one `%s` too many");
    else if (repair->count == 1 &&
             syntax_opener_of(mistake->syntax, mistake->tokens[position].kind))
        format = _(mistake->unit->context, "this `%s` closes nothing");
    else if (repair->count == 1 && mistake->syntax->kinds[mistake->tokens[position].kind].closer)
        format = _(mistake->unit->context, "this `%s` is not closed");
    report_error(mistake->unit->diagnostics, span, "syntax", format,
                 unit_quote(mistake->unit, span));
}

static void report_replacement(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    Diagnostics *diagnostics = mistake->unit->diagnostics;
    const TokenKind *written = &mistake->syntax->kinds[mistake->tokens[edit.position].kind];
    const char *meant = mistake->syntax->kinds[edit.kind].spelling;
    const char *quoted = quote_token(mistake, edit.position);
    Span span = mistake_span(mistake, edit.position);
    if (mistake->repair.cost == COST_OF_FOREIGN_WORD)
        report_error(diagnostics, span, "foreign-syntax",
                     "`%s` is not part of this language; write `%s`", quoted, meant);
    else if (mistake->repair.cost == COST_OF_CONFUSION && written->token_class == CLASS_NAME)
        report_error(diagnostics, span, "syntax", "`%s` is not a keyword; did you mean `%s`?",
                     quoted, meant);
    else if (written->token_class == CLASS_KEYWORD && !meant)
        report_error(diagnostics, span, "syntax", "`%s` is a keyword, and cannot be used as %s",
                     quoted, name_kind(mistake, edit.kind));
    else
        report_error(diagnostics, span, "syntax", "expected %s instead of `%s`",
                     name_kind(mistake, edit.kind), quoted);
}

static void note_expected(const Mistake *mistake) {
    Text list = {.context = mistake->unit->context};
    uint32_t count = 0;
    for (uint32_t kind = 1; kind < mistake->syntax->kind_count; kind++) {
        const TokenKind *about = &mistake->syntax->kinds[kind];
        // A keyword that is also a name is taken wherever a name is.
        if (mistake->expected[kind] && !(about->token_class == CLASS_NAME && about->spelling))
            text_format(&list, "%s%s", count++ ? ", " : "", name_kind(mistake, (int)kind));
    }
    if (count > 0 && count <= EXPECTED_LISTED)
        report_note(mistake->unit->diagnostics, (Span){0}, "what may come here: %s", list.bytes);
    text_release(&list);
}

static void report_refused_token(const Mistake *mistake) {
    uint32_t position = mistake->position;
    Span span = mistake_span(mistake, position);
    if (mistake->tokens[position].kind != TOKEN_END) {
        report_error(mistake->unit->diagnostics, span, "syntax", "unexpected `%s`",
                     quote_token(mistake, position));
    } else {
        span.start = span.end = position ? mistake->tokens[position - 1].end : 0;
        report_error(mistake->unit->diagnostics, span, "syntax", "the program ends too early");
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
                    "this string spans several lines; does it lack its closing `\"`?");
}

// Where a name would be used, and could not be declared.
static bool is_place_of_use(const Mistake *mistake, uint32_t position) {
    if (position == 0)
        return true;
    int before = mistake->tokens[position - 1].kind;
    const TokenKind *kind = &mistake->syntax->kinds[before];
    if (kind->token_class == CLASS_KEYWORD || kind->is_block)
        return !kind->declares;
    if (kind->token_class != CLASS_SIGN)
        return false;
    return kind->spelling[1] || !strchr(",({:.", kind->spelling[0]);
}

static bool may_be_declared(const Mistake *mistake, const char *name) {
    for (uint32_t position = 0; mistake->tokens[position].kind != TOKEN_END; position++) {
        const Token *token = &mistake->tokens[position];
        if (mistake->syntax->kinds[token->kind].token_class == CLASS_NAME &&
            strcmp(token->text, name) == 0 && !is_place_of_use(mistake, position))
            return true;
    }
    return false;
}

// In `repeat x := 1` a `;` after the first word would do for the parser, but that word is the
// mistake.
static bool report_unknown_word(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    uint32_t position = mistake->position;
    if (!repair->count || repair_is_certain(mistake) || repair->edits[0].position != position ||
        mistake_starts_line(mistake, position) ||
        mistake->syntax->kinds[repair->edits[0].kind].closer)
        return false;
    const Token *word = &mistake->tokens[position - 1];
    if (word->kind != syntax_name_kind(mistake->syntax) || token_is_made_up(word) ||
        may_be_declared(mistake, word->text))
        return false;
    mistake_tell(mistake, position - 1,
                 _(mistake->unit->context, "`%s` is neither a keyword nor a declared name"));
    common_mistakes_advise(mistake->syntax->common_mistakes, word->text,
                           mistake->unit->diagnostics);
    return true;
}

// A costly repair after which the line is wrong again at once would only mislead.
static bool is_far_fetched(const Mistake *mistake) {
    enum { TOKENS_TO_CONFIRM = 4 };
    const Repair *repair = &mistake->repair;
    if (repair->cost <= COST_OF_DOUBLING || repair->reach > mistake->position + TOKENS_TO_CONFIRM ||
        repair->reach >= mistake->token_count ||
        syntax_opener_of(mistake->syntax, repair->edits[0].kind))
        return false;
    const Source *source = mistake->unit->source;
    return source_line_number(source, edit_span(mistake, repair->edits[0]).start) ==
           source_line_number(source, mistake->tokens[repair->reach].start);
}

static void report_repair(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    if (is_run_of(repair, EDIT_INSERT))
        report_insertion(mistake);
    else if (is_run_of(repair, EDIT_DELETE))
        report_deletion(mistake);
    else
        report_replacement(mistake);
    mistake_show_repaired_line(mistake, repair_edits(repair));
    if (repair->cost > COST_OF_CONFUSION || is_run_of(repair, EDIT_INSERT))
        note_openers(mistake);
}

void mistake_report(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    if (mistake->syntax->common_mistakes->explain(mistake) || report_unknown_word(mistake))
        return;
    bool is_simple =
        repair->count == 1 || is_run_of(repair, EDIT_INSERT) || is_run_of(repair, EDIT_DELETE);
    if (is_simple && !is_far_fetched(mistake))
        report_repair(mistake);
    else
        report_refused_token(mistake);
    note_long_string(mistake);
}
