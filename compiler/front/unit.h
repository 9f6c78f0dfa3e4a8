// One source on its way through a front end: what every phase of it is given.
//
// The syntax tree and the checker's findings live in the unit's arena, which goes once the core
// tree is made. That has an arena of its own, shared with the names and strings that it points to.
#pragma once

#include "base/bitset.h"
#include "base/diagnostics.h"
#include "base/map.h"
#include "compiler/core/core.h"
#include "compiler/front/token.h"

enum {
    PROGRAM_SIZE_LIMIT = 16 << 20, // bytes of text
    TOKEN_LIMIT = 2000000,
    NESTING_LIMIT = CORE_NESTING_LIMIT, // phrases inside one another
    // Operators in a row, and the like. What it leaves of the core tree's depth is for nesting.
    CHAIN_LIMIT = CORE_DEPTH_LIMIT - 10 * NESTING_LIMIT,
};

// As a syntax tree holds it.
typedef struct {
    const char *text; // NULL where an optional name is absent
    Span span;
} Name;

// A place where a name stands for a symbol of the language's own.
typedef struct {
    Span span;
    const void *symbol;
} SymbolUse;

// What a checker notes for an index of the names; see index.h.
typedef struct {
    VECTOR(const void *) symbols;
    VECTOR(SymbolUse) uses;
} SymbolLog;

typedef struct {
    const Source *source;
    Arena *arena, *core_arena;
    Diagnostics *diagnostics;
    Context *context;
    void *tree;           // the parser's result
    CoreProgram *program; // empty at first: the checker may add types, and lowering does the rest
    Span too_deep;        // the first phrase that passed NESTING_LIMIT, if any
    Span too_long;        // likewise for CHAIN_LIMIT, where the parser measures that
    bool has_failed;      // the checker has met an error, whether or not it was worth reporting
    SymbolLog *log;       // NULL unless an index is being made

    // After a syntax error the tree is a guess. These tell the checker which errors not to report.
    bool is_repaired;
    bool has_doubtful_brackets; // so scopes may not be those that the user meant
    Bitset error_lines, guessed_lines;
    Map guessed_names; // those that stand on a line whose repair is a guess
} Unit;

static inline Span unit_span(const Unit *unit, const Token *token) {
    return (Span){unit->source, token->start, token->end};
}

static inline void unit_log_symbol(Unit *unit, const void *symbol) {
    if (unit->log)
        vector_push(unit->arena, &unit->log->symbols, symbol);
}

// The symbol may be NULL, after an error.
static inline void unit_log_use(Unit *unit, Name name, const void *symbol) {
    if (unit->log && symbol)
        vector_push(unit->arena, &unit->log->uses, (SymbolUse){name.span, symbol});
}

// For a parser's actions: notes a phrase that has `nesting` levels in it, and gives `nesting` back.
uint32_t unit_nest(Unit *unit, Span span, uint32_t nesting);

// Records that a line has a syntax error, and whether its repair is only a guess.
void unit_mark_error_line(Unit *unit, uint32_t offset);
void unit_mark_guessed_line(Unit *unit, uint32_t offset);
// Whether the span starts or ends on such a line.
bool unit_is_on_error_line(const Unit *unit, Span span);
bool unit_is_on_guessed_line(const Unit *unit, uint32_t offset);
// Whether the name may have been declared by a line that was not understood.
bool unit_name_is_on_guessed_line(const Unit *unit, const char *name);

// For a checker: reports an error, unless a syntax error makes the tree a guess there. It says
// whether it did, so that notes may follow.
bool unit_error(Unit *unit, Span span, const char *code, const char *format, ...) TRANSLATES(4);

// Offers a fix for the last error: other signs in place of the brackets at both ends of the span.
void unit_offer_between(Unit *unit, Span span, const char *opening, const char *closing);

// The source's text, cut to a length that suits a message.
const char *unit_quote(const Unit *unit, Span span);
