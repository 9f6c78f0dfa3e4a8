// What each instruction does. It is written to be plainly right rather than fast.
#include <string.h>

#include "compiler/am/machine.h"

enum { WORDS_IN_SLICE = 1 << 22 };

static int32_t *on_top(AmMachine *machine, uint32_t depth) {
    return &machine->memory[machine->top - 1 - depth];
}

static void move_words(AmMachine *machine, uint32_t target, uint32_t source, size_t count) {
    memmove(&machine->memory[target], &machine->memory[source], count * sizeof(int32_t));
    machine->words_handled += count;
}

static void clear_words(AmMachine *machine, uint32_t target, size_t count) {
    memset(&machine->memory[target], 0, count * sizeof(int32_t));
    machine->words_handled += count;
}

static uint32_t outer_frame(const AmMachine *machine, int32_t links) {
    uint32_t frame = machine->frame;
    for (; links > 0; links--)
        frame = machine->memory[frame + AM_STATIC_LINK];
    return frame;
}

static uint32_t variable_address(const AmMachine *machine, const AmInstruction *instruction) {
    return outer_frame(machine, instruction->first) + instruction->second;
}

static void jump_if(AmMachine *machine, bool condition) {
    if (condition)
        machine->next = machine->current->first;
}

// In 64 bits nothing overflows, and keeping the low 32 of the result is wrapping around.
static int64_t compute(AmOpcode opcode, int64_t left, int64_t right) {
    switch (opcode) {
    case AM_ADD: return left + right;
    case AM_SUBTRACT: return left - right;
    case AM_MULTIPLY: return left * right;
    case AM_DIVIDE: return left / right;
    case AM_REMAINDER: return left % right;
    case AM_EQUAL: return left == right;
    case AM_NOT_EQUAL: return left != right;
    case AM_LESS: return left < right;
    case AM_LESS_EQUAL: return left <= right;
    case AM_GREATER: return left > right;
    default: return left >= right;
    }
}

static void run_operator(AmMachine *machine, AmOpcode opcode) {
    int32_t right = am_pop(machine), left = am_pop(machine);
    if (right == 0 && opcode == AM_DIVIDE)
        am_fail(machine, (CoreFailure){CORE_FAULT_DIVISION, .first = left});
    else if (right == 0 && opcode == AM_REMAINDER)
        am_fail(machine, (CoreFailure){CORE_FAULT_REMAINDER, .first = left});
    else
        am_push(machine, (int32_t)compute(opcode, left, right));
}

// Adds to the address on top of the stack.
static void advance(AmMachine *machine, int64_t words) {
    *on_top(machine, 0) = (int32_t)(*on_top(machine, 0) + words);
}

static void run_index(AmMachine *machine, int32_t element_words) {
    int32_t index = am_pop(machine), length = am_pop(machine);
    if (index < 0 || index >= length)
        am_fail(machine, (CoreFailure){CORE_FAULT_INDEX, .first = index, .second = length});
    else
        advance(machine, (int64_t)index * element_words);
}

static void run_new_array(AmMachine *machine) {
    int32_t length = am_pop(machine);
    if (length < 1) {
        am_fail(machine, (CoreFailure){CORE_FAULT_ARRAY_SIZE, .first = length});
        return;
    }
    int32_t array = am_allocate(machine, (uint64_t)length + 1, true);
    machine->memory[array] = length;
    am_push(machine, array);
    am_push(machine, 0);
}

static void run_fill(AmMachine *machine) {
    int32_t value = am_pop(machine), index = am_pop(machine);
    int32_t *array = &machine->memory[*on_top(machine, 0)];
    array[++index] = value;
    if (index < array[0])
        am_push(machine, index);
    jump_if(machine, index < array[0]);
}

static bool is_past(int64_t value, int32_t last, int32_t step) {
    return step > 0 ? value > last : value < last;
}

static void run_for(AmMachine *machine, int32_t step) {
    int32_t last = am_pop(machine), first = am_pop(machine);
    machine->memory[*on_top(machine, 0)] = first;
    am_push(machine, last);
    jump_if(machine, is_past(first, last, step));
}

static void run_next(AmMachine *machine, int32_t step) {
    int32_t *counter = &machine->memory[*on_top(machine, 1)];
    int64_t exact = (int64_t)*counter + step;
    *counter = (int32_t)exact;
    jump_if(machine, !is_past(exact, *on_top(machine, 0), step));
}

static void run_call(AmMachine *machine, int32_t links) {
    uint32_t frame = machine->top;
    am_push(machine, outer_frame(machine, links));
    am_push(machine, machine->frame);
    am_push(machine, machine->next);
    machine->frame = frame;
    jump_if(machine, true);
}

