// If the constant factor is a sum or a difference of two powers of two, a multiplication becomes
// two shifts and one addition or subtraction.
#include "compiler/ir/costs.h"
#include "compiler/opt/passes.h"

_Static_assert(MULTIPLY_CYCLES > 3, "three instructions must be faster than a multiplication");

static Value *shifted(const Cursor *at, Value *value, uint32_t power) {
    return ir_compute_constant(at, IR_SHIFT_LEFT, value, __builtin_ctz(power));
}

static Value *product(const Cursor *at, Value *value, uint32_t factor) {
    uint32_t lowest = factor & -factor;
    if (is_power_of_two(-factor))
        return ir_compute(at, IR_SUBTRACT, ir_constant(at->function, 0),
                          shifted(at, value, -factor));
    bool adds = is_power_of_two(factor - lowest), is_negative = is_power_of_two(lowest - factor);
    if (!adds && !is_negative && !is_power_of_two(factor + lowest))
        return NULL;
    Value *small = shifted(at, value, lowest);
    if (adds)
        return ir_compute(at, IR_ADD, shifted(at, value, factor - lowest), small);
    if (is_negative)
        return ir_compute(at, IR_SUBTRACT, small, shifted(at, value, lowest - factor));
    return ir_compute(at, IR_SUBTRACT, shifted(at, value, factor + lowest), small);
}

bool pass_multiplication(Function *function) {
    bool has_changed = false;
    int32_t factor;
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            if (!ir_matches(value, IR_MULTIPLY, &factor) || factor == 0)
                continue;
            Cursor at = ir_before(function, value);
            Value *result = product(&at, ir_operand(value, 0), (uint32_t)factor);
            if (result)
                ir_replace(value, result);
            has_changed |= result != NULL;
        }
    }
    return has_changed;
}
