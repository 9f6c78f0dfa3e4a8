// Code hoisting: what both sides of a branch start by computing is computed once, before the
// branch. That saves no time by itself. But it then runs in every iteration of a loop, so `hoist`,
// `version` and `induction` can work on it.
#include <string.h>

#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

enum { SEARCH_LIMIT = 16 };

static bool is_same(const Value *first, const Value *second) {
    if (first->operation != second->operation || first->constant != second->constant ||
        first->object != second->object)
        return false;
    for (uint32_t index = 0; index < first->operand_count; index++)
        if (ir_operand(first, index) != ir_operand(second, index))
            return false;
    return first->operation == IR_CHECK
               ? first->line == second->line && strcmp(first->text ?: "", second->text ?: "") == 0
               : first->field == second->field;
}

// Only arithmetic may pass a side effect.
static bool can_rise(const Value *value, bool follows_side_effect) {
    if (ir_has(value, PURE))
        return true;
    return !follows_side_effect && (value->operation == IR_LOAD || value->operation == IR_LENGTH ||
                                    value->operation == IR_CHECK);
}

// Its operands are the same values, so they come from neither side.
static Value *find_twin(const Value *value, const Block *other) {
    bool follows_side_effect = false;
    Value *twin = other->first;
    for (uint32_t steps = 0; twin && steps < SEARCH_LIMIT; twin = twin->next, steps++) {
        if (is_same(value, twin))
            return can_rise(twin, follows_side_effect) ? twin : NULL;
        follows_side_effect |= ir_has(twin, SIDE_EFFECT);
    }
    return NULL;
}

static bool hoist_twins(const Block *head) {
    bool follows_side_effect = false, has_changed = false;
    uint32_t steps = 0;
    FOR_EACH_INSTRUCTION (value, head->successors[0]) {
        Value *twin =
            can_rise(value, follows_side_effect) ? find_twin(value, head->successors[1]) : NULL;
        if (twin) {
            hoist_before(value, head->last);
            ir_replace(twin, value);
            has_changed = true;
        } else if (++steps == SEARCH_LIMIT) {
            break;
        }
        follows_side_effect |= !twin && ir_has(value, SIDE_EFFECT);
    }
    return has_changed;
}

bool pass_both_sides(Function *function) {
    bool has_changed = false;
    FOR_EACH_REVERSED (item, &function->blocks) {
        const Block *block = *item;
        if (block->loop && block->successor_count == 2 &&
            block->successors[0]->predecessors.count == 1 &&
            block->successors[1]->predecessors.count == 1)
            has_changed |= hoist_twins(block);
    }
    return has_changed;
}
