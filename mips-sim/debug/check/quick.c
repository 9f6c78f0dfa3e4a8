// The checker's fast path: one loop runs and checks the instructions that need no warning. Like the
// interpreter, it takes their meaning from meaning.h and stops before anything unusual;
// `checker_examine` and `machine_step` remain the reference.
#include "mips-sim/debug/check/checker.h"
#include "mips-sim/machine/meaning.h"

// It never leaves `checker_run_quickly`, so the compiler keeps it in registers.
typedef struct {
    RunChecker *checker;
    Machine *machine;
    const CheckPlan *plan;
    uint32_t pc;
    Cost fuel;
} Cursor;

ALWAYS_INLINE bool is_clear(const Cursor *cursor) {
    return !((cursor->plan->used | cursor->plan->carried) & cursor->checker->undefined);
}

ALWAYS_INLINE void note_result(const Cursor *cursor, Pointer pointer) {
    RunChecker *checker = cursor->checker;
    checker->undefined &= ~cursor->plan->written;
    checker->pointers[cursor->plan->destination] = pointer;
    checker->writers[cursor->plan->destination] = (Writer){cursor->pc, checker->depth};
}

ALWAYS_INLINE bool go_on(Cursor *cursor) {
    cursor->fuel -= cost_of(&cursor->plan->instruction);
    cursor->plan++;
    cursor->pc += 4;
    return true;
}

ALWAYS_INLINE bool go_to(Cursor *cursor, uint32_t address) {
    cursor->fuel -= cost_of(&cursor->plan->instruction);
    cursor->plan = &cursor->checker->plans[code_index(&cursor->machine->code, address)];
    cursor->pc = address;
    return cursor->fuel >= 0;
}

ALWAYS_INLINE bool divides_by_zero(IsaOpcode opcode, const Registers *registers,
                                   const Operands *operands) {
    return (opcode == ISA_DIV || opcode == ISA_DIVU) && registers->general[operands->t] == 0;
}

ALWAYS_INLINE bool finish_computation(Cursor *cursor) {
    note_result(cursor, checker_pointer_made(cursor->checker, cursor->plan));
    return go_on(cursor);
}

ALWAYS_INLINE bool is_plain_access(const Cursor *cursor, uint32_t last_address, AccessKind kind) {
    const RunChecker *checker = cursor->checker;
    Pointer pointer = cursor->plan->named + checker->pointers[cursor->plan->instruction.operands.s];
    return is_clear(cursor) && !objects_overrun(&checker->objects, pointer, last_address, kind);
}

// Saving and restoring an unset register is common, so it is examined without leaving the loop.
ALWAYS_INLINE void examine_closely(const Cursor *cursor) {
    cursor->machine->state.registers.pc = cursor->pc;
    checker_examine(cursor->checker, &cursor->plan->instruction);
}

ALWAYS_INLINE void check_load(const Cursor *cursor, uint32_t address) {
    ByteState state = shadow_at(&cursor->checker->shadow, address);
    bool has_value = state == BYTE_WRITTEN || (state == BYTE_UNTOUCHED &&
                                               address < cursor->machine->state.system.heap.start);
    if (__builtin_expect(has_value && is_plain_access(cursor, address, ACCESS_READ), true))
        note_result(cursor, 0);
    else
        examine_closely(cursor);
}

ALWAYS_INLINE void check_store(const Cursor *cursor, uint32_t address, uint32_t size) {
    bool is_plain = is_plain_access(cursor, address + size - 1, ACCESS_WRITE) &&
                    !checker_is_below_stack(cursor->checker, address);
    if (__builtin_expect(is_plain, true))
        checker_note_store(cursor->checker, address, size, BYTE_WRITTEN);
    else
        examine_closely(cursor);
}

ALWAYS_INLINE bool change_routine(Cursor *cursor, uint32_t target) {
    RunChecker *checker = cursor->checker;
    checker->jump = cursor->pc;
    cursor->machine->state.registers.pc = target;
    calls_follow_jump(checker);
    return go_to(cursor, target);
}

ALWAYS_INLINE bool call(Cursor *cursor) {
    CallStack *calls = &cursor->machine->calls;
    if (calls->top == calls->limit)
        return false;
    *calls->top++ = cursor->machine->state.registers.general[ISA_RA] = cursor->pc + 4;
    note_result(cursor, 0);
    return change_routine(cursor, cursor->plan->instruction.operands.constant);
}

