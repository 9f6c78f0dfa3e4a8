#include "compiler/ir/verify.h"

#include <stdio.h>
#include <stdlib.h>

#include "compiler/ir/flow.h"
#include "compiler/ir/print.h"

static uint32_t successors_wanted(const Value *last) {
    return last->operation == IR_BRANCH ? 2 : last->operation == IR_JUMP ? 1 : 0;
}

static const char *check_edges(const Block *block) {
    if (!block->last || !ir_has(block->last, TERMINATOR))
        return "a block must end in a jump, a branch, a return or `unreachable`";
    if (block->successor_count != successors_wanted(block->last))
        return "the successors must match the last instruction";
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        const Blocks *predecessors = &block->successors[slot]->predecessors;
        if (block->edge_indexes[slot] >= predecessors->count ||
            predecessors->items[block->edge_indexes[slot]] != block)
            return "a block must be among the predecessors of its successors";
        if (block->successors[slot]->index <= block->index &&
            !ir_dominates(block->successors[slot], block))
            return "a cycle must be entered through its header";
    }
    if (block->index == 0 && block->predecessors.count > 0)
        return "nothing may lead to the entry";
    if (ir_is_header(block) &&
        (block->predecessors.count != 2 || block->loop->preheader->successor_count != 1))
        return "a loop must have one latch, and one preheader that leads nowhere else";
    return NULL;
}

static uint32_t operands_wanted(const Value *value) {
    switch (value->operation) {
    case IR_PHI: return value->block->predecessors.count;
    case IR_CALL: return value->call->callee->parameter_count;
    case IR_BUILTIN: return MINIMUM(value->operand_count, 3);
    default: return (uint32_t)ir_operations[value->operation].operand_count;
    }
}

static const char *check_form(const Function *function, const Value *value) {
    const Value *previous = value->previous;
    if (ir_has(value, FLOATING) || value->replacement)
        return "a floating or replaced value must not be in a block";
    if (ir_has(value, TERMINATOR) && value->next)
        return "nothing may follow the end of a block";
    if (value->operation == IR_PHI && previous && previous->operation != IR_PHI)
        return "phis must come first in their block";
    if (value->operation == IR_PARAMETER &&
        (value->block->index > 0 || (previous && previous->operation != IR_PARAMETER) ||
         (uint32_t)value->constant >= function->parameter_count))
        return "a parameter must be one of the function's, and come first in it";
    if (value->operand_count != operands_wanted(value))
        return "an instruction must have the right number of operands";
    if (ir_has(value, READS | WRITES) && !value->object)
        return "an access must name its object";
    return NULL;
}

static const char *check_operand(const Function *function, const Value *operand, const Block *place,
                                 Mark defined) {
    if (!ir_has(operand, HAS_RESULT))
        return "an operand must be a value";
    if (operand->operation == IR_ADDRESS && operand->object->owner &&
        operand->object->owner != function)
        return "the address of a stack object must be taken in its own function";
    if (!ir_has(operand, FLOATING) &&
        (!ir_is_marked(operand, defined) || !ir_dominates(operand->block, place)))
        return "a definition must dominate its uses";
    return NULL;
}

// Values are marked as they are passed, so an operand without the mark comes later, or nowhere.
static const char *check_block(const Function *function, const Block *block, Mark defined) {
    const char *problem = check_edges(block);
    for (Value *value = block->first; value && !problem; value = value->next) {
        problem = value->block == block ? check_form(function, value)
                                        : "an instruction must know its block";
        for (uint32_t index = 0;
             index < value->operand_count && value->operation != IR_PHI && !problem; index++)
            problem = check_operand(function, ir_operand(value, index), block, defined);
        ir_mark(value, defined);
    }
    for (uint32_t slot = 0; slot < block->successor_count && !problem; slot++)
        FOR_EACH_PHI (phi, block->successors[slot])
            if (!problem && block->edge_indexes[slot] < phi->operand_count)
                problem = check_operand(function, ir_operand(phi, block->edge_indexes[slot]), block,
                                        defined);
    return problem;
}

const char *ir_verify(Function *function) {
    Mark defined = ir_new_mark(function->module);
    ir_analyse(function);
    FOR_EACH (block, &function->blocks) {
        const char *problem = check_block(function, *block, defined);
        if (problem)
            return arena_format(&function->module->scratch, "in b%u, %s", (*block)->index, problem);
    }
    return NULL;
}

void ir_abort_on_problem(Function *function, const char *stage, const char *problem) {
    if (!problem)
        return;
    Text text = {.context = function->module->arena.context};
    ir_print_function(function, &text);
    fprintf(stderr, "mlc: internal error in `%s`: %s\n%s", stage, problem, text_string(&text));
    abort();
}
