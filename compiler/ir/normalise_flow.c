// Edges are easy to move while no value crosses them. So phis go through memory first, then the
// graph gets its shape, and then SSA construction makes values of that memory again.
#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/normalise.h"
#include "compiler/ir/ssa.h"

typedef struct {
    Block *from;
    uint32_t slot;
} FlowEdge;

typedef VECTOR(FlowEdge) FlowEdges;

static Block *add_block_like(Function *function, const Block *model) {
    Block *block = ir_add_block(function);
    block->position = model->position;
    block->is_cold = model->is_cold;
    return block;
}

// Parameters may be named anywhere, and more than once. Each gets one instruction in a block that
// nothing jumps to.
static void gather_parameters(Function *function) {
    Block *entry = function->blocks.items[0];
    if (entry->predecessors.count > 0) {
        Block *first = add_block_like(function, entry);
        ir_emit_jump(&(Cursor){function, first, .line = function->line}, entry);
        vector_last(&function->blocks) = entry;
        entry = function->blocks.items[0] = first;
    }
    Values found = {0};
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_PARAMETER)
                vector_push(&function->module->scratch, &found, value);
    Map kept = {0};
    FOR_EACH_REVERSED (item, &found) {
        Value *parameter = *item;
        void **slot = map_slot(&function->module->scratch, &kept, &parameter->constant,
                               sizeof parameter->constant);
        if (*slot) {
            ir_replace(parameter, *slot);
        } else {
            *slot = parameter;
            ir_remove(parameter);
            ir_insert(parameter, entry, entry->first);
        }
    }
}

static void demote_phi(Function *function, Value *phi) {
    Value *slot = ir_new_slot(function);
    for (uint32_t index = 0; index < phi->operand_count; index++) {
        Cursor at = ir_before(function, phi->block->predecessors.items[index]->last);
        ir_emit_store(&at, slot->object, slot, 0, ir_operand(phi, index));
    }
    Cursor at = ir_before(function, phi);
    ir_replace(phi, ir_emit_load(&at, slot->object, slot, 0));
}

static void demote_phis(Function *function) {
    // The two edges of a branch to one block may bring different values.
    for (uint32_t index = 0, count = function->blocks.count; index < count; index++) {
        Block *block = function->blocks.items[index];
        if (block->successor_count == 2 && block->successors[0] == block->successors[1]) {
            ir_split_edge(function, block, 0);
            ir_split_edge(function, block, 1);
        }
    }
    FOR_EACH (block, &function->blocks)
        FOR_EACH_PHI (phi, *block)
            demote_phi(function, phi);
}

// Afterwards no value but a parameter is used outside its own block.
static void demote_shared_values(Function *function) {
    Mark has_slot = ir_new_mark(function->module);
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (user, *block) {
            for (uint32_t index = 0; index < user->operand_count; index++) {
                Value *operand = ir_operand(user, index), *slot = ir_note(operand, has_slot);
                if (!operand->block || operand->block == *block ||
                    operand->operation == IR_PARAMETER)
                    continue;
                if (!slot) {
                    slot = ir_new_slot(function);
                    ir_annotate(operand, has_slot, slot);
                    Cursor after = ir_after(function, operand);
                    ir_emit_store(&after, slot->object, slot, 0, operand);
                }
                Cursor before = ir_before(function, user);
                user->operands[index] = ir_emit_load(&before, slot->object, slot, 0);
            }
        }
    }
}

// The edges that go back in the order of the blocks. Without them, the graph has no cycle.
static FlowEdges retreating_edges(Function *function) {
    FlowEdges edges = {0};
    FOR_EACH (block, &function->blocks)
        for (uint32_t slot = 0; slot < (*block)->successor_count; slot++)
            if ((*block)->successors[slot]->index <= (*block)->index)
                vector_push(&function->module->scratch, &edges, (FlowEdge){*block, slot});
    return edges;
}

