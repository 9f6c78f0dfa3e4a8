#include <string.h>

#include "compiler/ir/layout.h"
#include "compiler/mips/runtime.h"
#include "compiler/mips/selector.h"

enum { IN_LINE_SIZE = 24 * CORE_WORD }; // a copy up to this size is not worth a call

static Transfer *new_transfer(Selector *selector, const Value *origin) {
    Transfer *transfer = NEW(&selector->routine->arena, Transfer);
    transfer->origin = origin;
    return transfer;
}

static void add_value(Transfer *transfer, Register value, Register place) {
    transfer->values[transfer->count] = value;
    transfer->places[transfer->count++] = (uint8_t)place;
}

// A constant gets a register of its own, which can then be the very one that it is wanted in.
static void pass(Selector *selector, Transfer *transfer, const Value *value, Register place) {
    Register holder = ir_has(value, FLOATS) ? mips_new_register(selector->routine)
                                            : select_value(selector, value);
    if (ir_has(value, FLOATS))
        select_copy(selector, holder, value);
    add_value(transfer, holder, place);
    transfer->clobbers |= REGISTER_BIT(place);
}

static void pass_number(Selector *selector, Transfer *transfer, int32_t number, Register place) {
    pass(selector, transfer, &(Value){IR_CONSTANT, .constant = number}, place);
}

static Transfer *pass_operands(Selector *selector, const Value *value) {
    Transfer *transfer = new_transfer(selector, value);
    uint32_t in_registers =
        MINIMUM(value->operand_count, ir_register_argument_count(selector->module));
    for (uint32_t index = in_registers; index < value->operand_count; index++) {
        Register argument = select_value(selector, ir_operand(value, index));
        int32_t offset = (int32_t)ir_argument_offset(selector->module, index);
        select_emit(selector, mips_store(argument, offset, STACK_POINTER));
    }
    for (uint32_t index = 0; index < in_registers; index++)
        pass(selector, transfer, ir_operand(value, index), FIRST_ARGUMENT + index);
    return transfer;
}

static Register jump_and_link(Selector *selector, Transfer *transfer, Registers clobbers) {
    // The standard convention lets any call change every temporary register.
    transfer->clobbers |= selector->module->is_optimised ? clobbers : selector->routine->usable;
    transfer->clobbers |= REGISTER_BIT(RESULT) | REGISTER_BIT(SCRATCH);
    Register result = mips_new_register(selector->routine);
    select_emit(selector, (Code){MIPS_JAL, .destination = result, .transfer = transfer});
    selector->call_count++;
    return result;
}

static Register call_runtime(Selector *selector, Transfer *transfer, const char *label) {
    transfer->runtime = label;
    return jump_and_link(selector, transfer, RUNTIME_CLOBBERS);
}

static Register system_call(Selector *selector, Transfer *transfer, SystemCall number) {
    transfer->clobbers |= REGISTER_BIT(RESULT);
    select_emit(selector, (Code){MIPS_SYSCALL, .immediate = number, .transfer = transfer});
    return ZERO;
}

// The system call would stop at a zero byte.
static bool is_plain_literal(const Value *string) {
    return string->operation == IR_ADDRESS &&
           !memchr(string->object->name, 0, string->object->size);
}

static Register builtin(Selector *selector, const Value *value) {
    Transfer *transfer = pass_operands(selector, value);
    switch ((CoreBuiltin)value->constant) {
    case CORE_PRINT_INTEGER: return system_call(selector, transfer, SYSTEM_PRINT_INTEGER);
    case CORE_PRINT_BYTE: return system_call(selector, transfer, SYSTEM_PRINT_BYTE);
    case CORE_EXIT: return system_call(selector, transfer, SYSTEM_EXIT_WITH_STATUS);
    case CORE_PRINT_STRING:
        if (!is_plain_literal(ir_operand(value, 0)))
            return call_runtime(selector, transfer, "runtime_print_string");
        selector->block->last->immediate = LITERAL_WITHOUT_LENGTH;
        return system_call(selector, transfer, SYSTEM_PRINT_STRING);
    case CORE_READ_INTEGER:
        pass_number(selector, transfer, (int32_t)value->line, FIRST_ARGUMENT);
        return call_runtime(selector, transfer, "runtime_read_integer");
    case CORE_READ_BYTE: return call_runtime(selector, transfer, "runtime_read_byte");
    case CORE_READ_CHARACTER: return call_runtime(selector, transfer, "runtime_read_character");
    case CORE_READ_LINE: return call_runtime(selector, transfer, "runtime_read_line");
    case CORE_CHARACTER_STRING: return call_runtime(selector, transfer, "runtime_make_string");
    case CORE_CONCATENATE: return call_runtime(selector, transfer, "runtime_concatenate");
    default: return call_runtime(selector, transfer, "runtime_compare");
    }
}

