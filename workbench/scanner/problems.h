// What is wrong with a scanner that its tool would still accept. It lives in the arena given.
#pragma once

#include "workbench/scanner/lexer.h"

typedef enum {
    // A rule with one of these four can never win.
    FLAW_HIDDEN,
    FLAW_PRECEDED, // by a shorter match, where the shortest wins; or by a longer one at every turn
    FLAW_MATCHES_NOTHING,
    FLAW_ONLY_EMPTY,
    FLAW_MATCHES_EMPTY,
    FLAW_DANGEROUS_CONTEXT,
    FLAW_UNMATCHED,
    FLAW_UNMATCHED_IN_LINE, // but not at a line's start
    FLAW_UNMATCHED_END,
    FLAW_NEVER_ENTERED,
    // These two are notes on an action.
    FLAW_DOUBTFUL,
    FLAW_COUNTED,
} FlawKind;

typedef struct {
    FlawKind kind;
    Span span;
    uint32_t rule;      // or DEFAULT_RULE, if it is about a condition
    uint32_t condition; // or NO_NUMBER
    Numbers hiders;
    const char *example; // a shortest text that shows it, or NULL
    size_t example_length;
} Flaw;

typedef VECTOR(Flaw) Flaws;

// Those of the rules come first, in their order.
Flaws lexer_find_flaws(Arena *arena, const LexScanner *scanner);
// False if the action of the rule depends on no other code.
bool lexer_note_on_action(const LexScanner *scanner, uint32_t rule, Flaw *note);
// Its code as a warning, which also names it in JSON.
const char *flaw_code(FlawKind kind);
const char *flaw_message(Arena *arena, const LexScanner *scanner, const Flaw *flaw);

static inline bool flaw_is_useless_rule(const Flaw *flaw) {
    return flaw->kind <= FLAW_ONLY_EMPTY;
}

static inline bool flaw_is_note(const Flaw *flaw) {
    return flaw->kind >= FLAW_DOUBTFUL;
}
