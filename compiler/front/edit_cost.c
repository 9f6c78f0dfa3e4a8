#include "compiler/front/edit_cost.h"

static TokenClass class_at(const Mistake *mistake, uint32_t position) {
    return mistake->syntax->kinds[mistake->tokens[position].kind].token_class;
}

// The search asks this of one name again and again, so the answers are kept.
Reading edit_reading(const Mistake *mistake, const Token *token) {
    const Syntax *syntax = mistake->syntax;
    if (syntax->kinds[token->kind].token_class != CLASS_NAME ||
        map_get_name(mistake->own_names, token->text))
        return (Reading){0};
    Reading *reading = map_get_name(mistake->readings, token->text);
    if (!reading) {
        reading = NEW(mistake->unit->arena, Reading);
        *reading =
            (Reading){(uint8_t)syntax_guess_word(syntax, token->text),
                      common_mistakes_find_word(syntax->common_mistakes, token->text) != NULL};
        map_put_name(mistake->unit->arena, mistake->readings, token->text, reading);
    }
    return *reading;
}

// A bracket could open almost anywhere, but as a rule it follows a keyword or ends a line.
static uint32_t insertion_cost(const Mistake *mistake, Edit edit) {
    const TokenKind *kind = &mistake->syntax->kinds[edit.kind];
    bool starts_line = mistake_starts_line(mistake, edit.position);
    if (kind->closer && !starts_line && class_at(mistake, edit.position - 1) != CLASS_KEYWORD)
        return kind->cost + 2;
    return kind->cost;
}

static uint32_t deletion_cost(const Mistake *mistake, uint32_t position) {
    const Token *token = &mistake->tokens[position];
    TokenClass token_class = class_at(mistake, position);
    Reading reading = edit_reading(mistake, token);
    if (reading.is_foreign && reading.kind == 0)
        return COST_OF_FOREIGN_WORD;
    bool is_doubled = !mistake_starts_line(mistake, position) && token[-1].kind == token->kind;
    if (is_doubled && mistake->syntax->kinds[token->kind].spelling)
        return COST_OF_DOUBLING;
    return token_class == CLASS_SIGN ? 4 : token_class == CLASS_KEYWORD ? 6 : 8;
}

static uint32_t replacement_cost(const Mistake *mistake, Edit edit) {
    const Syntax *syntax = mistake->syntax;
    const Token *token = &mistake->tokens[edit.position];
    for (const Confusion *confusion = syntax->common_mistakes->confusions; confusion->written;
         confusion++)
        if (confusion->written == token->kind && confusion->meant == edit.kind)
            return COST_OF_CONFUSION;
    if (mistake->is_used_as_name[token->kind] && edit.kind == syntax_name_kind(syntax))
        return COST_OF_DOUBLING + 1;
    Reading reading = edit_reading(mistake, token);
    if (reading.kind == edit.kind)
        return reading.is_foreign ? COST_OF_FOREIGN_WORD : COST_OF_CONFUSION;
    uint32_t removal = MAXIMUM(deletion_cost(mistake, edit.position), 4);
    return removal + (syntax->kinds[edit.kind].cost + 1) / 2;
}

uint32_t edit_cost(const Mistake *mistake, Edit edit) {
    switch (edit.edit) {
    case EDIT_INSERT: return insertion_cost(mistake, edit);
    case EDIT_DELETE: return deletion_cost(mistake, edit.position);
    default: return replacement_cost(mistake, edit);
    }
}

uint32_t edit_lookback_cost(const Mistake *mistake, Edit edit) {
    enum { COST_OF_A_LINE = 3, LINES_COUNTED = 2 };
    if (edit.position + 1 >= mistake->position)
        return 0;
    const Source *source = mistake->unit->source;
    uint32_t lines = source_line_number(source, mistake->tokens[mistake->position - 1].start) -
                     source_line_number(source, mistake->tokens[edit.position].start);
    return COST_OF_A_LINE * MINIMUM(lines, LINES_COUNTED);
}

bool repair_is_certain(const Mistake *mistake) {
    const Repair *repair = &mistake->repair;
    if (repair->count != 1 || repair->is_ambiguous || repair->cost > COST_OF_DOUBLING)
        return false;
    Edit edit = repair->edits[0];
    if (edit.edit == EDIT_DELETE)
        return !mistake->syntax->kinds[mistake->tokens[edit.position].kind].closer;
    // Between two names on a line, a separator is only one of the things that may be missing.
    return edit.edit != EDIT_INSERT ||
           mistake->syntax->kinds[edit.kind].token_class != CLASS_SIGN ||
           mistake_starts_line(mistake, edit.position);
}
