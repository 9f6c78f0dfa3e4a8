// Tarjan's search for strongly connected components, with its own stack, since a chain of calls
// can be as long as the program.
#include "compiler/ir/calls.h"

#include "compiler/ir/flow.h"

typedef struct {
    Functions callees;
    uint32_t visited_callees;
    uint32_t number, lowest; // 0 until it is visited
    bool is_placed;
} Node;

typedef struct {
    Arena *arena;
    const CallVisitor *visitor;
    Node *nodes;
    uint32_t visit_count;
    Functions path, unplaced, order;
} Search;

static void enter(Search *search, Function *function) {
    Node *node = &search->nodes[function->id];
    node->number = node->lowest = ++search->visit_count;
    vector_push(search->arena, &search->path, function);
    vector_push(search->arena, &search->unplaced, function);
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (value->operation != IR_CALL)
                continue;
            value->call->callee->call_count++;
            function->is_recursive |= value->call->callee == function;
            vector_push(search->arena, &node->callees, value->call->callee);
        }
    }
    if (search->visitor)
        search->visitor->visit(search->visitor->context, function);
}

static void place_component(Search *search, Function *root) {
    bool has_several = vector_last(&search->unplaced) != root;
    for (Function *member = NULL; member != root;) {
        member = vector_pop(&search->unplaced);
        member->component = root->id;
        member->is_recursive |= has_several;
        search->nodes[member->id].is_placed = true;
        vector_push(search->arena, &search->order, member);
    }
}

static void step(Search *search) {
    Function *function = vector_last(&search->path);
    Node *node = &search->nodes[function->id];
    if (node->visited_callees == node->callees.count) {
        search->path.count--;
        if (node->lowest == node->number)
            place_component(search, function);
        return;
    }
    Function *callee = node->callees.items[node->visited_callees];
    const Node *target = &search->nodes[callee->id];
    if (target->number == 0) {
        enter(search, callee);
        return;
    }
    if (!target->is_placed)
        node->lowest = MINIMUM(node->lowest, target->lowest);
    node->visited_callees++;
}

Functions ir_order_calls(Arena *arena, Module *module, const CallVisitor *visitor) {
    Search search = {arena, visitor, .nodes = NEW_ARRAY(arena, Node, module->function_count)};
    FOR_EACH (function, &module->functions) {
        (*function)->call_count = 0;
        (*function)->is_recursive = false;
    }
    enter(&search, module->functions.items[0]);
    while (search.path.count > 0)
        step(&search);
    uint32_t kept = 0;
    FOR_EACH (function, &module->functions)
        if (search.nodes[(*function)->id].is_placed)
            module->functions.items[kept++] = *function;
    module->functions.count = kept;
    return search.order;
}
