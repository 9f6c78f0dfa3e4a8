// Code that was read may compute any address. So each of its instructions is examined before it
// runs, and the interpreter can stay as plain as it is for the code that we generate.
#include <string.h>

#include "compiler/am/machine.h"

static int64_t from_top(const AmMachine *machine, uint32_t depth) {
    return machine->memory[machine->top - 1 - depth];
}

static bool refuse(AmMachine *machine, int64_t address) {
    am_fail(machine, (CoreFailure){CORE_FAULT_ADDRESS, .first = (int32_t)address});
    return false;
}

static bool may_read(AmMachine *machine, int64_t address, int64_t count) {
    uint32_t end = address < machine->stack_end ? machine->top : machine->heap_top;
    return (address >= AM_MAIN_FRAME && address + count <= end) || refuse(machine, address);
}

static bool may_write(AmMachine *machine, int64_t address, int64_t count) {
    if (!may_read(machine, address, count))
        return false;
    int64_t end = MINIMUM(address + count, machine->stack_end);
    for (int64_t frame = MAXIMUM(address - (AM_FRAME_HEADER - 1), 0); frame < end; frame++)
        if (bitset_has(machine->frame_starts, (uint32_t)frame))
            return refuse(machine, MAXIMUM(frame, address));
    return true;
}

static bool is_string(AmMachine *machine, int64_t address) {
    return may_read(machine, address, 1) &&
           may_read(machine, address,
                    1 + ((int64_t)(uint32_t)machine->memory[address] + CORE_WORD - 1) / CORE_WORD);
}

static void clear_variables(AmMachine *machine, uint32_t count) {
    if ((uint64_t)machine->top + count <= machine->stack_end)
        memset(&machine->memory[machine->top], 0, count * sizeof(int32_t));
    machine->words_handled += count;
}

bool am_guard(AmMachine *machine, const AmInstruction *instruction) {
    int32_t count = instruction->first;
    switch (instruction->opcode) {
    case AM_FETCH:
    case AM_ELEMENTS: return may_read(machine, from_top(machine, 0), 1);
    case AM_FETCH_BLOCK: return may_read(machine, from_top(machine, 0), count);
    case AM_PUT:
    case AM_NEXT: return may_write(machine, from_top(machine, 1), 1);
    case AM_FOR: return may_write(machine, from_top(machine, 2), 1);
    case AM_CLEAR: return may_write(machine, from_top(machine, 0), count);
    case AM_COPY:
        return may_read(machine, from_top(machine, 0), count) &&
               may_write(machine, from_top(machine, 1), count);
    case AM_FILL:
        return may_read(machine, from_top(machine, 2), 1) &&
               may_write(machine, from_top(machine, 2) + 1 + from_top(machine, 1), 1);
    case AM_PRINT_STRING:
    case AM_FIRST_BYTE:
    case AM_STRING_SIZE: return is_string(machine, from_top(machine, 0));
    case AM_SUBSTRING: return is_string(machine, from_top(machine, 2));
    case AM_CONCATENATE:
    case AM_COMPARE_STRINGS:
        return is_string(machine, from_top(machine, 1)) && is_string(machine, from_top(machine, 0));
    case AM_ENTER:
        bitset_add(machine->frame_starts, machine->frame);
        clear_variables(machine, (uint32_t)count);
        return true;
    case AM_RETURN:
    case AM_RETURN_VALUE: bitset_remove(machine->frame_starts, machine->frame); return true;
    default: return true;
    }
}
