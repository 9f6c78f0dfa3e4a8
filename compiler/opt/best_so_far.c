// A loop that looks for the best element by its index, `SI t[j] < t[best] ALORS best := j`, loads
// `t[best]` in each iteration. The word that it will find is one of the two that it has just
// loaded, so that word is chosen along with the index (partial redundancy elimination, for this one
// shape).
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

enum { DEPTH_LIMIT = 4, SIZE_LIMIT = 48 };

// Whether `second` is `first` with `to` in place of `from`, and all else is invariant.
static bool is_same_but(const Loop *loop, const Value *first, const Value *second,
                        const Value *from, const Value *to, uint32_t depth) {
    if (first == from || ir_is_invariant(loop, first))
        return second == (first == from ? to : first);
    return depth < DEPTH_LIMIT && ir_is_binary(first) && first->operation == second->operation &&
           is_same_but(loop, ir_operand(first, 0), ir_operand(second, 0), from, to, depth + 1) &&
           is_same_but(loop, ir_operand(first, 1), ir_operand(second, 1), from, to, depth + 1);
}

// That address for the phi's first value.
static Value *on_entry(const Cursor *at, const Loop *loop, Value *value) {
    if (ir_is_invariant(loop, value))
        return value;
    if (value->operation == IR_PHI)
        return ir_incoming(value, loop->preheader);
    Value *left = on_entry(at, loop, ir_operand(value, 0));
    return ir_compute(at, value->operation, left, on_entry(at, loop, ir_operand(value, 1)));
}

static void carry(Function *function, const Loop *loop, Value *load, Value *choice, uint32_t side,
                  Value *candidate) {
    Cursor at = ir_before(function, loop->preheader->last);
    Value *first =
        ir_emit_load(&at, load->object, on_entry(&at, loop, ir_operand(load, 0)), load->constant);
    first->field = load->field;
    Value *word = ir_add_phi(function, loop->header);
    word->operand_count = 2;
    at = ir_before(function, choice);
    ir_set_incoming(word, loop->preheader, first);
    ir_set_incoming(word, loop->latch,
                    ir_emit_select(&at, ir_operand(choice, 0), side == 1 ? word : candidate,
                                   side == 1 ? candidate : word));
    ir_replace(load, word);
}

// Whether that operand of the choice is the choice of the iteration before.
static bool feeds_itself(const Loop *loop, const Value *choice, uint32_t side) {
    const Value *phi = ir_operand(choice, side);
    return phi->operation == IR_PHI && phi->block == loop->header &&
           ir_incoming(phi, loop->latch) == choice;
}

// `loads` are those that come before the choice, and that are as safe before the loop.
static bool carry_for(Function *function, const Loop *loop, Value *choice, const Values *loads) {
    uint32_t side = feeds_itself(loop, choice, 1) ? 1 : 2;
    const Value *best = ir_operand(choice, side), *other = ir_operand(choice, 3 - side);
    if (!feeds_itself(loop, choice, side))
        return false;
    FOR_EACH (load, loads) {
        FOR_EACH (candidate, loads) {
            if (*load != *candidate && (*load)->constant == (*candidate)->constant &&
                is_same_but(loop, ir_operand(*load, 0), ir_operand(*candidate, 0), best, other,
                            0)) {
                carry(function, loop, *load, choice, side, *candidate);
                return true;
            }
        }
    }
    return false;
}

// A check may be what makes an address valid, so the search stops there.
static bool improve(Function *function, const Loop *loop, const LoopEffects *effects) {
    Values loads = {0};
    FOR_EACH_INSTRUCTION (value, loop->header) {
        if (ir_has(value, SIDE_EFFECT))
            return false;
        if (value->operation == IR_LOAD &&
            !ir_regions_have(&effects->effects.writes, value->object))
            vector_push(&function->module->scratch, &loads, value);
        if (value->operation == IR_SELECT && carry_for(function, loop, value, &loads))
            return true;
    }
    return false;
}

bool pass_best_so_far(Function *function) {
    const LoopEffects *effects = ir_find_loop_effects(function);
    bool has_changed = false;
    FOR_EACH (loop, &function->loops)
        if ((*loop)->is_innermost && ir_count_instructions((*loop)->blocks) <= SIZE_LIMIT)
            has_changed |= improve(function, *loop, &effects[(*loop)->index]);
    return has_changed;
}
