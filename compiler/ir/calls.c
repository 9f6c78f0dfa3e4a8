#include "compiler/ir/calls.h"

#include "base/relation.h"
#include "compiler/ir/flow.h"

typedef struct {
    Relation calls;     // between the ids of functions
    Function **reached; // by id; NULL for a function that no call leads to
    Functions pending;
} CallGraph;

static void reach(CallGraph *graph, Function *function) {
    if (!graph->reached[function->id])
        vector_push(graph->calls.arena, &graph->pending, function);
    graph->reached[function->id] = function;
}

static void add_calls(CallGraph *graph, Function *caller) {
    pages_prefetch(&caller->pages);
    ir_analyse(caller);
    FOR_EACH (block, &caller->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (value->operation != IR_CALL)
                continue;
            value->call->callee->call_count++;
            relation_add(&graph->calls, caller->id, value->call->callee->id);
            reach(graph, value->call->callee);
        }
    }
}

static void remove_unreached(const CallGraph *graph, Module *module) {
    uint32_t kept = 0;
    FOR_EACH (function, &module->functions)
        if (graph->reached[(*function)->id])
            module->functions.items[kept++] = *function;
    module->functions.count = kept;
}

static Functions order_components(const CallGraph *graph) {
    Components components = relation_components(&graph->calls);
    Functions order = {0};
    FOR_EACH (id, &components.order) {
        Function *function = graph->reached[*id];
        if (!function)
            continue;
        function->component = components.of[*id];
        function->is_recursive = components.is_on_cycle[*id];
        vector_push(graph->calls.arena, &order, function);
    }
    return order;
}

Functions ir_order_calls(Arena *arena, Module *module, const CallVisitor *visitor) {
    CallGraph graph = {.calls = relation_create(arena, module->function_count),
                       .reached = NEW_ARRAY(arena, Function *, module->function_count)};
    FOR_EACH (function, &module->functions)
        (*function)->call_count = 0;
    reach(&graph, module->functions.items[0]);
    while (graph.pending.count > 0) {
        Function *function = vector_pop(&graph.pending);
        add_calls(&graph, function);
        if (visitor)
            visitor->visit(visitor->context, function);
    }
    remove_unreached(&graph, module);
    return order_components(&graph);
}
