// A syntax error with the repair that was chosen for it, and how it is told to the user.
// A Mistake only borrows what it points to.
#pragma once

#include "compiler/front/edit.h"

enum { REPAIR_EDIT_LIMIT = 4 };

typedef struct {
    Edit edits[REPAIR_EDIT_LIMIT]; // in the order of the source
    uint32_t count;
    uint32_t cost;
    uint32_t reach;    // the position of the next token that the parser refuses after it
    bool is_ambiguous; // another repair is nearly as good
} Repair;

// An edit that the user was shown, by its place in the source. A deletion has the kind 0.
typedef struct {
    uint32_t start, end;
    uint8_t kind;
} Patch;

typedef VECTOR(Patch) Patches;

struct Mistake {
    const Syntax *syntax;
    Unit *unit;
    const Token *tokens; // all of them, with the earlier mistakes repaired
    uint32_t token_count;
    uint32_t position;               // of the token that the parser refused
    bool expected[TOKEN_KIND_LIMIT]; // the kinds that it would have taken there
    Repair repair;                   // without edits if none was found
    const Map *own_names;            // those that it seems to declare, with the TokenKind before
    Map *readings;                   // what is known so far of the other names; see edit_cost.h
    Patches *patches;                // those of the earlier mistakes, in the order of the source
    const bool *is_used_as_name;     // for each keyword, whether an earlier mistake took it for one
};

static inline Edits repair_edits(const Repair *repair) {
    return (Edits){(Edit *)repair->edits, repair->count, REPAIR_EDIT_LIMIT};
}

// Whether a line ends between this token and the one before.
bool mistake_starts_line(const Mistake *mistake, uint32_t position);

void mistake_report(const Mistake *mistake);

// For a language's `explain`.
static inline Span mistake_span(const Mistake *mistake, uint32_t position) {
    return unit_span(mistake->unit, &mistake->tokens[position]);
}
// Whether the repair is just this edit. The kind is the new token's, or else the deleted one's.
bool mistake_is(const Mistake *mistake, EditKind edit, int kind);
// Adds a note that shows the line as these edits, and those shown before, leave it. It also
// offers them as a fix.
void mistake_show_repaired_line(const Mistake *mistake, Edits edits);
// The position of the innermost bracket that is still open before `position`, or NO_OFFSET.
uint32_t mistake_open_bracket(const Mistake *mistake, uint32_t position);
// Whether the repair is just to replace a token of the one kind by the other.
bool mistake_replaces(const Mistake *mistake, int written, int meant);
// The kind of the token that stands `offset` away from the refused one. Past either end: TOKEN_END.
int mistake_kind_at(const Mistake *mistake, int offset);
// For a mistake that is not the one that the repair corrects, so that the tree is wrong on this
// line. The format may have a `%s`, for the token. Gives true, like the next.
bool mistake_tell(const Mistake *mistake, uint32_t position, const char *format);
// Reports the repair in other words, and shows the repaired line.
bool mistake_tell_with_repair(const Mistake *mistake, const char *message);
