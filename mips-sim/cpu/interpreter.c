// The interpreter's loop. Each handler ends with its own jump to the next one, so that the host can
// predict each jump apart, and no handler of an integer instruction calls anything.
#include "mips-sim/cpu/meaning.h"
#include "mips-sim/cpu/operations.h"

#define UNLIKELY(condition) __builtin_expect(condition, 0)

// What the handlers work on. It never leaves `run`, so the compiler keeps it in registers.
typedef struct {
    Operation *operation;
    Cost fuel; // what is left once the current stretch is paid for
    Machine *machine;
    const uintptr_t *readable, *writable;
    Interpreter *interpreter;
} Core;

typedef enum { GO_ON, GO_TO_TARGET, GO_STEP } Outcome;

ALWAYS_INLINE Registers *registers_of(Core *core) {
    return &core->machine->state.registers;
}

// The host can do fewer loads at once than shifts, so the fields are fetched together. The empty
// `asm` keeps the compiler from fetching them apart again.
ALWAYS_INLINE Operands operands_of(const Core *core) {
    uint64_t bits;
    Operands operands;
    memcpy(&bits, &core->operation->operands, sizeof bits);
    __asm__("" : "+r"(bits));
    memcpy(&operands, &bits, sizeof operands);
    return operands;
}

ALWAYS_INLINE Outcome take_branch(Core *core) {
    core->fuel -= core->operation->toll;
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

// `perform_ID` either does the whole instruction, or nothing and asks for a step.

#define X(id, meaning)                                                                             \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        Operands operands = operands_of(core);                                                     \
        return compute_##id(registers_of(core), &operands) ? GO_ON : GO_STEP;                      \
    }
COMPUTATIONS(X)
#undef X

#define TRANSFER(id, size, table)                                                                  \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        Operands operands = operands_of(core);                                                     \
        uint32_t address = effective_address(registers_of(core), &operands);                       \
        uint8_t *bytes;                                                                            \
        if (!page_table_find(core->table, address, size, &bytes))                                  \
            return GO_STEP;                                                                        \
        transfer_##id(registers_of(core), &operands, bytes);                                       \
        return GO_ON;                                                                              \
    }
#define LOAD(id, size, meaning) TRANSFER(id, size, readable)
#define STORE(id, size, meaning) TRANSFER(id, size, writable)
LOADS(LOAD)
STORES(STORE)

#define X(id, condition)                                                                           \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        Operands operands = operands_of(core);                                                     \
        return is_taken_##id(registers_of(core), &operands) ? take_branch(core) : GO_ON;           \
    }
BRANCHES(X)
#undef X

// Special cases that are common enough to save the reading of `$zero`.

ALWAYS_INLINE Outcome perform_CONSTANT(Core *core) {
    const Operands *operands = &core->operation->operands;
    registers_of(core)->general[operands->d] = operands->constant;
    return GO_ON;
}

ALWAYS_INLINE Outcome perform_IF_ZERO(Core *core) {
    return registers_of(core)->general[core->operation->operands.s] ? GO_ON : take_branch(core);
}

ALWAYS_INLINE Outcome perform_IF_NOT_ZERO(Core *core) {
    return registers_of(core)->general[core->operation->operands.s] ? take_branch(core) : GO_ON;
}

ALWAYS_INLINE bool link_call(Core *core) {
    CallStack *calls = &core->machine->calls;
    if (UNLIKELY(calls->top == calls->limit))
        return false;
    const Operands *operands = &core->operation->operands;
    *calls->top++ = registers_of(core)->general[operands->d] = operands->constant;
    return true;
}

ALWAYS_INLINE Outcome perform_CALL(Core *core) {
    return link_call(core) ? take_branch(core) : GO_STEP;
}

ALWAYS_INLINE Outcome jump_to(Core *core, uint32_t index) {
    Operation *destination = &core->interpreter->operations[index];
    Detour *detour = (Detour *)core->operation->target;
    core->fuel -= core->operation->toll + core->interpreter->stretches[index];
    if (UNLIKELY(detour != NULL)) {
        detour->resume.target = destination;
        destination = &detour->slot;
    }
    core->operation = destination;
    return GO_TO_TARGET;
}

ALWAYS_INLINE Outcome perform_JUMP_REGISTER(Core *core) {
    Machine *machine = core->machine;
    uint32_t number = core->operation->operands.s, target = registers_of(core)->general[number];
    uint32_t index = code_index(&machine->code, target);
    if (UNLIKELY(index >= machine->code.count))
        return GO_STEP;
    if (machine->calls.top[-1] == target)
        machine->calls.top--;
    else if (number == ISA_RA)
        return GO_STEP;
    return jump_to(core, index);
}

ALWAYS_INLINE Outcome perform_CALL_REGISTER(Core *core) {
    const Code *code = &core->machine->code;
    uint32_t index = code_index(code, registers_of(core)->general[core->operation->operands.s]);
    return index < code->count && link_call(core) ? jump_to(core, index) : GO_STEP;
}

