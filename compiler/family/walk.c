#include "compiler/family/walk.h"

typedef struct {
    Arena arena;
    FamilyExpressions parts, pending;
} Preorder;

static void collect(void *context, FamilyExpression *part) {
    Preorder *walk = context;
    vector_push(&walk->arena, &walk->parts, part);
}

void family_walk_all(const Unit *unit, FamilyExpression *root, Visitor *visit, void *context) {
    Preorder walk = {.arena.context = unit->arena->context};
    vector_push(&walk.arena, &walk.pending, root);
    while (walk.pending.count > 0) {
        FamilyExpression *expression = vector_pop(&walk.pending);
        visit(context, expression);
        family_visit_parts(expression, collect, &walk);
        while (walk.parts.count > 0)
            vector_push(&walk.arena, &walk.pending, vector_pop(&walk.parts));
    }
    arena_release(&walk.arena);
}

// NULL after the last.
static FamilyExpression *next_link(const ChainVisit *visit) {
    const FamilyExpression *whole = visit->expression;
    if (whole->kind == EXPRESSION_SEQUENCE)
        return visit->links_done < whole->items.count ? whole->items.items[visit->links_done]
                                                      : NULL;
    return visit->links_done == 0 ? family_single_link(whole) : NULL;
}

static ChainVisit *enter(ChainWalker *walker, ChainVisit *whole, FamilyExpression *link) {
    ChainVisit *visit = walker->free_list ? walker->free_list : NEW(walker->arena, ChainVisit);
    walker->free_list = visit->whole;
    *visit = (ChainVisit){.expression = link, .whole = whole};
    walker->enter(walker->context, visit);
    return visit;
}

// Gives the visit of the whole.
static ChainVisit *leave(ChainWalker *walker, ChainVisit *visit) {
    ChainVisit *whole = visit->whole;
    walker->leave(walker->context, visit);
    visit->whole = walker->free_list;
    walker->free_list = visit;
    whole->links_done++;
    return whole;
}

void *family_walk_chain(ChainWalker *walker, FamilyExpression *expression, uint32_t mode) {
    ChainVisit first = {.expression = expression, .mode = mode}, *visit = &first;
    walker->enter(walker->context, &first);
    for (FamilyExpression *link; (link = next_link(visit)) || visit != &first;)
        visit = link ? enter(walker, visit, link) : leave(walker, visit);
    walker->leave(walker->context, &first);
    return first.result;
}

bool family_gives_value_of_whole(const ChainVisit *link) {
    const FamilyExpression *whole = link->whole->expression;
    if (whole->kind == EXPRESSION_SEQUENCE)
        return link->whole->links_done + 1 == whole->items.count;
    return !is_operation(whole);
}
