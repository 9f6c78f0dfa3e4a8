// Address folding: moves the constant part of each address into the offset of its load or store.
// Then `t[i]` and `t[i + 1]` have one base register. Once objects are laid out, so do `t[i]` and
// `u[i]`.
#include "compiler/ir/effects.h"
#include "compiler/opt/passes.h"

enum { DEPTH_LIMIT = 8 };

// A value without its constant part. With no cursor, only that constant is wanted.
typedef struct {
    Value *rest;
    int32_t constant;
} SplitValue;

typedef struct {
    const Cursor *at;
    int32_t base_constant; // the part of the constant that is too large for the offset
} Splitter;

static SplitValue split(const Splitter *splitter, Value *value, uint32_t depth, bool is_base);

static SplitValue split_leaf(const Splitter *splitter, Value *value, bool is_base) {
    SplitValue parts = {value, is_base && ir_is_fixed_address(value) ? value->constant : 0};
    if (splitter->at && is_base)
        parts.rest =
            ir_compute_constant(splitter->at, IR_ADD, value,
                                wrapping_subtract(splitter->base_constant, parts.constant));
    return parts;
}

static Value *rebuilt(const Splitter *splitter, Value *value, Value *left, Value *right) {
    if (!splitter->at || (left == value->operands[0] && right == value->operands[1]))
        return value;
    return ir_compute(splitter->at, value->operation, left, right);
}

static SplitValue split_sum(const Splitter *splitter, Value *value, uint32_t depth, bool is_base) {
    SplitValue left = split(splitter, ir_operand(value, 0), depth + 1, is_base);
    SplitValue right = split(splitter, ir_operand(value, 1), depth + 1, false);
    return (SplitValue){rebuilt(splitter, value, left.rest, right.rest),
                        operation_evaluate(value->operation, left.constant, right.constant)};
}

// `a - a / b * b` folds once its two `b` are known to be one value, unless it has been taken apart.
static bool may_be_remainder(const Value *sum) {
    const Value *product = ir_operand(sum, 1);
    return product->operation == IR_MULTIPLY && ir_operand(product, 0)->operation == IR_DIVIDE;
}

// The base of an address is always its leftmost term. An index that is a sum is only taken apart
// if it has no other use, or both forms would have to be computed.
static SplitValue split(const Splitter *splitter, Value *value, uint32_t depth, bool is_base) {
    int32_t constant;
    if (depth == DEPTH_LIMIT)
        return split_leaf(splitter, value, is_base);
    if (ir_matches(value, IR_ADD, &constant)) {
        SplitValue parts = split(splitter, ir_operand(value, 0), depth + 1, is_base);
        return (SplitValue){parts.rest, wrapping_add(parts.constant, constant)};
    }
    if (!is_base && (ir_matches(value, IR_SHIFT_LEFT, &constant) ||
                     ir_matches(value, IR_MULTIPLY, &constant))) {
        SplitValue parts = split(splitter, ir_operand(value, 0), depth + 1, false);
        return (SplitValue){rebuilt(splitter, value, parts.rest, value->operands[1]),
                            operation_evaluate(value->operation, parts.constant, constant)};
    }
    if (is_base ? value->operation == IR_ADD
                : (value->operation == IR_ADD || value->operation == IR_SUBTRACT) &&
                      value->use_count <= 1 && !may_be_remainder(value))
        return split_sum(splitter, value, depth, is_base);
    return split_leaf(splitter, value, is_base);
}

static bool rebase(Function *function, Value *access) {
    Value *address = ir_operand(access, 0);
    int32_t constant = split(&(Splitter){0}, address, 0, true).constant;
    int32_t whole = wrapping_add(constant, access->constant);
    int32_t offset = function->module->is_laid_out ? (int16_t)whole : whole;
    if (offset == access->constant && (constant == 0 || function->module->is_laid_out))
        return false;
    Cursor at = ir_before(function, access);
    access->operands[0] =
        split(&(Splitter){&at, wrapping_subtract(whole, offset)}, address, 0, true).rest;
    access->constant = offset;
    return true;
}

bool pass_addresses(Function *function) {
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (ir_is_access(value))
                has_changed |= rebase(function, value);
    return has_changed;
}
