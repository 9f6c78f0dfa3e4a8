#include "compiler/front/repair.h"

#include <string.h>

#include "base/messages.h"
#include "compiler/front/edit_cost.h"
#include "compiler/front/idiom.h"
#include "compiler/front/repair_search.h"

// An error this many tokens after a doubtful repair is attributed to that repair.
enum { CASCADE_DISTANCE = 3, REPAIR_COUNT_LIMIT = 5 * DIAGNOSTICS_LIMIT };

typedef struct {
    const Syntax *syntax;
    Unit *unit;
    Arena *arena;
    Tokens tokens;
    Stack *stacks; // before each token, up to `position`
    uint32_t position;
    Recogniser recogniser;
    Layout layout;
    Map own_names, readings;
    Patches patches;
    bool is_used_as_name[TOKEN_KIND_LIMIT];
} Repairer;

// Parses up to the next error, and says whether there is one.
static bool find_error(Repairer *repairer) {
    uint64_t effort = repairer->recogniser.effort; // the limit is on searching, not on parsing
    for (; repairer->position < repairer->tokens.count; repairer->position++) {
        uint32_t position = repairer->position;
        repairer->stacks[position + 1] =
            recogniser_feed(&repairer->recogniser, repairer->stacks[position],
                            repairer->tokens.items[position].kind);
        if (repairer->stacks[position + 1] == STACK_REFUSED)
            break;
    }
    repairer->recogniser.effort = effort;
    return repairer->position < repairer->tokens.count;
}

static void note_doubt(Repairer *repairer, const Token *token, bool is_certain) {
    int opener = syntax_opener_of(repairer->syntax, token->kind);
    if (is_certain) {
        unit_mark_error_line(repairer->unit, token->start);
        return;
    }
    unit_mark_guessed_line(repairer->unit, token->start);
    repairer->unit->has_doubtful_brackets |=
        repairer->syntax->kinds[opener ? opener : token->kind].is_block;
}

static void note_doubts(Repairer *repairer, const Mistake *mistake, Edits edits, bool is_certain) {
    FOR_EACH (edit, &edits) {
        Token added = edit_new_token(mistake, *edit);
        if (edit->edit != EDIT_INSERT)
            note_doubt(repairer, &mistake->tokens[edit->position], is_certain);
        if (edit->edit != EDIT_DELETE)
            note_doubt(repairer, &added, is_certain);
    }
}

static void apply(Repairer *repairer, const Mistake *mistake, Edits edits, bool is_certain) {
    note_doubts(repairer, mistake, edits, is_certain);
    uint32_t first = edits.items[0].position, limit = edit_end(vector_last(&edits));
    Arena arena = {.context = repairer->unit->context};
    Tokens edited = edits_apply(mistake, &edits, first, limit, &arena);
    Token *tokens = repairer->tokens.items;
    uint32_t rest = repairer->tokens.count - limit, next = first;
    memmove(&tokens[first + edited.count], &tokens[limit], rest * sizeof(Token));
    FOR_EACH (token, &edited)
        tokens[next++] = *token;
    repairer->tokens.count = next + rest;
    repairer->position = MINIMUM(repairer->position, first);
    arena_release(&arena);
}

static void apply_guess(Repairer *repairer, const Mistake *mistake, Edits edits) {
    FOR_EACH (edit, &edits)
        repairer->tokens.items[edit_end(*edit)].is_suspect = true;
    apply(repairer, mistake, edits, false);
}

static void apply_repair(Repairer *repairer, const Mistake *mistake) {
    Edits edits = repair_edits(&mistake->repair);
    if (repair_is_certain(mistake)) {
        apply(repairer, mistake, edits, true);
        return;
    }
    // If the repair is wrong, the real mistake lies somewhere between it and the refused token.
    for (uint32_t position = edits.items[0].position; position <= mistake->position; position++)
        unit_mark_guessed_line(repairer->unit, repairer->tokens.items[position].start);
    apply_guess(repairer, mistake, edits);
}

// The keyword that the repair turns into a name, or 0.
static int keyword_taken_for_name(const Mistake *mistake) {
    if (!mistake_is(mistake, EDIT_REPLACE, syntax_name_kind(mistake->syntax)))
        return 0;
    int kind = mistake->tokens[mistake->repair.edits[0].position].kind;
    return mistake->syntax->kinds[kind].token_class == CLASS_KEYWORD ? kind : 0;
}

// The closer may well be there, in the part of that line that was misread.
static bool closes_guessed_bracket(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    if (edit.edit != EDIT_INSERT || !syntax_opener_of(mistake->syntax, edit.kind))
        return false;
    uint32_t opener = mistake_open_bracket(mistake, edit.position);
    return opener != NO_OFFSET &&
           unit_is_on_guessed_line(mistake->unit, mistake->tokens[opener].start);
}

// Whether the error is most likely the consequence of one that was reported.
static bool is_cascaded(const Mistake *mistake) {
    int keyword = keyword_taken_for_name(mistake);
    if ((keyword && mistake->is_used_as_name[keyword]) || closes_guessed_bracket(mistake))
        return true;
    for (uint32_t back = 0; back < CASCADE_DISTANCE && back <= mistake->position; back++)
        if (mistake->tokens[mistake->position - back].is_suspect)
            return true;
    uint32_t position =
        mistake->repair.count ? mistake->repair.edits[0].position : mistake->position;
    uint32_t previous = mistake->position - (mistake->position > 0);
    return unit_is_on_guessed_line(mistake->unit, mistake->tokens[position].start) &&
           unit_is_on_guessed_line(mistake->unit, mistake->tokens[previous].start);
}

