#include "compiler/front/repair.h"

#include <string.h>

#include "compiler/front/edit_cost.h"
#include "compiler/front/repair_search.h"

// An error this many tokens after a doubtful repair is put down to that repair.
enum { ECHO_DISTANCE = 3, REPAIR_COUNT_LIMIT = 5 * DIAGNOSTICS_LIMIT };

typedef struct {
    const Syntax *syntax;
    Unit *unit;
    Arena *arena;
    Tokens tokens;
    Stack *stacks; // before each token, up to `position`
    uint32_t position;
    Recogniser recogniser;
    Layout layout;
    Map own_names;
    bool is_used_as_name[TOKEN_KIND_LIMIT];
} Mender;

// Parses up to the next error, and says whether there is one.
static bool find_error(Mender *mender) {
    uint64_t effort = mender->recogniser.effort; // the limit is on searching, not on parsing
    for (; mender->position < mender->tokens.count; mender->position++) {
        uint32_t position = mender->position;
        mender->stacks[position + 1] = recogniser_feed(
            &mender->recogniser, mender->stacks[position], mender->tokens.items[position].kind);
        if (mender->stacks[position + 1] == STACK_REFUSED)
            break;
    }
    mender->recogniser.effort = effort;
    return mender->position < mender->tokens.count;
}

static void note_doubt(Mender *mender, const Token *token, bool is_certain) {
    int opener = syntax_opener_of(mender->syntax, token->kind);
    if (is_certain) {
        unit_mend(mender->unit, token->start);
        return;
    }
    unit_damage(mender->unit, token->start);
    mender->unit->has_doubtful_brackets |=
        mender->syntax->kinds[opener ? opener : token->kind].is_block;
}

// Puts `added`, which may be NULL, in the place of the tokens from `first` up to `limit`.
static void splice(Mender *mender, uint32_t first, uint32_t limit, const Token *added,
                   bool is_certain) {
    Token *tokens = mender->tokens.items;
    for (uint32_t position = first; position < limit; position++)
        note_doubt(mender, &tokens[position], is_certain);
    uint32_t rest = mender->tokens.count - limit, next = first + (added != NULL);
    memmove(&tokens[next], &tokens[limit], rest * sizeof(Token));
    mender->tokens.count = next + rest;
    if (added) {
        tokens[first] = *added;
        note_doubt(mender, added, is_certain);
    }
    tokens[next].is_suspect |= !is_certain;
    mender->position = MINIMUM(mender->position, first);
}

// If the repair is wrong, the real slip lies somewhere between it and the refused token.
static void damage_stretch(Mender *mender, uint32_t first, uint32_t last) {
    for (uint32_t position = first; position <= last; position++)
        unit_damage(mender->unit, mender->tokens.items[position].start);
}

// From the last edit to the first, so that the positions of the others still hold.
static void apply(Mender *mender, const Mistake *mistake) {
    bool is_certain = repair_is_certain(mistake);
    if (!is_certain)
        damage_stretch(mender, mistake->repair.edits[0].position, mistake->position);
    Token added[REPAIR_EDIT_LIMIT];
    const Edit *edits = mistake->repair.edits;
    for (uint32_t index = 0; index < mistake->repair.count; index++)
        added[index] =
            edit_new_token(mender->syntax, mender->unit->source, mistake->tokens, edits[index]);
    for (uint32_t index = mistake->repair.count; index-- > 0;) {
        Edit edit = edits[index];
        splice(mender, edit.position, edit.position + (edit.edit != EDIT_INSERT),
               edit.edit == EDIT_DELETE ? NULL : &added[index], is_certain);
    }
}

// The keyword that the repair turns into a name, or 0.
static int keyword_taken_for_name(const Mistake *mistake) {
    if (!mistake_is(mistake, EDIT_REPLACE, syntax_name_kind(mistake->syntax)))
        return 0;
    int kind = mistake->tokens[mistake->repair.edits[0].position].kind;
    return mistake->syntax->kinds[kind].token_class == CLASS_KEYWORD ? kind : 0;
}

// The closer may well be there, in the part of that line that was misread.
static bool closes_garbled_bracket(const Mistake *mistake) {
    Edit edit = mistake->repair.edits[0];
    if (edit.edit != EDIT_INSERT || !syntax_opener_of(mistake->syntax, edit.kind))
        return false;
    uint32_t opener = mistake_open_bracket(mistake, edit.position);
    return opener != NO_OFFSET && unit_is_garbled(mistake->unit, mistake->tokens[opener].start);
}

