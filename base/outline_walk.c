#include "base/outline_walk.h"

OutlineVisit *outline_walk_enter(OutlineWalk *walk, const Outline *node) {
    vector_push(&walk->arena, &walk->path, (OutlineVisit){node, 0, walk->node_count++});
    return &vector_last(&walk->path);
}

// Goes back to the parent. Above the root the walk is over: it is released, and gives NULL.
static OutlineVisit *walk_leave(OutlineWalk *walk) {
    if (--walk->path.count == 0) {
        arena_release(&walk->arena);
        return NULL;
    }
    vector_last(&walk->path).children_done++;
    return &vector_last(&walk->path);
}

OutlineVisit *outline_walk_next(OutlineWalk *walk) {
    OutlineVisit visit = vector_last(&walk->path);
    if (visit.children_done == visit.node->children.count)
        return walk_leave(walk);
    return outline_walk_enter(walk, visit.node->children.items[visit.children_done]);
}

OutlineVisit *outline_walk_next_node(OutlineWalk *walk) {
    OutlineVisit *visit = outline_walk_next(walk);
    while (visit && visit->children_done > 0)
        visit = outline_walk_next(walk);
    return visit;
}
