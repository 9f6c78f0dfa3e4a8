// Strength reduction. A value that grows by the same step at each iteration, such as the address of
// `t[i]`, gets its own variable, updated by one addition. If the counter is then used only by the
// exit test, that test is made on the new variable instead (linear function test replacement).
#include <stdlib.h>

#include "compiler/ir/effects.h"
#include "compiler/opt/counted_loop.h"
#include "compiler/opt/evolution.h"
#include "compiler/opt/passes.h"

enum { GROUP_LIMIT = 12, LEVEL_LIMIT = 3, SMALL_DISTANCE = 1 << 27 };

// In cycles, a variable takes an addition, and at a call often a store and a load too.
static const float VARIABLE_COST = 1.05F, COST_AT_CALL = 1.5F;

// The values that differ only by a small constant, and can share a variable.
typedef struct {
    Evolution evolution;
    float saving;            // cycles for each iteration
    bool is_always_accessed; // so it is a valid address in every iteration
    Value *phi, *next;       // if it is given a variable
} Group;

// An induction variable with a use that is not one.
typedef struct {
    Value *value;
    const Evolution *evolution;
    Group *group;
} Member;

typedef struct {
    Function *function;
    const Loop *loop;
    const LoopEffects *effects;
    Evolutions evolutions;
    Values inductions;
    Group groups[GROUP_LIMIT];
    uint32_t group_count;
    VECTOR(Member) members;
} Reducer;

static Group *group_for(Reducer *reducer, const Evolution *evolution) {
    for (Group *group = reducer->groups; group < reducer->groups + reducer->group_count; group++)
        if (group->evolution.start == evolution->start &&
            group->evolution.step == evolution->step &&
            llabs((int64_t)evolution->offset - group->evolution.offset) < INT16_MAX / 2)
            return group;
    if (reducer->group_count == GROUP_LIMIT || evolution->cost == 0)
        return NULL;
    reducer->groups[reducer->group_count] = (Group){.evolution = *evolution};
    return &reducer->groups[reducer->group_count++];
}

// Afterwards the `use_count` of an induction variable only counts the uses that are not one.
static void find_inductions(Reducer *reducer) {
    Evolutions *evolutions = &reducer->evolutions;
    evolutions_start(evolutions, reducer->function, reducer->loop);
    FOR_EACH (block, &reducer->loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            evolutions_follow(evolutions, value);
            if (evolution_of(evolutions, value))
                vector_push(&reducer->function->module->scratch, &reducer->inductions, value);
        }
    }
    FOR_EACH (value, &reducer->inductions)
        for (uint32_t index = 0; index < (*value)->operand_count; index++)
            if (evolution_of(evolutions, ir_operand(*value, index)))
                (*value)->operands[index]->use_count--;
}

static void form_groups(Reducer *reducer) {
    const Loop *loop = reducer->loop;
    FOR_EACH (value, &reducer->inductions) {
        const Evolution *evolution = evolution_of(&reducer->evolutions, *value);
        bool is_own_step =
            evolution->variable && ir_incoming(evolution->variable, loop->latch) == *value;
        if ((*value)->use_count == 0)
            continue;
        Group *group = evolution->cost > 0 && !is_own_step ? group_for(reducer, evolution) : NULL;
        vector_push(&reducer->function->module->scratch, &reducer->members,
                    (Member){*value, evolution, group});
        if (group)
            group->saving +=
                (float)evolution->cost * (*value)->block->frequency / loop->header->frequency;
    }
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            const Evolution *address =
                ir_is_access(value) ? evolution_of(&reducer->evolutions, ir_operand(value, 0))
                                    : NULL;
            Group *group =
                address && ir_dominates(*block, loop->latch) ? group_for(reducer, address) : NULL;
            if (group)
                group->is_always_accessed = true;
        }
    }
}

static void add_variable(Reducer *reducer, Group *group) {
    const Loop *loop = reducer->loop;
    Cursor at = ir_before(reducer->function, loop->latch->last);
    group->phi = ir_add_phi(reducer->function, loop->header);
    group->phi->operand_count = 2;
    group->next = ir_emit(&at, IR_ADD, group->phi, group->evolution.step);
    ir_set_incoming(group->phi, loop->latch, group->next);
    ir_set_incoming(group->phi, loop->preheader,
                    ir_compute_constant(&reducer->evolutions.at, IR_ADD, group->evolution.start,
                                        group->evolution.offset));
}

static bool is_small(const Value *value, int32_t ratio) {
    return range_magnitude(value->range) * llabs(ratio) < SMALL_DISTANCE;
}

