#include <string.h>

#include "compiler/ir/layout.h"
#include "compiler/mips/runtime.h"
#include "compiler/mips/selector.h"

enum { IN_LINE_SIZE = 24 * CORE_WORD }; // a copy up to this size is not worth a call

static FixedRegisters *new_fixed_registers(Selector *selector, const Value *origin) {
    FixedRegisters *fixed = NEW(&selector->routine->arena, FixedRegisters);
    fixed->origin = origin;
    return fixed;
}

static void add_value(FixedRegisters *fixed, Register value, Register place) {
    fixed->values[fixed->count] = value;
    fixed->places[fixed->count++] = (uint8_t)place;
}

// A constant gets its own virtual register, which can then be allocated where the call wants it.
static void pass(Selector *selector, FixedRegisters *fixed, const Value *value, Register place) {
    Register holder = ir_has(value, FLOATING) ? mips_new_register(selector->routine)
                                              : select_value(selector, value);
    if (ir_has(value, FLOATING))
        select_copy(selector, holder, value);
    add_value(fixed, holder, place);
    fixed->clobbers |= REGISTER_BIT(place);
}

static void pass_number(Selector *selector, FixedRegisters *fixed, int32_t number, Register place) {
    pass(selector, fixed, &(Value){IR_CONSTANT, .constant = number}, place);
}

static FixedRegisters *pass_operands(Selector *selector, const Value *value) {
    FixedRegisters *fixed = new_fixed_registers(selector, value);
    uint32_t in_registers =
        MINIMUM(value->operand_count, ir_register_argument_count(selector->module));
    for (uint32_t index = in_registers; index < value->operand_count; index++) {
        Register argument = select_value(selector, ir_operand(value, index));
        int32_t offset = (int32_t)ir_argument_offset(selector->module, index);
        select_emit(selector, mips_store(argument, offset, STACK_POINTER));
    }
    for (uint32_t index = 0; index < in_registers; index++)
        pass(selector, fixed, ir_operand(value, index), FIRST_ARGUMENT + index);
    return fixed;
}

static Register jump_and_link(Selector *selector, FixedRegisters *fixed, RegisterSet clobbers) {
    // The standard convention lets any call change every temporary register.
    fixed->clobbers |= selector->module->is_optimised ? clobbers : selector->routine->usable;
    fixed->clobbers |= REGISTER_BIT(RESULT) | REGISTER_BIT(SCRATCH);
    Register result = mips_new_register(selector->routine);
    select_emit(selector, (MipsCode){MIPS_JAL, .destination = result, .fixed = fixed});
    selector->call_count++;
    return result;
}

static Register call_runtime(Selector *selector, FixedRegisters *fixed, const char *label) {
    fixed->runtime = label;
    return jump_and_link(selector, fixed, RUNTIME_CLOBBERS);
}

static Register system_call(Selector *selector, FixedRegisters *fixed, SystemCallNumber number) {
    fixed->clobbers |= REGISTER_BIT(RESULT);
    select_emit(selector, (MipsCode){MIPS_SYSCALL, .immediate = number, .fixed = fixed});
    return ZERO;
}

// The system call would stop at a zero byte.
static bool is_plain_literal(const Value *string) {
    return string->operation == IR_ADDRESS &&
           !memchr(string->object->name, 0, string->object->size);
}

static Register builtin(Selector *selector, const Value *value) {
    FixedRegisters *fixed = pass_operands(selector, value);
    switch ((CoreBuiltin)value->constant) {
    case CORE_PRINT_INTEGER: return system_call(selector, fixed, SYSTEM_PRINT_INTEGER);
    case CORE_PRINT_BYTE: return system_call(selector, fixed, SYSTEM_PRINT_BYTE);
    case CORE_EXIT: return system_call(selector, fixed, SYSTEM_EXIT_WITH_STATUS);
    case CORE_PRINT_STRING:
        if (!is_plain_literal(ir_operand(value, 0)))
            return call_runtime(selector, fixed, "runtime_print_string");
        selector->block->last->immediate = LITERAL_WITHOUT_LENGTH;
        return system_call(selector, fixed, SYSTEM_PRINT_STRING);
    case CORE_READ_INTEGER:
        pass_number(selector, fixed, (int32_t)value->line, FIRST_ARGUMENT);
        return call_runtime(selector, fixed, "runtime_read_integer");
    case CORE_READ_BYTE: return call_runtime(selector, fixed, "runtime_read_byte");
    case CORE_READ_CHARACTER: return call_runtime(selector, fixed, "runtime_read_character");
    case CORE_READ_LINE: return call_runtime(selector, fixed, "runtime_read_line");
    case CORE_CHARACTER_STRING: return call_runtime(selector, fixed, "runtime_make_string");
    case CORE_CONCATENATE: return call_runtime(selector, fixed, "runtime_concatenate");
    case CORE_FIRST_BYTE: return call_runtime(selector, fixed, "runtime_first_byte");
    case CORE_SUBSTRING:
        pass_number(selector, fixed, (int32_t)value->line, FIRST_ARGUMENT + value->operand_count);
        return call_runtime(selector, fixed, "runtime_substring");
    default: return call_runtime(selector, fixed, "runtime_compare");
    }
}

