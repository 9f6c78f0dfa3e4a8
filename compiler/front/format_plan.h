// The plan of a layout: groups of tokens, and for each gap between two tokens, when it becomes a
// line break. A language makes one by walking over the tokens of a program that has no syntax
// error. A Plan lives in its arena.
#pragma once

#include "compiler/front/syntax.h"

// But for the first, each kind also breaks where the author did.
typedef enum {
    BREAK_NEVER,         // unless a comment ends the line
    BREAK_KEPT,          // only there
    BREAK_IF_FULL,       // if the operand that follows does not fit on the line
    BREAK_WITH_GROUP,    // if its group takes several lines: after `{`, before `}`
    BREAK_BEFORE_BODY,   // if the group that follows takes several lines
    BREAK_AFTER_ITEM,    // if the item before it took several lines
    BREAK_BETWEEN_ITEMS, // in both of these cases, and in a group that is too long for a line
} BreakKind;

// The gap before a token.
typedef struct {
    bool is_planned, is_tight; // a tight gap has no blank
    bool closes_block;         // so the comments in it belong to the block
    bool keeps_empty_line;     // for a BREAK_WITH_GROUP that is not at the start of its block
    BreakKind kind;
    uint32_t group;
    uint32_t steps; // of indentation after a break, from the group's margin
    uint32_t rank;  // an operand ends at the next gap that may break and whose rank is not higher
} Gap;

typedef struct {
    uint32_t first, end; // its tokens
    uint32_t parent;
    // Its margin is the column where it starts. But one that hangs, and starts in the middle of a
    // line, has its parent's.
    bool hangs;
} Group;

typedef struct {
    Arena *arena;
    const Syntax *syntax;
    Tokens tokens;
    Gap *gaps;
    VECTOR(Group) groups; // in the order of their first tokens; the first is the whole file
    uint32_t next;        // the token that has yet to be taken
    uint32_t group, depth;
    const Token *too_deep; // where the walk gave up, or NULL

    // The language sets these.
    uint32_t step; // in columns
    // The spelling of its logical operators, before which a line breaks sooner than before others.
    const char *conjunction, *disjunction;
    const char *text; // of the source
} Plan;

Plan plan_start(Arena *arena, const Syntax *syntax, Tokens tokens, const char *text);

static inline int plan_kind(const Plan *plan) {
    return plan->tokens.items[plan->next].kind;
}

// Whether the author ended a line after the next token.
bool plan_line_ends_after(const Plan *plan);

// These two describe the gap before the next token. By default it is a blank, and BREAK_KEPT.
void plan_break(Plan *plan, BreakKind kind, uint32_t steps);
void plan_tighten(Plan *plan);

void plan_take(Plan *plan);
// Takes a sign, such as `;`, that stands right after the token before it.
void plan_take_attached(Plan *plan);
// Takes an operand, an operator, a comma or a dot. Gives whether it ends an operand.
bool plan_take_in_expression(Plan *plan, bool is_after_operand);

void plan_open(Plan *plan, bool hangs);
void plan_close(Plan *plan);

// What stands between two brackets. Its own breaks are indented by `steps`.
typedef void PlanContents(Plan *plan, uint32_t steps);

// In the current group: an opening word, the contents on lines of their own, and the closing word.
void plan_block(Plan *plan, PlanContents *contents);
// The contents line up after the opening bracket; or, if it ends its line, they make a block.
void plan_brackets(Plan *plan, PlanContents *contents, bool has_blanks_inside);
