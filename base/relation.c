#include "base/relation.h"

Relation relation_create(Arena *arena, uint32_t count) {
    return (Relation){arena, count, NEW_ARRAY(arena, Numbers, count)};
}

void relation_add(Relation *relation, uint32_t from, uint32_t to) {
    Numbers *successors = &relation->successors[from];
    if (!successors->count || vector_last(successors) != to)
        vector_push(relation->arena, successors, to);
}

typedef struct {
    uint32_t node, next_edge, height;
} Call;

// Tarjan's search, with its calls in a vector: a path can be too long for the C stack.
typedef struct {
    const Relation *relation;
    Components components;
    uint32_t *low; // 0 before the visit, NO_NUMBER once in a component; else a height in `open`
    Numbers open;
    VECTOR(Call) calls;
} Tarjan;

static void enter(Tarjan *tarjan, uint32_t node) {
    vector_push(tarjan->relation->arena, &tarjan->open, node);
    tarjan->low[node] = tarjan->open.count;
    vector_push(tarjan->relation->arena, &tarjan->calls, (Call){node, 0, tarjan->open.count});
}

static void close_component(Tarjan *tarjan, Call root) {
    bool has_several = tarjan->open.count > root.height;
    while (tarjan->open.count >= root.height) {
        uint32_t member = vector_pop(&tarjan->open);
        tarjan->low[member] = NO_NUMBER;
        tarjan->components.of[member] = root.node;
        tarjan->components.is_on_cycle[member] |= has_several;
        vector_push(tarjan->relation->arena, &tarjan->components.order, member);
    }
}

static void advance(Tarjan *tarjan) {
    Call *call = &vector_last(&tarjan->calls);
    const Numbers *successors = &tarjan->relation->successors[call->node];
    if (call->next_edge == successors->count) {
        tarjan->calls.count--;
        if (tarjan->low[call->node] == call->height)
            close_component(tarjan, *call);
        return;
    }
    uint32_t successor = successors->items[call->next_edge];
    if (!tarjan->low[successor]) {
        enter(tarjan, successor); // the edge is looked at again on the way back
        return;
    }
    tarjan->low[call->node] = MINIMUM(tarjan->low[call->node], tarjan->low[successor]);
    tarjan->components.is_on_cycle[call->node] |= successor == call->node;
    call->next_edge++;
}

Components relation_components(const Relation *relation) {
    Arena *arena = relation->arena;
    Tarjan tarjan = {.relation = relation,
                     .components = {.of = NEW_ARRAY(arena, uint32_t, relation->count),
                                    .is_on_cycle = NEW_ARRAY(arena, bool, relation->count)},
                     .low = NEW_ARRAY(arena, uint32_t, relation->count)};
    for (uint32_t node = 0; node < relation->count; node++) {
        if (!tarjan.low[node])
            enter(&tarjan, node);
        while (tarjan.calls.count)
            advance(&tarjan);
    }
    return tarjan.components;
}

// A component's set is gathered in the member that names it, which is the last in the order.
void relation_spread(const Relation *relation, Bitset *sets) {
    Components components = relation_components(relation);
    FOR_EACH (node, &components.order) {
        Bitset gathered = sets[components.of[*node]];
        bitset_union(gathered, sets[*node]);
        FOR_EACH (successor, &relation->successors[*node])
            bitset_union(gathered, sets[components.of[*successor]]);
    }
    for (uint32_t node = 0; node < relation->count; node++)
        bitset_union(sets[node], sets[components.of[node]]);
}