// Each word is loaded one step ahead, so that its store need not wait. That is safe, since the two
// sides of a copy are the same or apart.
static void copy_or_clear_in_line(Selector *selector, const Value *value) {
    bool copies = value->operation == IR_COPY;
    BaseAndOffset to = select_address(selector, ir_operand(value, 0), 0);
    BaseAndOffset from = copies ? select_address(selector, ir_operand(value, 1), 0) : to;
    Register next = copies && value->constant > 0 ? select_load(selector, from, value) : ZERO;
    for (int32_t offset = 0; offset < value->constant; offset += CORE_WORD) {
        Register word = next;
        from.offset += CORE_WORD;
        if (copies && offset + CORE_WORD < value->constant)
            next = select_load(selector, from, value);
        select_emit(selector, mips_store(word, to.offset + offset, to.base))->access = value;
    }
}

static Register copy_or_clear(Selector *selector, const Value *value) {
    if (selector->module->is_optimised && value->constant <= IN_LINE_SIZE) {
        copy_or_clear_in_line(selector, value);
        return ZERO;
    }
    FixedRegisters *fixed = pass_operands(selector, value);
    pass_number(selector, fixed, value->constant, FIRST_ARGUMENT + value->operand_count);
    return call_runtime(selector, fixed,
                        value->operation == IR_COPY ? "runtime_copy" : "runtime_clear");
}

Register select_runtime_call(Selector *selector, const Value *origin, const char *label,
                             Register argument) {
    FixedRegisters *fixed = new_fixed_registers(selector, origin);
    add_value(fixed, argument, FIRST_ARGUMENT);
    return call_runtime(selector, fixed, label);
}

// Constants are left to the code that reports the failure.
static void check(Selector *selector, const Value *value) {
    MipsCode *branch = select_branch(selector, ir_operand(value, 0));
    branch->opcode = mips_opposite(branch->opcode);
    branch->fixed = new_fixed_registers(selector, value);
    for (uint32_t index = 0; index < 2; index++) {
        const Value *shown = ir_operand(value, index + 1);
        if (!ir_is_constant(shown))
            add_value(branch->fixed, select_value(selector, shown), FAILURE_VALUES + index);
    }
}

static void select_return(Selector *selector, const Value *value) {
    FixedRegisters *fixed = new_fixed_registers(selector, value);
    if (ir_is_main(selector->routine->function)) {
        system_call(selector, fixed, SYSTEM_EXIT);
        select_emit(selector, (MipsCode){.opcode = MIPS_UNREACHABLE});
        return;
    }
    if (selector->routine->function->has_result)
        pass(selector, fixed, ir_operand(value, 0), RESULT);
    fixed->clobbers = 0;
    select_emit(selector, (MipsCode){MIPS_RETURN, .left = RETURN_ADDRESS, .fixed = fixed});
}

Register select_call_like(Selector *selector, const Value *value) {
    switch (value->operation) {
    case IR_CALL:
        return jump_and_link(selector, pass_operands(selector, value),
                             selector->routine->clobbers[value->call->callee->id]);
    case IR_BUILTIN: return builtin(selector, value);
    case IR_ALLOCATE: return select_allocation(selector, value);
    case IR_CHECK: check(selector, value); return ZERO;
    case IR_RETURN: select_return(selector, value); return ZERO;
    default: return copy_or_clear(selector, value);
    }
}

void select_entry(Selector *selector) {
    FixedRegisters *fixed = new_fixed_registers(selector, NULL);
    select_emit(selector, (MipsCode){MIPS_ENTRY, .fixed = fixed});
    FOR_EACH_INSTRUCTION (value, selector->block->origin) {
        if (value->operation != IR_PARAMETER)
            continue;
        uint32_t index = (uint32_t)value->constant;
        Register *result = &selector->values[value->id].result;
        if (index < ir_register_argument_count(selector->module)) {
            *result = mips_new_register(selector->routine);
            add_value(fixed, *result, FIRST_ARGUMENT + index);
        } else {
            *result = select_immediate(selector, MIPS_LOAD_ARGUMENT, STACK_POINTER,
                                       (int32_t)ir_argument_offset(selector->module, index));
        }
    }
}