static void copy_or_clear_in_line(Selector *selector, const Value *value) {
    Address to = select_address(selector, ir_operand(value, 0), 0);
    Address from =
        value->operation == IR_COPY ? select_address(selector, ir_operand(value, 1), 0) : to;
    for (int32_t offset = 0; offset < value->constant; offset += CORE_WORD) {
        Register word = value->operation == IR_COPY
                            ? select_immediate(selector, MIPS_LW, from.base, from.offset + offset)
                            : ZERO;
        select_emit(selector, mips_store(word, to.offset + offset, to.base));
    }
}

static Register copy_or_clear(Selector *selector, const Value *value) {
    if (selector->module->is_optimised && value->constant <= IN_LINE_SIZE) {
        copy_or_clear_in_line(selector, value);
        return ZERO;
    }
    Transfer *transfer = pass_operands(selector, value);
    pass_number(selector, transfer, value->constant, FIRST_ARGUMENT + value->operand_count);
    return call_runtime(selector, transfer,
                        value->operation == IR_COPY ? "runtime_copy" : "runtime_clear");
}

// The heap grows at its end, so the address holds even if the room for it has yet to be asked for.
static Register allocate(Selector *selector, const Value *value) {
    const Value *size = ir_operand(value, 0);
    Register address = select_registers(selector, MIPS_ADDU, HEAP_END, HEAP_ROOM);
    if (ir_is_constant(size))
        select_emit(selector, mips_on_immediate(MIPS_ADDIU, HEAP_ROOM, HEAP_ROOM, size->constant));
    else
        select_emit(selector, mips_on_registers(MIPS_ADDU, HEAP_ROOM, HEAP_ROOM,
                                                select_value(selector, size)));
    select_emit(selector, (Code){MIPS_GROW_HEAP, .left = HEAP_ROOM});
    return address;
}

// Constants are left to the code that reports the failure.
static void check(Selector *selector, const Value *value) {
    Code *branch = select_branch(selector, ir_operand(value, 0));
    branch->opcode = mips_opposite(branch->opcode);
    branch->transfer = new_transfer(selector, value);
    for (uint32_t index = 0; index < 2; index++) {
        const Value *shown = ir_operand(value, index + 1);
        if (!ir_is_constant(shown))
            add_value(branch->transfer, select_value(selector, shown), FAILURE_VALUES + index);
    }
}

static void leave(Selector *selector, const Value *value) {
    Transfer *transfer = new_transfer(selector, value);
    if (ir_is_main(selector->routine->function)) {
        system_call(selector, transfer, SYSTEM_EXIT);
        select_emit(selector, (Code){.opcode = MIPS_UNREACHABLE});
        return;
    }
    if (selector->routine->function->has_result)
        pass(selector, transfer, ir_operand(value, 0), RESULT);
    transfer->clobbers = 0;
    select_emit(selector, (Code){MIPS_RETURN, .transfer = transfer});
}

Register select_transfer(Selector *selector, const Value *value) {
    switch (value->operation) {
    case IR_CALL:
        return jump_and_link(selector, pass_operands(selector, value),
                             selector->routine->clobbers[value->call->callee->id]);
    case IR_BUILTIN: return builtin(selector, value);
    case IR_ALLOCATE: return allocate(selector, value);
    case IR_CHECK: check(selector, value); return ZERO;
    case IR_RETURN: leave(selector, value); return ZERO;
    default: return copy_or_clear(selector, value);
    }
}

void select_entry(Selector *selector) {
    Transfer *transfer = new_transfer(selector, NULL);
    select_emit(selector, (Code){MIPS_ENTRY, .transfer = transfer});
    FOR_EACH_INSTRUCTION (value, selector->block->origin) {
        if (value->operation != IR_PARAMETER)
            continue;
        uint32_t index = (uint32_t)value->constant;
        Register *result = &selector->values[value->id].result;
        if (index < ir_register_argument_count(selector->module)) {
            *result = mips_new_register(selector->routine);
            add_value(transfer, *result, FIRST_ARGUMENT + index);
        } else {
            *result = select_immediate(selector, MIPS_LOAD_ARGUMENT, STACK_POINTER,
                                       (int32_t)ir_argument_offset(selector->module, index));
        }
    }
}