// The pointer can replace the counter in the exit test unless it could wrap around the address
// space. It cannot if the trip count is small, or if every iteration runs and accesses it.
static bool can_test(const Reducer *reducer, const Group *group, const LatchTest *test) {
    const Evolution *evolution = &group->evolution;
    const Loop *loop = reducer->loop;
    if (test->operation != IR_NOT_EQUAL)
        return operation_unsigned(test->operation) != test->operation &&
               group->is_always_accessed && evolution->ratio > 0 &&
               is_small(test->changing, evolution->ratio) &&
               is_small(test->limit, evolution->ratio) &&
               is_small(ir_incoming(evolution->variable, loop->preheader), evolution->ratio);
    CountedLoop counted;
    if (!counted_loop_find(loop, &counted))
        return false;
    uint64_t trip_count = counted_loop_trip_count(&counted) ? counted_loop_trip_count(&counted)
                                                            : loop->header->trip_limit;
    uint64_t stride = (uint64_t)llabs((int64_t)evolution->ratio * counted.counter.step);
    if (trip_count > 0 && stride > 0 && stride < UINT32_MAX && trip_count * stride < UINT32_MAX)
        return true;
    return group->is_always_accessed && stride > 0 && stride < SMALL_DISTANCE &&
           loop->exit_count == 1 && !reducer->function->module->has_checks &&
           !reducer->effects->has_calls && !reducer->effects->effects.does_io_or_allocates;
}

static bool is_only_tested(const Reducer *reducer, const Value *variable, const Value *tested) {
    FOR_EACH (member, &reducer->members) {
        const Evolution *evolution = member->evolution;
        if ((!member->group || !member->group->phi) &&
            (evolution->variable == variable || !evolution->variable) &&
            (member->value != tested || tested->use_count > 1))
            return false;
    }
    return true;
}

static void replace_exit_test(Reducer *reducer) {
    const Loop *loop = reducer->loop;
    const Cursor *at = &reducer->evolutions.at;
    LatchTest test;
    const Evolution *tested =
        latch_test_find(loop, &test) ? evolution_of(&reducer->evolutions, test.changing) : NULL;
    if (!tested || !tested->variable ||
        ir_incoming(tested->variable, loop->latch) != test.changing ||
        !is_only_tested(reducer, tested->variable, test.changing))
        return;
    for (const Group *group = reducer->groups; group < reducer->groups + reducer->group_count;
         group++) {
        if (!group->phi || group->evolution.variable != tested->variable ||
            !can_test(reducer, group, &test))
            continue;
        Value *distance =
            ir_compute(at, IR_SUBTRACT, test.limit, ir_incoming(tested->variable, loop->preheader));
        Value *end =
            ir_compute(at, IR_ADD, ir_incoming(group->phi, loop->preheader),
                       ir_compute_constant(at, IR_MULTIPLY, distance, group->evolution.ratio));
        latch_test_replace(reducer->function, loop, operation_unsigned(test.operation), group->next,
                           end);
        return;
    }
}

static float variable_cost(const Reducer *reducer) {
    const Loop *loop = reducer->loop;
    float calls = reducer->effects->has_calls && !loop->is_innermost ? 1 : 0;
    FOR_EACH (block, &loop->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            calls +=
                value->operation == IR_CALL ? (*block)->frequency / loop->header->frequency : 0;
    return VARIABLE_COST + COST_AT_CALL * MINIMUM(calls, 1);
}

static void reduce(Reducer *reducer) {
    find_inductions(reducer);
    form_groups(reducer);
    float cost = variable_cost(reducer);
    for (Group *group = reducer->groups; group < reducer->groups + reducer->group_count; group++)
        if (group->saving > cost)
            add_variable(reducer, group);
    replace_exit_test(reducer);
    FOR_EACH (member, &reducer->members) {
        if (!member->group || !member->group->phi)
            continue;
        Cursor at = ir_before(reducer->function, member->value);
        int32_t offset = member->evolution->offset - member->group->evolution.offset;
        ir_replace(member->value, ir_compute_constant(&at, IR_ADD, member->group->phi, offset));
    }
}

// An inner loop's starting addresses are reduced in turn in the loop around it.
bool pass_induction(Function *function) {
    const LoopEffects *effects = ir_find_loop_effects(function);
    uint32_t *levels = NEW_ARRAY(&function->module->scratch, uint32_t, function->loops.count),
             level_count = 0;
    FOR_EACH (loop, &function->loops) {
        uint32_t above = levels[(*loop)->index] + 1;
        level_count = MAXIMUM(level_count, above);
        if ((*loop)->parent)
            levels[(*loop)->parent->index] = MAXIMUM(levels[(*loop)->parent->index], above);
    }
    for (uint32_t level = 0; level < MINIMUM(level_count, LEVEL_LIMIT); level++) {
        if (level > 0)
            pass_dead_code(function);
        ir_count_uses(function);
        FOR_EACH (loop, &function->loops)
            if (levels[(*loop)->index] == level && !(*loop)->header->is_cold)
                reduce(&(Reducer){function, *loop, .effects = &effects[(*loop)->index]});
    }
    return level_count > 0;
}