// This one test covers every push that the routine makes, and the header of a frame above them.
static void run_enter(AmMachine *machine, uint32_t variables, uint32_t values) {
    if ((uint64_t)machine->top + variables + values + AM_FRAME_HEADER > machine->stack_end)
        am_fail(machine, (CoreFailure){.fault = CORE_FAULT_RECURSION});
    else
        machine->top += variables;
}

static void run_return(AmMachine *machine, uint32_t argument_words) {
    const int32_t *header = &machine->memory[machine->frame];
    machine->top = machine->frame - argument_words;
    machine->next = header[AM_RETURN_ADDRESS];
    machine->frame = header[AM_DYNAMIC_LINK];
}

static void run_instruction(AmMachine *machine, const AmInstruction *instruction) {
    int32_t *memory = machine->memory, operand = instruction->first, value;
    switch (instruction->opcode) {
    case AM_PUSH: return am_push(machine, operand);
    case AM_STRING: return am_push(machine, machine->strings[operand]);
    case AM_DUPLICATE: return am_push(machine, *on_top(machine, 0));
    case AM_TUCK:
        am_push(machine, *on_top(machine, 0));
        *on_top(machine, 1) = *on_top(machine, 2);
        *on_top(machine, 2) = *on_top(machine, 0);
        return;
    case AM_NIP:
        value = am_pop(machine);
        *on_top(machine, 0) = value;
        return;
    case AM_DROP: machine->top--; return;
    case AM_ADDRESS: return am_push(machine, variable_address(machine, instruction));
    case AM_LOAD: return am_push(machine, memory[variable_address(machine, instruction)]);
    case AM_STORE: memory[variable_address(machine, instruction)] = am_pop(machine); return;
    case AM_FETCH: return am_push(machine, memory[am_pop(machine)]);
    case AM_PUT:
        value = am_pop(machine);
        memory[am_pop(machine)] = value;
        return;
    case AM_FETCH_BLOCK:
        value = am_pop(machine);
        move_words(machine, machine->top, value, operand);
        machine->top += operand;
        return;
    case AM_COPY:
        value = am_pop(machine);
        return move_words(machine, am_pop(machine), value, operand);
    case AM_CLEAR: return clear_words(machine, am_pop(machine), operand);
    case AM_FIELD: return advance(machine, operand);
    case AM_INDEX: return run_index(machine, operand);
    case AM_CHECK_NIL:
        if (*on_top(machine, 0) == 0)
            am_fail(machine, (CoreFailure){.fault = CORE_FAULT_NIL});
        return;
    case AM_ELEMENTS: value = (*on_top(machine, 0))++; return am_push(machine, memory[value]);
    case AM_NEW_RECORD: return am_push(machine, am_allocate(machine, operand, true));
    case AM_NEW_ARRAY: return run_new_array(machine);
    case AM_FILL: return run_fill(machine);
    case AM_NEGATE: return am_push(machine, (int32_t)compute(AM_SUBTRACT, 0, am_pop(machine)));
    case AM_NOT: return am_push(machine, am_pop(machine) == 0);
    case AM_ADD ... AM_GREATER_EQUAL: return run_operator(machine, instruction->opcode);
    case AM_JUMP: return jump_if(machine, true);
    case AM_JUMP_IF: return jump_if(machine, am_pop(machine) != 0);
    case AM_JUMP_UNLESS: return jump_if(machine, am_pop(machine) == 0);
    case AM_FOR: return run_for(machine, instruction->second);
    case AM_NEXT: return run_next(machine, instruction->second);
    case AM_CALL: return run_call(machine, instruction->second);
    case AM_ENTER: return run_enter(machine, operand, instruction->second);
    case AM_RETURN: return run_return(machine, operand);
    case AM_RETURN_VALUE:
        value = am_pop(machine);
        run_return(machine, operand);
        return am_push(machine, value);
    case AM_NO_RESULT:
        return am_fail(machine,
                       (CoreFailure){CORE_FAULT_NO_RESULT, .subject = instruction->routine->name});
    case AM_HALT: machine->result.ending = ENDING_EXIT; return;
    case AM_PRINT_INTEGER ... AM_EXIT: return am_run_builtin(machine, instruction->opcode);
    }
}

void am_execute(AmMachine *machine, uint64_t steps) {
    machine->words_handled = 0;
    for (; steps > 0 && !machine->result.ending && !machine->is_waiting &&
           machine->words_handled < WORDS_IN_SLICE;
         steps--) {
        machine->current = &machine->code.instructions.items[machine->next++];
        machine->result.instructions++;
        if (!machine->code.frames || am_guard(machine, machine->current))
            run_instruction(machine, machine->current);
    }
}
