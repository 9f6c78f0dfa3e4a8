// Compares brackets with indentation.
//
// A missing brace shows far from where it belongs, and many places would satisfy the grammar. The
// indentation tells which one the user had in mind. All memory is the arena's.
#pragma once

#include "compiler/front/mistake.h"

enum { LAYOUT_SUSPECT_LIMIT = 12 };

typedef struct {
    uint32_t position, line, indent;
    bool is_faulty;
    bool has_lost_line; // inserted at the start of a line, perhaps for a line of its own
} OpenBracket;

typedef struct {
    const Syntax *syntax;
    const Source *source;
    Arena *arena;
    uint32_t *indents; // of each line
    bool is_closer[TOKEN_KIND_LIMIT];
    VECTOR(OpenBracket) open;
} Layout;

typedef struct {
    uint32_t count; // of pairs of brackets that disagree with the indentation
    // Tokens on whose lines a bracket may be missing or extra; the latest ones, in no order.
    uint32_t suspects[LAYOUT_SUSPECT_LIMIT], suspect_count;
} LayoutFaults;

Layout layout_create(const Syntax *syntax, const Source *source, Arena *arena);

// Judges the tokens from `first` up to `limit`, as they would be after the repair.
LayoutFaults layout_judge(Layout *layout, const Mistake *mistake, uint32_t first, uint32_t limit,
                          const Repair *repair);
