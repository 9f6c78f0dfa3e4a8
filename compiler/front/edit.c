#include "compiler/front/edit.h"

#include "compiler/front/mistake.h"

// Where a line ends, a missing `;` belongs before the break, and a missing `SI` after it.
static bool goes_with_next(const Syntax *syntax, const Token *next, int kind) {
    const TokenKind *following = &syntax->kinds[next->kind];
    if (next->kind == TOKEN_END)
        return false;
    return syntax->kinds[kind].leads ||
           (syntax->kinds[syntax_opener_of(syntax, kind)].is_block &&
            following->token_class == CLASS_SIGN && !syntax_is_bracket(syntax, next->kind));
}

// The parenthesis of `f()` does not, before a `SINON` or a `}`.
static bool encloses_next(const Syntax *syntax, const Token *next, int kind) {
    const TokenKind *opener = &syntax->kinds[kind];
    bool ends_phrase = syntax->kinds[next->kind].leads || syntax_opener_of(syntax, next->kind) ||
                       next->kind == syntax->separators[0];
    return opener->closer && (opener->is_block || !ends_phrase);
}

Token edit_new_token(const Mistake *mistake, Edit edit) {
    const Syntax *syntax = mistake->syntax;
    const Token *next = &mistake->tokens[edit.position];
    Token token = {.kind = edit.kind, .start = next->start, .end = next->end, .value = 1};
    if (syntax->kinds[edit.kind].token_class == CLASS_NAME)
        token.text = "?";
    if (edit.edit != EDIT_INSERT)
        return token;
    bool is_word = syntax->kinds[edit.kind].token_class != CLASS_SIGN;
    bool is_apart = mistake_starts_line(mistake, edit.position) || next->kind == TOKEN_END;
    if (edit.position > 0 && !goes_with_next(syntax, next, edit.kind) &&
        (is_apart || !(is_word || encloses_next(syntax, next, edit.kind))))
        token.start = next[-1].end;
    token.end = token.start;
    return token;
}

Span edit_span(const Mistake *mistake, Edit edit) {
    Token token = edit_new_token(mistake, edit);
    return unit_span(mistake->unit, &token);
}

Tokens edits_apply(const Mistake *mistake, const Edits *edits, uint32_t first, uint32_t limit,
                   Arena *arena) {
    Tokens edited = {0};
    uint32_t next = first;
    FOR_EACH (edit, edits) {
        for (; next < edit->position; next++)
            vector_push(arena, &edited, mistake->tokens[next]);
        if (edit->edit != EDIT_DELETE)
            vector_push(arena, &edited, edit_new_token(mistake, *edit));
        next = edit_end(*edit);
    }
    for (; next < limit; next++)
        vector_push(arena, &edited, mistake->tokens[next]);
    return edited;
}