// Whether the error is most likely the consequence of one that was reported.
static bool is_echo(const Mistake *mistake) {
    int keyword = keyword_taken_for_name(mistake);
    if ((keyword && mistake->is_used_as_name[keyword]) || closes_garbled_bracket(mistake))
        return true;
    for (uint32_t back = 0; back < ECHO_DISTANCE && back <= mistake->position; back++)
        if (mistake->tokens[mistake->position - back].is_suspect)
            return true;
    uint32_t position =
        mistake->repair.count ? mistake->repair.edits[0].position : mistake->position;
    uint32_t previous = mistake->position - (mistake->position > 0);
    return unit_is_garbled(mistake->unit, mistake->tokens[position].start) &&
           unit_is_garbled(mistake->unit, mistake->tokens[previous].start);
}

static Mistake describe_error(Mender *mender) {
    Mistake mistake = {mender->syntax,
                       mender->unit,
                       mender->tokens.items,
                       .position = mender->position,
                       .own_names = &mender->own_names,
                       .is_used_as_name = mender->is_used_as_name};
    for (uint32_t kind = 0; kind < mender->syntax->kind_count; kind++)
        if (kind == TOKEN_END || mender->syntax->kinds[kind].token_class != CLASS_NONE)
            mistake.expected[kind] =
                recogniser_feed(&mender->recogniser, mender->stacks[mender->position], (int)kind);
    return mistake;
}

static bool mend_error(Mender *mender) {
    uint32_t frame_count = mender->recogniser.frames.count, first = 0, limit = 0;
    Mistake mistake = describe_error(mender);
    RepairSite site = {&mistake, &mender->recogniser, &mender->layout, mender->stacks,
                       mender->tokens.count};
    repair_search(&site);
    bool is_mended = mistake.repair.count || repair_search_skip(&site, &first, &limit);
    mender->recogniser.frames.count = frame_count;
    if (!is_echo(&mistake))
        mistake_report(&mistake);
    mender->unit->is_repaired = true;
    mender->is_used_as_name[keyword_taken_for_name(&mistake)] = true;
    if (mistake.repair.count)
        apply(mender, &mistake);
    else if (is_mended)
        splice(mender, first, limit, NULL, false);
    return is_mended;
}

static bool is_one_of(const Syntax *syntax, const Token *token, const char *signs) {
    const char *spelling = syntax->kinds[token->kind].spelling;
    return spelling && !spelling[1] && strchr(signs, spelling[0]);
}

// Without a tree this is a guess: the names after a declaring keyword, and those in a list.
static void collect_own_names(Mender *mender) {
    const Syntax *syntax = mender->syntax;
    for (uint32_t position = 1; position + 1 < mender->tokens.count; position++) {
        const Token *token = &mender->tokens.items[position];
        if (syntax->kinds[token->kind].token_class == CLASS_NAME &&
            (syntax->kinds[token[-1].kind].declares ||
             (is_one_of(syntax, token - 1, ",(") && is_one_of(syntax, token + 1, ",;)["))))
            map_put_name(mender->arena, &mender->own_names, token->text, mender);
    }
}

Tokens repair_tokens(const Syntax *syntax, Unit *unit, const Tokens *tokens, Arena *arena) {
    uint32_t room = tokens->count + REPAIR_COUNT_LIMIT * REPAIR_EDIT_LIMIT;
    Mender mender = {syntax,
                     unit,
                     arena,
                     .tokens = {NEW_ARRAY(arena, Token, room), tokens->count, room},
                     .stacks = NEW_ARRAY(arena, Stack, room + 1),
                     .recogniser = recogniser_create(syntax->parser, arena),
                     .layout = layout_create(syntax, unit->source, arena)};
    memcpy(mender.tokens.items, tokens->items, tokens->count * sizeof(Token));
    collect_own_names(&mender);
    mender.stacks[0] = STACK_AT_START;
    uint32_t error_limit = unit->diagnostics->error_count + DIAGNOSTICS_LIMIT;
    for (int repairs = 0; find_error(&mender); repairs++)
        if (repairs == REPAIR_COUNT_LIMIT || unit->diagnostics->error_count > error_limit ||
            !mend_error(&mender))
            return (Tokens){0};
    return mender.tokens;
}
