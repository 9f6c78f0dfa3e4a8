// The order of the steps, and the instructions that the back end takes in one form only.
#include "compiler/ir/normalise.h"

#include "base/messages.h"
#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"
#include "compiler/ir/read.h"

enum {
    SMALL_BLOCK = 8 * CORE_WORD, // the runtime copies and clears only larger ones
    ALLOCATION_LIMIT = (CORE_LENGTH_LIMIT + 1) * CORE_WORD,
    LOOP_DEPTH_LIMIT = 2 * CORE_NESTING_LIMIT,
};

Value *ir_new_slot(Function *function) {
    IrObject *slot = ir_add_object(function->module, OBJECT_STACK, function, "slot", CORE_WORD);
    return ir_floating(function, IR_ADDRESS, slot, 0);
}

static Value *with_constant(const Cursor *at, IrOperation operation, Value *left, int32_t right) {
    return ir_emit(at, operation, left, ir_constant(at->function, right));
}

static void compare_condition(const Cursor *at, Value *user) {
    Value *condition = ir_operand(user, 0);
    if (!ir_has(condition, COMPARES) && !(user->operation == IR_CHECK && ir_is_constant(condition)))
        user->operands[0] = with_constant(at, IR_NOT_EQUAL, condition, 0);
}

static void lower_check(const Cursor *at, Value *check) {
    CoreFault fault = check->constant;
    bool is_optional = fault <= CORE_FAULT_REMAINDER || fault == CORE_FAULT_RECURSION;
    if (is_optional && !at->function->module->has_checks)
        return ir_remove(check);
    while (check->operand_count < (uint32_t)ir_operations[IR_CHECK].operand_count)
        ir_add_operand(at->function, check, ir_constant(at->function, 0));
    if (!check->text && fault == CORE_FAULT_NO_RESULT)
        check->text = at->function->name;
    else if (!check->text && fault <= CORE_FAULT_NIL)
        check->text = "?";
    compare_condition(at, check);
}

static void lower_allocation(const Cursor *at, Value *allocation) {
    Value *size = ir_operand(allocation, 0);
    at->function->module->uses_heap = true;
    if (ir_is_constant(size) && (uint32_t)size->constant <= ALLOCATION_LIMIT) {
        allocation->operands[0] =
            ir_constant(at->function, (size->constant + CORE_WORD - 1) & -CORE_WORD);
        return;
    }
    ir_emit_check(at, with_constant(at, IR_BELOW_EQUAL, size, ALLOCATION_LIMIT), CORE_FAULT_MEMORY,
                  NULL, NULL);
    allocation->operands[0] =
        with_constant(at, IR_AND, with_constant(at, IR_ADD, size, CORE_WORD - 1), -CORE_WORD);
}

static void lower_builtin(const Cursor *at, Value *call, IrObject *memory) {
    Value *first = call->operand_count ? ir_operand(call, 0) : NULL;
    CoreBuiltin builtin = call->constant;
    // A string may be one that the program has built with stores.
    bool reads_memory = builtin == CORE_PRINT_STRING || builtin == CORE_CONCATENATE ||
                        builtin == CORE_COMPARE_STRINGS || builtin == CORE_FIRST_BYTE ||
                        builtin == CORE_SUBSTRING;
    call->object = reads_memory ? memory : NULL;
    at->function->module->uses_heap |= builtin == CORE_READ_LINE ||
                                       builtin == CORE_CHARACTER_STRING ||
                                       builtin == CORE_CONCATENATE || builtin == CORE_SUBSTRING;
    if (builtin == CORE_STRING_SIZE) {
        ir_replace(call, ir_emit_load(at, memory, first, -CORE_WORD));
    } else if (builtin == CORE_TO_CHARACTER) {
        ir_emit_check(at, with_constant(at, IR_BELOW, first, UINT8_MAX + 1), CORE_FAULT_CHARACTER,
                      first, NULL);
        ir_replace(call, first);
    } else if (builtin == CORE_TO_SIZE) {
        ir_emit_check(at, with_constant(at, IR_GREATER_EQUAL, first, 0), CORE_FAULT_NEGATIVE_SIZE,
                      first, NULL);
        ir_replace(call, first);
    } else if (builtin == CORE_CHARACTER_STRING) {
        call->operands[0] = with_constant(at, IR_AND, first, UINT8_MAX);
    }
}

