// Walks over the syntax tree that need little stack.
//
// Flat text can make a deep tree. A long sum leans to the left, and each `else if` or declaration
// in a row goes one level down. The parts that continue such a chain are called links. They may be
// CHAIN_LIMIT deep, so they are followed by a loop. The other parts are at most NESTING_LIMIT deep,
// and a walker may recurse into them.
#pragma once

#include "compiler/family/tree.h"

// Calls `visit` on the expression and on all that it holds, in preorder.
void family_walk_all(const Unit *unit, FamilyExpression *root, Visitor *visit, void *context);

// An expression whose links are being walked.
typedef struct ChainVisit ChainVisit;
struct ChainVisit {
    FamilyExpression *expression;
    ChainVisit *whole; // the one that it is a link of; NULL where the walk started
    uint32_t links_done;
    // These two are the walker's own.
    uint32_t mode;
    void *result;
};

typedef void ChainStep(void *context, ChainVisit *visit);

// The links are the left operand of an operator other than `:=`, the items of a sequence, the
// `else` branch, and the body of a declaration. `enter` comes before them, and `leave` after.
typedef struct {
    ChainStep *enter, *leave;
    void *context;
    Arena *arena;
    ChainVisit *free_list;
} ChainWalker;

// `mode` is that of the first visit, whose `result` is given back. The steps may call it again.
void *family_walk_chain(ChainWalker *walker, FamilyExpression *expression, uint32_t mode);

// Whether the value of the visited link is that of the expression around it.
bool family_gives_value_of_whole(const ChainVisit *link);
