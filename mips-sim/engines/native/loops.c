// Finds the loops of a region.
//
// A branch backwards need not close a loop: compilers put rare cases after a routine, and jump back
// from there. So the edges that go forwards are taken first, which makes a graph with no cycle.
// Each other edge is a back edge if it would close a cycle, and otherwise joins that graph.
#include "base/sort.h"
#include "mips-sim/engines/native/region.h"

#define NO_MEMBER UINT32_MAX

typedef VECTOR(uint32_t) Positions;

typedef struct {
    uint32_t next, target;             // its successors in the graph with no cycle, or NO_MEMBER
    Positions sources;                 // its predecessors, by any edge
    uint32_t reached_from, in_loop_of; // the number of the last search that has found it
} FlowNode;

typedef struct {
    HotRegion *region;
    FlowNode *nodes;
    uint32_t search;
    Positions pending;
} FlowGraph;

static uint32_t position_of(const HotRegion *region, uint32_t index) {
    const Member *member = region_member(region, index);
    return member ? (uint32_t)(member - region->members.items) : NO_MEMBER;
}

// A call goes on at its return address.
static uint32_t next_of(const HotRegion *region, const Member *member) {
    const Instruction *instruction = member->instruction;
    if (instruction->is_absent ||
        (instruction_always_jumps(instruction) && !instruction_calls(instruction)))
        return NO_MEMBER;
    uint32_t stride = instruction_always_jumps(instruction) ? 1U + instruction->has_delay_slot
                                                            : instruction_stride(instruction);
    return position_of(region, MINIMUM(member->index + stride, region->cache->machine->code.count));
}

static uint32_t target_of(const HotRegion *region, const Member *member) {
    const Instruction *instruction = member->instruction;
    if (!member->is_translatable || !instruction_has_target(instruction) ||
        instruction_calls(instruction))
        return NO_MEMBER;
    return position_of(region,
                       code_index(&region->cache->machine->code, instruction->operands.constant));
}

static void reach(FlowGraph *graph, uint32_t position) {
    if (position == NO_MEMBER || graph->nodes[position].reached_from == graph->search)
        return;
    graph->nodes[position].reached_from = graph->search;
    vector_push(graph->region->arena, &graph->pending, position);
}

static void search_from(FlowGraph *graph, uint32_t start) {
    graph->search++;
    for (reach(graph, start); graph->pending.count > 0;) {
        const FlowNode *node = &graph->nodes[vector_pop(&graph->pending)];
        reach(graph, node->next);
        reach(graph, node->target);
    }
}

static void add_forward_edges(FlowGraph *graph) {
    HotRegion *region = graph->region;
    for (uint32_t i = 0; i < region->members.count; i++) {
        uint32_t next = next_of(region, &region->members.items[i]),
                 target = target_of(region, &region->members.items[i]);
        graph->nodes[i].next = next;
        graph->nodes[i].target = target > i ? target : NO_MEMBER;
        if (next != NO_MEMBER)
            vector_push(region->arena, &graph->nodes[next].sources, i);
        if (target != NO_MEMBER)
            vector_push(region->arena, &graph->nodes[target].sources, i);
    }
}

static void find_back_edges(FlowGraph *graph) {
    Member *members = graph->region->members.items;
    for (uint32_t i = 0; i < graph->region->members.count; i++) {
        uint32_t target = target_of(graph->region, &members[i]);
        if (target > i)
            continue;
        search_from(graph, target);
        if (graph->nodes[i].reached_from == graph->search)
            members[i].closes_loop = members[target].starts_loop = true;
        else
            graph->nodes[i].target = target;
    }
}

static void add_to_body(FlowGraph *graph, NativeLoop *loop, uint32_t position) {
    FlowNode *node = &graph->nodes[position];
    if (node->reached_from != graph->search || node->in_loop_of == graph->search)
        return;
    node->in_loop_of = graph->search;
    Member *member = &graph->region->members.items[position];
    member->depth++;
    loop->has_call |= instruction_calls(member->instruction);
    vector_push(graph->region->arena, &loop->body, position);
}

// What the header leads to, and that leads back to it.
static NativeLoop loop_at(FlowGraph *graph, uint32_t header) {
    NativeLoop loop = {.header = header};
    search_from(graph, header);
    add_to_body(graph, &loop, header);
    for (uint32_t i = 0; i < loop.body.count; i++)
        FOR_EACH (source, &graph->nodes[loop.body.items[i]].sources)
            add_to_body(graph, &loop, *source);
    return loop;
}

static int compare_loops(const void *left, const void *right) {
    uint32_t one = ((const NativeLoop *)left)->body.count,
             other = ((const NativeLoop *)right)->body.count;
    return (one < other) - (one > other);
}

void region_find_loops(HotRegion *region) {
    FlowGraph graph = {region, .nodes = NEW_ARRAY(region->arena, FlowNode, region->members.count)};
    add_forward_edges(&graph);
    find_back_edges(&graph);
    for (uint32_t i = 0; i < region->members.count; i++)
        if (region->members.items[i].starts_loop)
            vector_push(region->arena, &region->loops, loop_at(&graph, i));
    sort_items(region->arena->context, region->loops.items, region->loops.count, sizeof(NativeLoop),
               compare_loops);
}
