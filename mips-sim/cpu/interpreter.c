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
    PageTables *tables;
    Interpreter *interpreter;
} Core;

typedef enum { GO_ON, GO_TO_TARGET, GO_STEP } Outcome;

ALWAYS_INLINE Registers *registers_of(Core *core) {
    return &core->machine->state.registers;
}

ALWAYS_INLINE Outcome take_branch(Core *core) {
    core->fuel -= core->operation->toll;
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

// `perform_ID` either does the whole instruction, or nothing and asks for a step.

#define X(id, meaning)                                                                             \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        return compute_##id(registers_of(core), &core->operation->operands) ? GO_ON : GO_STEP;     \
    }
COMPUTATIONS(X)
#undef X

#define TRANSFER(id, size, table)                                                                  \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        const Operands *operands = &core->operation->operands;                                     \
        uint32_t address = effective_address(registers_of(core), operands);                        \
        uint8_t *page = page_for(core->tables->table, address, size);                              \
        if (UNLIKELY(!page))                                                                       \
            return GO_STEP;                                                                        \
        transfer_##id(registers_of(core), operands, page + page_offset(address));                  \
        return GO_ON;                                                                              \
    }
#define LOAD(id, size, meaning) TRANSFER(id, size, readable)
#define STORE(id, size, meaning) TRANSFER(id, size, writable)
LOADS(LOAD)
STORES(STORE)

#define X(id, condition)                                                                           \
    ALWAYS_INLINE Outcome perform_##id(Core *core) {                                               \
        bool is_taken = is_taken_##id(registers_of(core), &core->operation->operands);             \
        return is_taken ? take_branch(core) : GO_ON;                                               \
    }
BRANCHES(X)
#undef X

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
#define OWN_HANDLERS(X) X(CALL) X(JUMP_REGISTER) X(CALL_REGISTER) X(RESUME) X(LEAVE)

// Any two of the commonest instructions have a handler together. The list stands twice because a
// macro cannot expand within itself.
#define FUSED_FIRSTS(X)                                                                            \
    FUSED_SECONDS(X, ADDIU) FUSED_SECONDS(X, ADDU) FUSED_SECONDS(X, SUBU) FUSED_SECONDS(X, ADDI)   \
    FUSED_SECONDS(X, ADD) FUSED_SECONDS(X, ORI) FUSED_SECONDS(X, ANDI) FUSED_SECONDS(X, SLL)       \
    FUSED_SECONDS(X, SRL) FUSED_SECONDS(X, SRA) FUSED_SECONDS(X, SLT) FUSED_SECONDS(X, SLTI)       \
    FUSED_SECONDS(X, SLTU) FUSED_SECONDS(X, LW) FUSED_SECONDS(X, SW) FUSED_SECONDS(X, LBU)         \
    FUSED_SECONDS(X, BEQ) FUSED_SECONDS(X, BNE)
#define FUSED_SECONDS(X, first)                                                                    \
    X(first, ISA, ADDIU) X(first, ISA, ADDU) X(first, ISA, SUBU) X(first, ISA, ADDI)               \
    X(first, ISA, ADD) X(first, ISA, ORI) X(first, ISA, ANDI) X(first, ISA, SLL)                   \
    X(first, ISA, SRL) X(first, ISA, SRA) X(first, ISA, SLT) X(first, ISA, SLTI)                   \
    X(first, ISA, SLTU) X(first, ISA, LW) X(first, ISA, SW) X(first, ISA, LBU)                     \
    X(first, ISA, BEQ) X(first, ISA, BNE) X(first, ISA, J) X(first, HANDLER, RESUME)

#define OPCODES(X) COMPUTATIONS(X) LOADS(X) STORES(X) BRANCHES(X)

// NOLINTBEGIN(bugprone-macro-parentheses): labels cannot stand in parentheses.
#define PERFORM(id)                                                                                \
    switch (perform_##id(&core)) {                                                                 \
    case GO_ON: core.operation++; break;                                                           \
    case GO_TO_TARGET:                                                                             \
        if (UNLIKELY(core.fuel < 0))                                                               \
            goto stop;                                                                             \
        goto *core.operation->handler;                                                             \
    case GO_STEP: goto stop;                                                                       \
    }
#define SINGLE_HANDLER(id, ...) id##_alone: PERFORM(id) goto *core.operation->handler;
#define PAIR_HANDLER(first, kind, second)                                                          \
    first##_then_##second: PERFORM(first) PERFORM(second) goto *core.operation->handler;

#define OPCODE_ENTRY(id, ...) [ISA_##id] = &&id##_alone,
#define OWN_ENTRY(id) [HANDLER_##id] = &&id##_alone,
#define PAIR_ENTRY(first, kind, second) {ISA_##first, kind##_##second, &&first##_then_##second},
// NOLINTEND(bugprone-macro-parentheses)

// gcc would merge the handlers' identical ends, and their jumps with them.
#if defined(__GNUC__) && !defined(__clang__)
__attribute__((optimize("no-crossjumping", "no-gcse", "no-tree-tail-merge", "no-var-tracking-assignments")))
#endif
// Labels can only be named in their own function, so this one also hands out their addresses.
// NOLINTNEXTLINE(readability-function-size): the handlers have to share one function.
static void run(Core *start, Handlers *handlers) {
    static const void *const singles[HANDLER_COUNT] = {OPCODES(OPCODE_ENTRY) OWN_HANDLERS(OWN_ENTRY)};
    static const PairHandler pairs[] = {FUSED_FIRSTS(PAIR_ENTRY) {0}};
    if (handlers) {
        *handlers = (Handlers){singles, pairs};
        return;
    }
    Core core = *start;
    goto *core.operation->handler;

    OPCODES(SINGLE_HANDLER)
    OWN_HANDLERS(SINGLE_HANDLER)
    FUSED_FIRSTS(PAIR_HANDLER)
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
    Core core = {&interpreter->operations[index], allowance - interpreter->stretches[index],
                 machine, machine->space.tables, interpreter};
    if (core.fuel < 0)
        return false;
    run(&core, NULL);
    machine_count(machine, allowance - core.fuel - stop_at(interpreter, core.operation));
    return core.fuel < 0;
}
