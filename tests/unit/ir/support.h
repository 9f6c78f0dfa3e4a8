// What the tests of the IR share.
#pragma once

#include <criterion/criterion.h>

#include "compiler/ir/read.h"

// Reads IR that must be well written, and gives its first function. The caller releases the module.
static inline Function *read_or_fail(Module *module, const char *text) {
    Diagnostics diagnostics = {.arena.context = module->arena.context};
    bool is_read = ir_read(source_from_text(&module->arena, "test.ir", text), module, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    cr_assert(is_read);
    return module->functions.items[0];
}

// The numbers on which arithmetic goes wrong, and their neighbours.
static const int32_t EDGES[] = {
    INT32_MIN, INT32_MIN + 1, -65536,        -8,       -7, -2, -1, 0, 1, 2, 3, 7, 8, 31,
    46341,     1 << 30,       INT32_MAX - 1, INT32_MAX};

static inline bool is_binary_operation(IrOperation operation) {
    return operation_has(operation, PURE) && ir_operations[operation].operand_count == 2;
}

static inline bool is_shift(IrOperation operation) {
    return operation >= IR_SHIFT_LEFT && operation <= IR_SHIFT_RIGHT_UNSIGNED;
}

// Whether the IR says what the result is.
static inline bool is_defined(IrOperation operation, int32_t left, int32_t right) {
    if (operation == IR_DIVIDE_NATURAL || operation == IR_REMAINDER_NATURAL)
        return left >= 0 && right > 0;
    if (is_shift(operation))
        return right >= 0 && right < 32;
    return right != 0 || (operation != IR_DIVIDE && operation != IR_REMAINDER);
}