static void lower_block_access(const Cursor *at, Value *access, IrObject *memory) {
    access->object = memory;
    if (access->operation == IR_COPY)
        access->source = memory;
    if (access->constant > SMALL_BLOCK)
        return;
    for (int32_t offset = 0; offset < access->constant; offset += CORE_WORD) {
        Value *word = access->operation == IR_COPY
                          ? ir_emit_load(at, memory, ir_operand(access, 1), offset)
                          : ir_constant(at->function, 0);
        ir_emit_store(at, memory, ir_operand(access, 0), offset, word);
    }
    ir_remove(access);
}

static bool ends_the_run(const Value *value) {
    return value && ((value->operation == IR_CHECK && ir_equals(ir_operand(value, 0), 0)) ||
                     (value->operation == IR_BUILTIN && value->constant == CORE_EXIT));
}

static void lower_return(const Cursor *at, Value *value) {
    if (value->operand_count == 0)
        ir_add_operand(at->function, value, ir_constant(at->function, 0));
    at->function->has_result |= !ir_is_main(at->function) && !ir_equals(ir_operand(value, 0), 0);
}

static void lower(const Cursor *at, Value *value, IrObject *memory) {
    switch (value->operation) {
    case IR_DIVIDE_NATURAL: value->operation = IR_DIVIDE; return;
    case IR_REMAINDER_NATURAL: value->operation = IR_REMAINDER; return;
    case IR_LENGTH:
        return ir_replace(value, ir_emit_load(at, memory, ir_operand(value, 0), value->constant));
    case IR_COPY:
    case IR_CLEAR: return lower_block_access(at, value, memory);
    case IR_ALLOCATE: return lower_allocation(at, value);
    case IR_BUILTIN: return lower_builtin(at, value, memory);
    case IR_CHECK: return lower_check(at, value);
    case IR_STATEMENT: return ir_remove(value);
    case IR_SELECT:
    case IR_BRANCH: return compare_condition(at, value);
    case IR_RETURN: return lower_return(at, value);
    case IR_UNREACHABLE:
        if (!ends_the_run(value->previous))
            ir_emit_check(at, ir_constant(at->function, 0), CORE_FAULT_UNREACHABLE, NULL, NULL);
        return;
    default: return;
    }
}

static void lower_instructions(Function *function, IrObject *memory) {
    FOR_EACH (block, &function->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            Cursor at = ir_before(function, value);
            lower(&at, value, memory);
        }
    }
}

// A function that only returns 0 must still do so for a caller that looks at its result.
static void note_wanted_results(Function *function) {
    ir_count_uses(function);
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_CALL && value->use_count > 0)
                value->call->callee->has_result = true;
}

static bool check_loop_depth(const Function *function, const Source *source,
                             Diagnostics *diagnostics) {
    FOR_EACH (loop, &function->loops) {
        if ((*loop)->depth > LOOP_DEPTH_LIMIT) {
            report_error(diagnostics, source_line(source, (*loop)->header->last->line), "limit",
                         "loops are nested more than %d deep here", LOOP_DEPTH_LIMIT);
            return false;
        }
    }
    return true;
}

bool ir_normalise(Module *module, const Source *source, Diagnostics *diagnostics) {
    module->is_imported = true;
    IrObject *memory = ir_add_object(module, OBJECT_HEAP, NULL, "memory", 0);
    uint32_t oversize_line = ir_place_variables(module, memory);
    if (oversize_line) {
        report_error(diagnostics, source_line(source, oversize_line), "limit",
                     "the variables here take more than %d MiB", IR_DATA_LIMIT >> 20);
        return false;
    }
    bool fits = true;
    FOR_EACH (function, &module->functions) {
        lower_instructions(*function, memory);
        ir_normalise_flow(*function);
        note_wanted_results(*function);
        fits = fits && check_loop_depth(*function, source, diagnostics);
        arena_reset(&module->scratch);
    }
    ir_infer_objects(module, memory);
    arena_reset(&module->scratch);
    return fits;
}
