// Loop versioning removes checks from a loop without changing when an error is reported. Guards
// before the loop test each invariant condition once, and each index at its first and last value.
// If all pass, the loop runs without those checks. Otherwise a copy runs with all of them.
#include <stdlib.h>

#include "compiler/ir/clone.h"
#include "compiler/ir/ssa.h"
#include "compiler/opt/counted_loop.h"
#include "compiler/opt/evolution.h"
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

enum { SIZE_LIMIT = 250 };

typedef struct {
    Function *function;
    Loop *loop;
    LoopScan scan;
    Evolutions evolutions;
    bool is_counted;
    CountedLoop counted;
    bool tests_counter; // a branch in the loop may be there to keep an index within bounds
    Block *slow;        // the preheader of the copy
} Versioner;

static const Evolution *index_evolution(const Versioner *versioner, const Value *condition) {
    if (!versioner->is_counted || condition->operation != IR_BELOW ||
        !ir_is_invariant(versioner->loop, ir_operand(condition, 1)))
        return NULL;
    const Evolution *index = evolution_of(&versioner->evolutions, ir_operand(condition, 0));
    bool is_simple = index && ir_is_constant(index->step) && index->step->constant != 0 &&
                     fits_immediate(index->step->constant);
    return is_simple ? index : NULL;
}

static bool can_guard(const Versioner *versioner, const Value *check) {
    const Value *condition = ir_operand(check, 0);
    if (ir_is_constant(condition))
        return false;
    bool is_always = ir_dominates(check->block, versioner->loop->latch);
    if (ir_is_invariant(versioner->loop, condition))
        return is_always;
    return index_evolution(versioner, condition) && (is_always || !versioner->tests_counter);
}

static void note_branch(Versioner *versioner, const Value *branch) {
    const Value *condition = ir_operand(branch, 0);
    for (uint32_t index = 0; ir_has(condition, COMPARES) && index < 2; index++)
        versioner->tests_counter |=
            evolution_of(&versioner->evolutions, ir_operand(condition, index)) != NULL;
}

static void start(Versioner *versioner, Function *function, Loop *loop,
                  const LoopEffects *effects) {
    *versioner = (Versioner){function, loop, .scan = {loop, .all_effects = effects}};
    versioner->is_counted =
        counted_loop_find(loop, &versioner->counted) && abs(versioner->counted.counter.step) == 1;
    evolutions_start(&versioner->evolutions, function, loop);
}

static bool has_check_to_guard(Function *function, Loop *loop, const LoopEffects *effects) {
    Versioner versioner;
    start(&versioner, function, loop, effects);
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            evolutions_follow(&versioner.evolutions, value);
            if (value->operation == IR_BRANCH)
                note_branch(&versioner, value);
            if (value->operation == IR_CHECK && can_guard(&versioner, value))
                return true;
        }
    }
    return false;
}

// The preheader's jump moves to a new block, after a branch that may leave for the copy.
static void guard(Versioner *versioner, Value *condition) {
    Cursor *at = &versioner->evolutions.at;
    if (ir_equals(condition, 1))
        return;
    Block *from = at->block, *next = ir_add_block(at->function);
    ir_move_tail(at->function, from->last, next);
    ir_emit_branch(&(Cursor){at->function, from, .line = at->line}, condition, next,
                   versioner->slow);
    at->block = versioner->loop->preheader = next;
}