static Mistake describe_error(Repairer *repairer) {
    Mistake mistake = {repairer->syntax,
                       repairer->unit,
                       repairer->tokens.items,
                       repairer->tokens.count,
                       .position = repairer->position,
                       .readings = &repairer->readings,
                       .patches = &repairer->patches,
                       .own_names = &repairer->own_names,
                       .is_used_as_name = repairer->is_used_as_name};
    for (uint32_t kind = 0; kind < repairer->syntax->kind_count; kind++)
        if (kind == TOKEN_END || repairer->syntax->kinds[kind].token_class != CLASS_NONE)
            mistake.expected[kind] = recogniser_feed(
                &repairer->recogniser, repairer->stacks[repairer->position], (int)kind);
    return mistake;
}

// An idiom that is only roughly rewritten may be made of what an earlier guess left on its line.
static void report_idiom(const Mistake *mistake, const IdiomMatch *match) {
    Unit *unit = mistake->unit;
    Span span = mistake_span(mistake, MINIMUM(match->edits.items[0].position, match->limit - 1));
    if (match->idiom->accuracy == EXACT || !unit_is_on_guessed_line(unit, span.start))
        report_error(unit->diagnostics, span, "foreign-syntax", match->idiom->message,
                     unit_quote(unit, mistake_span(mistake, match->first)));
    if (match->idiom->accuracy == EXACT)
        mistake_show_repaired_line(mistake, match->edits);
}

static bool repair_one_error(Repairer *repairer) {
    Mistake mistake = describe_error(repairer);
    IdiomMatch match = idiom_find(&mistake, &repairer->recogniser, repairer->stacks);
    if (match.idiom && !match.separator) {
        report_idiom(&mistake, &match);
        apply(repairer, &mistake, match.edits, match.idiom->accuracy == EXACT);
        return true;
    }
    RepairSite site = {&mistake, &repairer->recogniser, &repairer->layout, repairer->stacks};
    if (match.idiom) // it is met again once the separator is there
        mistake.repair = (Repair){{{EDIT_INSERT, match.separator, match.first}}, .count = 1};
    else
        repair_search(&site);
    if (!is_cascaded(&mistake))
        mistake_report(&mistake);
    repairer->is_used_as_name[keyword_taken_for_name(&mistake)] = true;
    if (mistake.repair.count) {
        apply_repair(repairer, &mistake);
        return true;
    }
    Edits skip = repair_search_skip(&site);
    if (skip.count)
        apply_guess(repairer, &mistake, skip);
    return skip.count;
}

// The stacks that were only tried are forgotten after each error.
static bool repair_each_error(Repairer *repairer) {
    const Diagnostics *diagnostics = repairer->unit->diagnostics;
    uint32_t error_limit = diagnostics->error_count + DIAGNOSTICS_LIMIT;
    for (int repairs = 0; find_error(repairer); repairs++) {
        uint32_t frame_count = repairer->recogniser.frames.count;
        if (repairs == REPAIR_COUNT_LIMIT || diagnostics->error_count > error_limit ||
            !repair_one_error(repairer))
            return false;
        repairer->recogniser.frames.count = frame_count;
    }
    return true;
}

static bool is_one_of(const Syntax *syntax, const Token *token, const char *signs) {
    const char *spelling = syntax->kinds[token->kind].spelling;
    return spelling && !spelling[1] && strchr(signs, spelling[0]);
}

// Without a tree this is a guess: the names after a declaring keyword, and those in a list.
static void collect_own_names(Repairer *repairer) {
    const Syntax *syntax = repairer->syntax;
    for (uint32_t position = 1; position + 1 < repairer->tokens.count; position++) {
        const Token *token = &repairer->tokens.items[position];
        const TokenKind *before = &syntax->kinds[token[-1].kind];
        if (syntax->kinds[token->kind].token_class != CLASS_NAME)
            continue;
        bool is_listed = is_one_of(syntax, token - 1, ",(") && is_one_of(syntax, token + 1, ",;)[");
        if ((before->declares || is_listed) && !map_get_name(&repairer->own_names, token->text))
            map_put_name(repairer->arena, &repairer->own_names, token->text, (void *)before);
    }
}

Tokens repair_tokens(const Syntax *syntax, Unit *unit, const Tokens *tokens, Arena *arena) {
    uint32_t room = tokens->count + REPAIR_COUNT_LIMIT * IDIOM_WORD_LIMIT;
    Repairer repairer = {syntax,
                         unit,
                         arena,
                         .tokens = {NEW_ARRAY(arena, Token, room), tokens->count, room},
                         .stacks = NEW_ARRAY(arena, Stack, room + 1),
                         .recogniser = recogniser_create(syntax->parser, arena),
                         .layout = layout_create(syntax, unit->source, arena)};
    memcpy(repairer.tokens.items, tokens->items, tokens->count * sizeof(Token));
    collect_own_names(&repairer);
    repairer.stacks[0] = STACK_AT_START;
    unit->is_repaired = true;
    return repair_each_error(&repairer) ? repairer.tokens : (Tokens){0};
}
