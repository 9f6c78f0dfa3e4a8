#include "workbench/grammar/general/forest.h"

// Follows the first link of each node, but the second of the first node that has one if `departs`.
// False if there is no such tree within the limit.
static bool read_tree(Arena *arena, EarleyChart *chart, bool departs, Numbers *rules) {
    Arena scratch = {.context = arena->context};
    VECTOR(EarleyNode *) pending = {0};
    vector_push(&scratch, &pending, chart->root);
    while (pending.count && rules->count <= TREE_RULE_LIMIT) {
        const EarleyNode *node = vector_pop(&pending);
        EarleyLink *link = node->links;
        if (!link)
            continue;
        if (departs && link->next) {
            link = link->next;
            departs = false;
        }
        earley_unfold(chart, link);
        if (node->item == NO_NUMBER)
            vector_push(arena, rules, chart->sets->grammar->items.items[link->before->item].rule);
        if (link->child)
            vector_push(&scratch, &pending, link->child);
        vector_push(&scratch, &pending, link->before);
    }
    arena_release(&scratch);
    return !departs && rules->count <= TREE_RULE_LIMIT;
}

TreePair forest_trees(Arena *arena, EarleyChart *chart) {
    TreePair pair = {0};
    while (chart->root && pair.count < 2 &&
           read_tree(arena, chart, pair.count == 1, &pair.rules[pair.count]))
        pair.count++;
    return pair;
}

typedef struct {
    Natural count;
    enum { UNSEEN, OPEN, COUNTED } progress;
} Tally;

typedef struct {
    EarleyNode *node;
    EarleyLink *link; // the next to add
} Visit;

typedef struct {
    Arena arena;
    EarleyChart *chart;
    VECTOR(Tally) tallies; // by node
    VECTOR(Visit) path;
    Tally one;
    bool has_cycle;
} Counter;

// A terminal and a predicted item have one tree.
static Tally *tally_of(Counter *counter, const EarleyNode *node) {
    return node && node->links ? &counter->tallies.items[node->number] : &counter->one;
}

// Whether the node is counted. If not, its count starts.
static bool is_counted(Counter *counter, EarleyNode *node) {
    while (counter->tallies.count < counter->chart->node_count)
        vector_push(&counter->arena, &counter->tallies, (Tally){0});
    Tally *tally = tally_of(counter, node);
    if (tally->progress == COUNTED)
        return true;
    counter->has_cycle |= tally->progress == OPEN;
    tally->progress = OPEN;
    vector_push(&counter->arena, &counter->path, (Visit){node, node->links});
    return false;
}

// A node has the sum, over its links, of the product of their two ends' counts.
static void count_step(Counter *counter) {
    Visit visit = vector_last(&counter->path);
    if (!visit.link) {
        tally_of(counter, vector_pop(&counter->path).node)->progress = COUNTED;
        return;
    }
    earley_unfold(counter->chart, visit.link);
    if (!is_counted(counter, visit.link->before) || !is_counted(counter, visit.link->child))
        return;
    const Natural *before = &tally_of(counter, visit.link->before)->count;
    const Natural *child = &tally_of(counter, visit.link->child)->count;
    Natural *sum = &tally_of(counter, visit.node)->count;
    if (!visit.node->links->next && child->items == counter->one.count.items)
        *sum = *before; // it never changes again, so it can be shared
    else
        natural_add_product(&counter->arena, sum, before, child);
    vector_last(&counter->path).link = visit.link->next;
}

// Every node has a finite tree, so any cycle that the root leads to makes infinitely many.
TreeCount forest_count(Arena *arena, EarleyChart *chart) {
    TreeCount count = {0};
    if (!chart->root)
        return count;
    Counter counter = {.arena.context = arena->context, .chart = chart, .one.progress = COUNTED};
    vector_push(&counter.arena, &counter.one.count, 1);
    is_counted(&counter, chart->root);
    while (counter.path.count && !counter.has_cycle && !earley_is_stopped(chart))
        count_step(&counter);
    const Natural *total = &tally_of(&counter, chart->root)->count;
    count.is_infinite = counter.has_cycle;
    numbers_append(arena, &count.number, total->items, total->count);
    arena_release(&counter.arena);
    return count;
}
