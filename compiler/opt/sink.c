// Code sinking: a value that only some paths use is computed on those paths. It moves down to the
// nearest block that dominates all its uses, but neither into a loop nor out of one.
#include "compiler/opt/passes.h"

enum { CLIMB_LIMIT = 16 };

// By the id of a value: the nearest block that dominates the uses seen so far.
typedef Block **UseBlocks;

static void note_use(UseBlocks uses, const Value *value, Block *block) {
    if (value->block && uses[value->id] != block && uses[value->id] != value->block)
        uses[value->id] = uses[value->id] ? ir_common_dominator(uses[value->id], block) : block;
}

// A phi uses its operand at the end of the predecessor.
static void note_uses_by_phis(UseBlocks uses, Block *block) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++)
        FOR_EACH_PHI (phi, block->successors[slot])
            note_use(uses, ir_operand(phi, block->edge_indexes[slot]), block);
}

// A quotient and its remainder must stay together: see division.c.
static Block *best_block(const UseBlocks uses, const Value *value) {
    Block *block = uses[value->id];
    if (!block || !ir_has(value, PURE) || ir_has(value, DIVIDES))
        return value->block;
    for (uint32_t steps = 0; block->loop != value->block->loop && steps < CLIMB_LIMIT; steps++)
        block = block->dominator;
    return block->loop == value->block->loop && block->frequency < 0.9F * value->block->frequency
               ? block
               : value->block;
}

// Uses come before definitions in this order, so a value's operands can follow it down.
bool pass_sink(Function *function) {
    UseBlocks uses = NEW_ARRAY(&function->module->scratch, Block *, function->value_count);
    // By block: its first instruction after the phis, which may be many.
    Value **starts = NEW_ARRAY(&function->module->scratch, Value *, function->blocks.count);
    bool has_changed = false;
    FOR_EACH_REVERSED (block, &function->blocks) {
        note_uses_by_phis(uses, *block);
        for (Value *value = (*block)->last, *previous; value && value->operation != IR_PHI;
             value = previous) {
            previous = value->previous;
            Block *best = best_block(uses, value);
            if (best != *block) {
                ir_move_before(value, starts[best->index]);
                starts[best->index] = value;
                has_changed = true;
            }
            for (uint32_t index = 0; index < value->operand_count; index++)
                note_use(uses, ir_operand(value, index), best);
        }
        starts[(*block)->index] = ir_at_start(function, *block).before;
    }
    return has_changed;
}
