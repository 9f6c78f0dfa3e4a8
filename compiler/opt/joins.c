// An addition or subtraction on a phi of constants moves into the predecessors. Each constant is
// then an immediate operand, and adding 0 costs nothing.
#include "compiler/opt/passes.h"

static bool has_constant_operands(const Value *phi) {
    for (uint32_t index = 0; index < phi->operand_count; index++)
        if (!ir_is_constant(ir_operand(phi, index)) ||
            !fits_immediate(phi->operands[index]->constant) ||
            phi->block->predecessors.items[index]->successor_count > 1)
            return false;
    return true;
}

static bool is_phi_of_constants(const Value *phi, const Block *block) {
    return phi->operation == IR_PHI && phi->block == block && phi->use_count == 1 &&
           has_constant_operands(phi);
}

static bool has_candidate(const Function *function) {
    FOR_EACH (block, &function->blocks)
        FOR_EACH_PHI (phi, *block)
            if (has_constant_operands(phi))
                return true;
    return false;
}

// The operand's value on the edge from that predecessor.
static Value *value_on_edge(Value *operand, const Block *block, uint32_t predecessor) {
    return operand->block == block ? ir_operand(operand, predecessor) : operand;
}

static bool move_to_predecessors(Function *function, Value *sum) {
    Block *block = sum->block;
    Value *left = ir_operand(sum, 0), *right = ir_operand(sum, 1);
    if (!is_phi_of_constants(right, block) &&
        !(sum->operation == IR_ADD && is_phi_of_constants(left, block)))
        return false;
    if ((left->block == block && left->operation != IR_PHI) ||
        (right->block == block && right->operation != IR_PHI))
        return false;
    Value *phi = ir_add_phi(function, block);
    phi->range = sum->range;
    for (uint32_t index = 0; index < block->predecessors.count; index++) {
        Cursor at = ir_before(function, block->predecessors.items[index]->last);
        ir_add_operand(function, phi,
                       ir_compute(&at, sum->operation, value_on_edge(left, block, index),
                                  value_on_edge(right, block, index)));
    }
    ir_replace(sum, phi);
    return true;
}

bool pass_joins(Function *function) {
    if (!has_candidate(function))
        return false;
    ir_count_uses(function);
    bool has_changed = false;
    FOR_EACH (block, &function->blocks) {
        if ((*block)->first->operation != IR_PHI || ir_is_header(*block))
            continue;
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_ADD || value->operation == IR_SUBTRACT)
                has_changed |= move_to_predecessors(function, value);
    }
    return has_changed;
}