ALWAYS_INLINE bool return_from_call(Cursor *cursor) {
    Machine *machine = cursor->machine;
    uint32_t target = machine->state.registers.general[cursor->plan->instruction.operands.s];
    if (!is_clear(cursor) || machine->calls.top[-1] != target ||
        code_index(&machine->code, target) >= machine->code.count)
        return false;
    machine->calls.top--;
    return change_routine(cursor, target);
}

// False if the loop has to stop: either nothing was done, or the fuel has run out.
ALWAYS_INLINE bool run_one(Cursor *cursor) {
    Registers *registers = &cursor->machine->state.registers;
    const AddressSpace *space = &cursor->machine->space;
    const Operands *operands = &cursor->plan->instruction.operands;
    uint32_t address;
    uint8_t *memory;
    switch (cursor->plan->quick_opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id:                                                                                 \
        return is_clear(cursor) && !divides_by_zero(ISA_##id, registers, operands) &&              \
               compute_##id(registers, operands, sources_of(registers, operands)) &&               \
               finish_computation(cursor);
        COMPUTATIONS(X)
#undef X
#define TRANSFER(id, size, is_write, check)                                                        \
    case ISA_##id:                                                                                 \
        address = effective_address(registers, operands);                                          \
        if (!address_space_find(space, is_write, address, size, &memory))                          \
            return false;                                                                          \
        check;                                                                                     \
        transfer_##id(registers, operands, sources_of(registers, operands), memory);               \
        return go_on(cursor);
#define LOAD(id, size, meaning) TRANSFER(id, size, false, check_load(cursor, address))
#define STORE(id, size, meaning) TRANSFER(id, size, true, check_store(cursor, address, size))
        LOADS(LOAD)
        STORES(STORE)
#define X(id, condition)                                                                           \
    case ISA_##id:                                                                                 \
        if (!is_clear(cursor))                                                                     \
            return false;                                                                          \
        return is_taken_##id(registers, operands, sources_of(registers, operands))                 \
                   ? go_to(cursor, operands->constant)                                             \
                   : go_on(cursor);
        BRANCHES(X)
#undef X
    case ISA_JAL: return call(cursor);
    case ISA_JR: return return_from_call(cursor);
    default: return false;
    }
}

uint8_t quick_opcode_of(const RunChecker *checker, const CheckPlan *plan) {
    const Instruction *instruction = &plan->instruction;
    const Machine *machine = checker->machine;
    bool leaves_code =
        instruction_has_target(instruction) &&
        code_index(&machine->code, instruction->operands.constant) >= machine->code.count;
    if (instruction->is_stepped || instruction->has_breakpoint || instruction->has_delay_slot ||
        instruction->is_likely || leaves_code || plan->reads_at ||
        plan->role == ROLE_CONDITIONAL_COPY || machine->options.is_self_modifying)
        return NOT_QUICK;
    if (instruction->links)
        return instruction->opcode == ISA_J && !instruction->only_links ? ISA_JAL : NOT_QUICK;
    return instruction->opcode;
}

void checker_note_breakpoint(RunChecker *checker, uint32_t address) {
    const Code *code = &checker->machine->code;
    uint32_t index = code_index(code, address);
    if (index >= code->count || checker->plans[index].role == ROLE_UNPLANNED)
        return;
    CheckPlan *plan = &checker->plans[index];
    plan->instruction.has_breakpoint = code_instruction(code, index)->has_breakpoint;
    plan->quick_opcode = quick_opcode_of(checker, plan);
}

void checker_run_quickly(RunChecker *checker, uint64_t steps) {
    Machine *machine = checker->machine;
    uint32_t pc = machine->state.registers.pc, index = code_index(&machine->code, pc);
    // The fuel is only looked at when a jump is taken, and all of the code may run before one is.
    if (index >= machine->code.count || steps <= machine->code.count || machine_needs_step(machine))
        return;
    if (checker->has_jumped)
        calls_follow_jump(checker);
    Cost allowance = cost_allowing(MINIMUM(steps - machine->code.count, LONGEST_SLICE) - 1);
    Cursor cursor = {checker, machine, &checker->plans[index], pc, allowance};
    while (run_one(&cursor))
        continue;
    machine->state.registers.pc = cursor.pc;
    machine_count(machine, allowance - cursor.fuel);
}
