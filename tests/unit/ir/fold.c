// Folding against brute force: `(x INNER a) OUTER b`, in every arrangement, keeps its value.
#include "compiler/ir/fold.h"

#include "tests/unit/ir/support.h"

static const char TWO_PARAMETERS[] =
    "function f.0 parameters 2\nb0:\n%x = parameter 0\n%y = parameter 1\nreturn 0";

// Clears `*is_known` if some step has no defined result.
static int32_t evaluate(const Value *value, const int32_t *parameters, bool *is_known) {
    if (!ir_is_binary(value))
        return ir_is_constant(value) ? value->constant : parameters[value->constant];
    int32_t left = evaluate(ir_operand(value, 0), parameters, is_known);
    int32_t right = evaluate(ir_operand(value, 1), parameters, is_known);
    *is_known &= is_defined(value->operation, left, right);
    return operation_evaluate(value->operation, left, right);
}

static bool agree(const Value *plain, const Value *folded) {
    for (size_t x = 0; x < COUNT_OF(EDGES); x++)
        for (size_t y = 0; y < COUNT_OF(EDGES); y += 5) {
            bool is_known = true, stays_known = true;
            int32_t parameters[] = {EDGES[x], EDGES[y]};
            int32_t expected = evaluate(plain, parameters, &is_known);
            if (is_known &&
                (evaluate(folded, parameters, &stays_known) != expected || !stays_known))
                return false;
        }
    return true;
}

static bool may_be_written(IrOperation operation, const Value *right) {
    return !is_shift(operation) ||
           (ir_is_constant(right) && is_defined(operation, 0, right->constant));
}

// Gives the number of expressions that were folded.
static uint32_t try_outer(const Cursor *at, Value *inner, const Values *leaves) {
    uint32_t count = 0;
    for (IrOperation outer = 0; outer < IR_OPERATION_COUNT; outer++)
        for (uint32_t index = 0; is_binary_operation(outer) && index < 2 * leaves->count; index++) {
            Value *leaf = leaves->items[index / 2], *sides[] = {inner, leaf, inner};
            Value *left = sides[index % 2], *right = sides[index % 2 + 1];
            Value *folded = may_be_written(outer, right) ? ir_fold(at, outer, left, right) : NULL;
            if (folded && !agree(ir_emit(at, outer, left, right), folded))
                cr_assert_fail("%s of %s with %d, and %d", ir_operations[outer].name,
                               ir_operations[inner->operation].name, ir_operand(inner, 1)->constant,
                               leaf->constant);
            count += folded != NULL;
        }
    return count;
}

Test(ir_fold, folding_keeps_every_value) {
    Context *context = &(Context){0};
    uint32_t count = 0;
    for (IrOperation inner = 0; inner < IR_OPERATION_COUNT; inner++) {
        Module module = {.arena.context = context, .scratch.context = context};
        Function *function = read_or_fail(&module, TWO_PARAMETERS);
        Cursor at = ir_before(function, function->blocks.items[0]->last);
        Value *x = at.block->first;
        Values leaves = {0};
        vector_push(&module.arena, &leaves, x);
        vector_push(&module.arena, &leaves, x->next);
        for (size_t index = 0; index < COUNT_OF(EDGES); index++)
            vector_push(&module.arena, &leaves, ir_constant(function, EDGES[index]));
        FOR_EACH (leaf, &leaves) {
            if (is_binary_operation(inner) && may_be_written(inner, *leaf))
                count += try_outer(&at, ir_emit(&at, inner, x, *leaf), &leaves);
            if (inner == IR_SUBTRACT)
                count += try_outer(&at, ir_emit(&at, inner, *leaf, x), &leaves);
        }
        ir_module_release(&module);
    }
    cr_expect_gt(count, 10000);
}

Test(ir_fold, the_simplest_form_is_found) {
    Context *context = &(Context){0};
    Module module = {.arena.context = context, .scratch.context = context};
    Function *function = read_or_fail(&module, TWO_PARAMETERS);
    Cursor at = ir_before(function, function->blocks.items[0]->last);
    Value *x = at.block->first, *y = x->next;
    cr_expect_eq(ir_compute_constant(&at, IR_SUBTRACT, ir_compute_constant(&at, IR_ADD, x, 3), 3),
                 x);
    cr_expect_eq(ir_compute(&at, IR_SUBTRACT, ir_compute(&at, IR_ADD, x, y), y), x);
    cr_expect_eq(ir_compute_constant(&at, IR_MULTIPLY, x, 8)->operation, IR_SHIFT_LEFT);
    cr_expect(ir_equals(ir_compute_constant(&at, IR_LESS_EQUAL, x, INT32_MAX), 1));
    Value *raised =
        ir_compute_constant(&at, IR_ADD, ir_compute_constant(&at, IR_REMAINDER, x, 8), 8);
    cr_expect_eq(ir_operand(ir_compute_constant(&at, IR_AND, raised, 7), 0), x);
    cr_expect_eq(ir_operand(ir_compute_constant(&at, IR_AND, raised, 15), 0), raised);
    Value *less = ir_compute(&at, IR_LESS, x, y);
    cr_expect_eq(ir_compute_constant(&at, IR_EQUAL, less, 0)->operation, IR_GREATER_EQUAL);
    cr_expect_null(ir_fold(&at, IR_LESS, x, ir_compute_constant(&at, IR_ADD, x, 1)));
    ir_module_release(&module);
}