static void guard_index(Versioner *versioner, const Evolution *index, Value *length) {
    const Cursor *at = &versioner->evolutions.at;
    const Counter *counter = &versioner->counted.counter;
    int32_t step = index->step->constant;
    Value *final = ir_compute_constant(at, IR_ADD, versioner->counted.end, -counter->step);
    Value *step_count = counter->step > 0 ? ir_compute(at, IR_SUBTRACT, final, counter->start)
                                          : ir_compute(at, IR_SUBTRACT, counter->start, final);
    if (abs(step) != 1)
        guard(versioner, ir_compute_constant(at, IR_BELOW, step_count, INT32_MAX / abs(step)));
    Value *first = ir_compute_constant(at, IR_ADD, index->start, index->offset);
    Value *last =
        ir_compute(at, IR_ADD, first, ir_compute_constant(at, IR_MULTIPLY, step_count, step));
    Value *lowest = step > 0 ? first : last, *highest = step > 0 ? last : first;
    guard(versioner, ir_compute(at, IR_BELOW, highest, length));
    if (!ir_equals(lowest, 0))
        guard(versioner, ir_compute(at, IR_BELOW_EQUAL, lowest, highest));
}

// A loop cannot go through more elements than the array has.
static void limit_trips(const Loop *loop, const Value *check, Range length) {
    if (length.low < 1 && !ir_dominates(check->block, loop->latch))
        return;
    uint32_t *limit = &loop->header->trip_limit;
    uint32_t longest =
        length.high < 1 ? CORE_LENGTH_LIMIT : MINIMUM(length.high, CORE_LENGTH_LIMIT);
    *limit = *limit ? MINIMUM(*limit, longest) : longest;
}

// Each guard may make it safe to hoist a load, and so make the next condition invariant.
static void visit(Versioner *versioner, Value *value) {
    if (value->operation == IR_CHECK && can_guard(versioner, value)) {
        Value *condition = ir_operand(value, 0);
        const Evolution *index = index_evolution(versioner, condition);
        if (index) {
            guard_index(versioner, index, ir_operand(condition, 1));
            limit_trips(versioner->loop, value, ir_operand(condition, 1)->range);
        } else {
            guard(versioner, condition);
        }
        ir_remove(value);
    } else if (scan_can_hoist(&versioner->scan, value)) {
        hoist_before(value, versioner->loop->preheader->last);
    } else {
        evolutions_follow(&versioner->evolutions, value);
        scan_keep_in_loop(&versioner->scan, value);
        if (value->operation == IR_BRANCH)
            note_branch(versioner, value);
    }
}

static Block *add_slow_copy(Function *function, const Loop *loop) {
    Block *slow = ir_add_block(function);
    Copies copies = ir_clone_blocks(function, loop->blocks);
    FOR_EACH (block, &loop->blocks)
        ir_block_copy(copies, *block)->is_cold = true;
    slow->is_cold = true;
    ir_emit_jump(&(Cursor){function, slow, .line = loop->preheader->last->line},
                 ir_block_copy(copies, loop->header));
    FOR_EACH_PHI (phi, loop->header)
        ir_add_operand(function, ir_value_copy(copies, phi), ir_incoming(phi, loop->preheader));
    return slow;
}

static void version(Function *function, Loop *loop, const LoopEffects *effects) {
    Versioner versioner;
    Block *slow = add_slow_copy(function, loop);
    start(&versioner, function, loop, effects);
    versioner.slow = slow;
    FOR_EACH (block, &loop->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            visit(&versioner, value);
}

bool pass_version(Function *function) {
    const LoopEffects *effects = ir_find_loop_effects(function);
    uint32_t *groups = NEW_ARRAY(&function->module->scratch, uint32_t, function->blocks.count),
             count = 0;
    FOR_EACH (item, &function->loops) {
        Loop *loop = *item;
        if (!loop->is_innermost || !effects[loop->index].has_checks || loop->header->is_cold ||
            ir_count_instructions(loop->blocks) > SIZE_LIMIT ||
            !has_check_to_guard(function, loop, effects))
            continue;
        count++;
        FOR_EACH (block, &loop->blocks)
            groups[(*block)->index] = count;
    }
    if (count == 0)
        return false;
    Mark isolated = ir_isolate_groups(function, groups);
    FOR_EACH (loop, &function->loops)
        if (groups[(*loop)->header->index])
            version(function, *loop, effects);
    ir_restore_values(function, isolated);
    return true;
}
