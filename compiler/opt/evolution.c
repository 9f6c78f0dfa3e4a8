#include "compiler/opt/evolution.h"

#include "compiler/ir/costs.h"

// By a constant, it is often shifts and additions.
enum { MULTIPLICATION_COST = MULTIPLY_CYCLES - 1 };

const Evolution *evolution_of(const Evolutions *evolutions, const Value *value) {
    return ir_note(value, evolutions->mark);
}

static void record(Evolutions *evolutions, Value *value, Evolution evolution) {
    Arena *scratch = &evolutions->at.function->module->scratch;
    ir_annotate(value, evolutions->mark, arena_copy(scratch, &evolution, sizeof evolution));
}

// A loop-invariant value has a step of 0.
static Evolution invariant(const Evolutions *evolutions, Value *value) {
    Value *zero = ir_constant(evolutions->at.function, 0);
    Evolution evolution = {.start = value, .step = zero};
    if (ir_is_constant(value))
        evolution = (Evolution){zero, zero, .offset = value->constant};
    else if (ir_matches(value, IR_ADD, &evolution.offset))
        evolution.start = ir_operand(value, 0);
    return evolution;
}

void evolutions_start(Evolutions *evolutions, Function *function, const Loop *loop) {
    *evolutions = (Evolutions){loop, ir_before(function, loop->preheader->last),
                               .mark = ir_new_mark(function->module)};
    evolutions->at.computed = &evolutions->computed;
    FOR_EACH_PHI (phi, loop->header) {
        const Value *next = ir_incoming(phi, loop->latch);
        bool subtracts = next->operation == IR_SUBTRACT;
        if (next->operation != IR_ADD && !subtracts)
            continue;
        uint32_t own = subtracts || ir_operand(next, 0) == phi ? 0 : 1;
        if (ir_operand(next, own) != phi || !ir_is_invariant(loop, ir_operand(next, 1 - own)))
            continue;
        Evolution evolution = invariant(evolutions, ir_incoming(phi, loop->preheader));
        evolution.step = ir_compute(&evolutions->at, next->operation, ir_constant(function, 0),
                                    ir_operand(next, 1 - own));
        evolution.variable = phi;
        evolution.ratio = 1;
        record(evolutions, phi, evolution);
    }
}

static Evolution combined(const Cursor *at, IrOperation operation, Evolution left,
                          Evolution right) {
    bool is_right_invariant = ir_equals(right.step, 0), is_left_invariant = ir_equals(left.step, 0);
    bool adds_constant = is_right_invariant && ir_equals(right.start, 0);
    return (Evolution){ir_compute(at, operation, left.start, right.start),
                       ir_compute(at, operation, left.step, right.step),
                       operation_evaluate(operation, left.offset, right.offset),
                       is_right_invariant  ? left.variable
                       : is_left_invariant ? right.variable
                                           : NULL,
                       operation_evaluate(operation, left.ratio, right.ratio),
                       MINIMUM(left.cost + right.cost + !adds_constant, UINT8_MAX)};
}

static Evolution scaled(const Cursor *at, IrOperation operation, Evolution of, Value *factor) {
    of.cost += operation == IR_MULTIPLY ? MULTIPLICATION_COST : 1;
    of.step = ir_compute(at, operation, of.step, factor);
    if (ir_is_constant(factor)) {
        of.offset = operation_evaluate(operation, of.offset, factor->constant);
        of.ratio = operation_evaluate(operation, of.ratio, factor->constant);
    } else {
        of.start = ir_compute_constant(at, IR_ADD, of.start, of.offset);
        of.offset = 0;
        of.variable = NULL;
    }
    of.start = ir_compute(at, operation, of.start, factor);
    return of;
}

void evolutions_follow(Evolutions *evolutions, Value *value) {
    IrOperation operation = value->operation;
    if (operation != IR_ADD && operation != IR_SUBTRACT && operation != IR_MULTIPLY &&
        operation != IR_SHIFT_LEFT)
        return;
    Value *left = ir_operand(value, 0), *right = ir_operand(value, 1);
    const Evolution *of_left = evolution_of(evolutions, left),
                    *of_right = evolution_of(evolutions, right);
    if ((!of_left && !of_right) || (!of_left && !ir_is_invariant(evolutions->loop, left)) ||
        (!of_right && !ir_is_invariant(evolutions->loop, right)))
        return;
    if (operation == IR_ADD || operation == IR_SUBTRACT)
        record(evolutions, value,
               combined(&evolutions->at, operation,
                        of_left ? *of_left : invariant(evolutions, left),
                        of_right ? *of_right : invariant(evolutions, right)));
    else if (!of_right)
        record(evolutions, value, scaled(&evolutions->at, operation, *of_left, right));
    else if (!of_left && operation == IR_MULTIPLY)
        record(evolutions, value, scaled(&evolutions->at, operation, *of_right, left));
}