static bool is_reducible(const FlowEdges *retreating) {
    FOR_EACH (edge, retreating)
        if (!ir_dominates(edge->from->successors[edge->slot], edge->from))
            return false;
    return true;
}

// A binary search for the target whose index the word at `choice` holds.
static Block *dispatch(Function *function, Value *choice, Block **targets, uint32_t first,
                       uint32_t end) {
    if (end - first == 1)
        return targets[first];
    uint32_t middle = first + (end - first) / 2;
    Block *test = add_block_like(function, targets[first]);
    Cursor at = {function, test, .line = function->line};
    Value *is_before = ir_emit(&at, IR_LESS, ir_emit_load(&at, choice->object, choice, 0),
                               ir_constant(function, (int32_t)middle));
    Block *before = dispatch(function, choice, targets, first, middle);
    ir_emit_branch(&at, is_before, before, dispatch(function, choice, targets, middle, end));
    return test;
}

// A cycle with two ways in has no header. The function becomes one loop: each retreating edge notes
// where it was going, and goes to a new header, which continues there.
static void make_reducible(Function *function, FlowEdges *edges) {
    Arena *scratch = &function->module->scratch;
    Block *entry = function->blocks.items[0], *start = add_block_like(function, entry);
    ir_move_tail(function, ir_at_start(function, entry).before, start);
    ir_emit_jump(&(Cursor){function, entry, .line = function->line}, start);
    vector_push(scratch, edges, (FlowEdge){entry, 0});
    Value *choice = ir_new_slot(function);
    Block **targets = NEW_ARRAY(scratch, Block *, edges->count);
    for (uint32_t index = 0; index < edges->count; index++)
        targets[index] = edges->items[index].from->successors[edges->items[index].slot];
    Block *header = dispatch(function, choice, targets, 0, edges->count);
    for (uint32_t index = 0; index < edges->count; index++) {
        Block *way = ir_split_edge(function, edges->items[index].from, edges->items[index].slot);
        Cursor at = ir_before(function, way->last);
        ir_emit_store(&at, choice->object, choice, 0, ir_constant(function, (int32_t)index));
        ir_redirect_edge(function, way, 0, header);
    }
}

// Leaves the header one predecessor in place of these, which has no other successor.
static void join_edges(Function *function, Block *header, const Blocks *sources) {
    if (sources->count == 0 || (sources->count == 1 && sources->items[0]->successor_count == 1))
        return;
    Block *join = add_block_like(function, sources->items[0]);
    join->is_cold = header->is_cold;
    FOR_EACH (source, sources)
        ir_redirect_edge(function, *source, ir_slot_of(*source, header), join);
    ir_emit_jump(&(Cursor){function, join, .line = sources->items[0]->last->line}, header);
}

static void shape_loops(Function *function) {
    Arena *scratch = &function->module->scratch;
    for (uint32_t index = 0, count = function->blocks.count; index < count; index++) {
        Block *header = function->blocks.items[index];
        Blocks entering = {0}, returning = {0};
        FOR_EACH (from, &header->predecessors) {
            Blocks *sources = ir_dominates(header, *from) ? &returning : &entering;
            vector_push(scratch, sources, *from);
        }
        if (returning.count == 0)
            continue;
        join_edges(function, header, &entering);
        join_edges(function, header, &returning);
    }
}

static void promote_slots(Function *function) {
    Mark is_slot = ir_new_mark(function->module);
    FOR_EACH (object, &function->objects)
        if (!(*object)->is_variable)
            ir_mark(*object, is_slot);
    ir_analyse(function);
    ir_promote_objects(function, is_slot);
}

void ir_normalise_flow(Function *function) {
    gather_parameters(function);
    demote_phis(function);
    ir_find_dominators(function);
    FlowEdges retreating = retreating_edges(function);
    if (!is_reducible(&retreating)) {
        demote_shared_values(function);
        make_reducible(function, &retreating);
        ir_find_dominators(function);
    }
    shape_loops(function);
    promote_slots(function);
}
