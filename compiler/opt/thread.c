// Jump threading. An inlined function that returns 0 or 1 leaves a block that tests a phi of
// constants. Each predecessor that supplies a constant gets its own copy of the block, where the
// test folds.
#include "compiler/ir/clone.h"
#include "compiler/ir/ssa.h"
#include "compiler/opt/passes.h"

enum { SIZE_LIMIT = 6, PREDECESSOR_LIMIT = 16 };

static const Value *tested_phi(Block *block) {
    if (block->successor_count != 2 || !ir_has(ir_operand(block->last, 0), COMPARES))
        return NULL;
    const Value *condition = ir_operand(block->last, 0), *phi = ir_operand(condition, 0);
    return phi->operation == IR_PHI && phi->block == block &&
                   ir_is_constant(ir_operand(condition, 1))
               ? phi
               : NULL;
}

// A copy of a header would give its loop a second entry.
static bool is_worth_copying(Block *block) {
    const Value *phi = tested_phi(block);
    if (!phi || ir_is_header(block) || phi->operand_count > PREDECESSOR_LIMIT ||
        ir_count_instructions(ir_single_block(&block)) > SIZE_LIMIT)
        return false;
    for (uint32_t index = 0; index < phi->operand_count; index++)
        if (ir_is_constant(ir_operand(phi, index)))
            return true;
    return false;
}

// A predecessor that supplies a comparison gets a copy too, which branches on it directly.
static void copy_for_predecessors(Function *function, Block *block, const Value *phi) {
    for (uint32_t index = block->predecessors.count;
         index-- > 0 && block->predecessors.count > 1;) {
        Block *from = block->predecessors.items[index];
        if (!ir_is_constant(ir_operand(phi, index)) && !ir_has(ir_operand(phi, index), COMPARES))
            continue;
        Block *copy = ir_block_copy(ir_clone_blocks(function, ir_single_block(&block)), block);
        ir_redirect_to_copy(function, from, ir_slot_of(from, block), copy);
    }
}

// A loop has one back edge, so a latch that is to be copied first hands that role to a new block.
static void replace_latches(Function *function) {
    FOR_EACH (loop, &function->loops)
        if (is_worth_copying((*loop)->latch))
            ir_split_edge(function, (*loop)->latch, ir_slot_of((*loop)->latch, (*loop)->header));
    ir_analyse(function);
}

bool pass_thread(Function *function) {
    replace_latches(function);
    uint32_t *groups = NEW_ARRAY(&function->module->scratch, uint32_t, function->blocks.count);
    VECTOR(const Value *) phis = {0};
    FOR_EACH (block, &function->blocks) {
        if (is_worth_copying(*block)) {
            vector_push(&function->module->scratch, &phis, tested_phi(*block));
            groups[(*block)->index] = phis.count;
        }
    }
    if (phis.count == 0)
        return false;
    Mark isolated = ir_isolate_groups(function, groups);
    FOR_EACH_REVERSED (phi, &phis)
        copy_for_predecessors(function, (*phi)->block, *phi);
    ir_restore_values(function, isolated);
    return true;
}