ALWAYS_INLINE Outcome perform_RESUME(Core *core) {
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

ALWAYS_INLINE Outcome perform_LEAVE(Core *core) {
    (void)core;
    return GO_STEP;
}

// Sets `pc` to the operation that has not run, and gives the cost paid for it and those after.
static Cost stop_at(Interpreter *interpreter, const Operation *operation) {
    Machine *machine = interpreter->machine;
    const Operation *first = interpreter->operations;
    if (operation >= first && operation <= first + machine->code.count) {
        machine->state.registers.pc = code_address(&machine->code, operation - first);
        return interpreter->stretches[operation - first];
    }
    const Detour *detour = (const Detour *)operation;
    uint32_t target = detour->resume.target - first;
    machine->state.registers.pc = code_address(&machine->code, detour->slot.target - first);
    machine->state.delays.is_in_slot = true;
    machine->state.delays.target = code_address(&machine->code, target);
    return detour->slot.toll + interpreter->stretches[target];
}

// clang-format off
#define OWN_HANDLERS(X)                                                                            \
    X(CONSTANT) X(IF_ZERO) X(IF_NOT_ZERO) X(CALL) X(JUMP_REGISTER) X(CALL_REGISTER) X(RESUME) X(LEAVE)

// The list of operations.h stands again here, because a macro cannot expand within itself.
#define PAIRS_AFTER(kind, a, X)                                                                    \
    X(a, ADDIU) X(a, ADDU) X(a, SUBU) X(a, ADDI) X(a, ADD) X(a, ORI) X(a, AND) X(a, ANDI)          \
    X(a, SLL) X(a, SRL) X(a, SRA) X(a, SLT) X(a, SLTI) X(a, SLTU) X(a, MUL) X(a, LW) X(a, SW)      \
    X(a, LBU) X(a, BEQ) X(a, BNE) X(a, CONSTANT) X(a, IF_ZERO) X(a, IF_NOT_ZERO) X(a, J)           \
    X(a, RESUME)
#define PAIRS(X) FUSED(PAIRS_AFTER, X)

#define OPCODES(X) COMPUTATIONS(X) LOADS(X) STORES(X) BRANCHES(X)

// NOLINTBEGIN(bugprone-macro-parentheses): labels cannot stand in parentheses.
#define PERFORM(id)                                                                                \
    outcome = perform_##id(&core);                                                                 \
    if (UNLIKELY(outcome == GO_STEP))                                                              \
        goto stop;                                                                                 \
    if (outcome == GO_TO_TARGET) {                                                                 \
        if (UNLIKELY(core.fuel < 0))                                                               \
            goto stop;                                                                             \
        goto *core.operation->handler;                                                             \
    }                                                                                              \
    core.operation++;
#define DISPATCH goto *core.operation->handler;
#define SINGLE_HANDLER(a, ...) do_##a: PERFORM(a) DISPATCH
#define PAIR_HANDLER(a, b) do_##a##_##b: PERFORM(a) PERFORM(b) DISPATCH

#define OFFSET(label) (int32_t)((const char *)&&label - (const char *)&&stop)
#define OPCODE_ENTRY(a, ...) .singles[ISA_##a] = OFFSET(do_##a),
#define OWN_ENTRY(a) .singles[HANDLER_##a] = OFFSET(do_##a),
#define PAIR_ENTRY(a, b) .pairs[RANK_##a][RANK_##b] = OFFSET(do_##a##_##b),
// NOLINTEND(bugprone-macro-parentheses)

// gcc would merge the handlers' identical ends, and their jumps with them.
#if defined(__GNUC__) && !defined(__clang__)
__attribute__((optimize("no-crossjumping", "no-gcse", "no-tree-tail-merge", "no-var-tracking-assignments")))
#endif
// Labels can only be named in their own function, so this one also hands out their addresses.
// NOLINTNEXTLINE(readability-function-size): the handlers have to share one function.
static void run(Core *start, Handlers *handlers) {
    static const HandlerOffsets offsets = {
        OPCODES(OPCODE_ENTRY) OWN_HANDLERS(OWN_ENTRY) PAIRS(PAIR_ENTRY)};
    if (handlers) {
        *handlers = (Handlers){&&stop, &offsets};
        return;
    }
    Core core = *start;
    Outcome outcome;
    goto *core.operation->handler;

    OPCODES(SINGLE_HANDLER)
    OWN_HANDLERS(SINGLE_HANDLER)
    PAIRS(PAIR_HANDLER)
stop:
    start->operation = core.operation;
    start->fuel = core.fuel;
}
// clang-format on

Handlers interpreter_handlers(void) {
    Handlers handlers;
    run(NULL, &handlers);
    return handlers;
}

bool interpreter_run(Interpreter *interpreter, uint64_t steps) {
    Machine *machine = interpreter->machine;
    uint32_t index = code_index(&machine->code, machine->state.registers.pc);
    if (index >= machine->code.count || steps == 0)
        return false;
    // One step is held back: a branch passes over a `nop` in its delay slot before it pays for it.
    Cost allowance = cost_allowing(MINIMUM(steps, LONGEST_SLICE) - 1);
    Core core = {
        &interpreter->operations[index], allowance - interpreter->stretches[index], machine,
        machine->space.tables->readable, machine->space.tables->writable,           interpreter};
    if (core.fuel < 0)
        return false;
    run(&core, NULL);
    machine_count(machine, allowance - core.fuel - stop_at(interpreter, core.operation));
    return core.fuel < 0;
}
