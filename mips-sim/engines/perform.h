// What one operation does, inside a handler. handlers.c puts these together, alone and in pairs.
#pragma once

#include "mips-sim/engines/handlers.h"
#include "mips-sim/machine/meaning.h"

#define UNLIKELY(condition) __builtin_expect(condition, 0)
#define UNUSED __attribute__((unused))

// A handler's arguments, together. It never leaves the handler, so it takes no memory.
typedef struct {
    Operation *operation;
    Cost fuel;     // what is left once the current superblock is counted
    uint32_t held; // the value of the register that is held
    Machine *machine;
    const PageTables *tables;
} Core;

typedef enum { GO_ON, GO_TO_TARGET, GO_STEP } NextAction;

ALWAYS_INLINE Registers *registers_of(Core *core) {
    return &core->machine->state.registers;
}

// The host can do fewer loads at once than shifts, so the fields are fetched together. The empty
// `asm` keeps the compiler from fetching them apart again. The `switch` is faster without this.
ALWAYS_INLINE Operands operands_of(const Core *core) {
    if (!HANDLERS_ARE_FUNCTIONS)
        return core->operation->operands;
    uint64_t bits;
    Operands operands;
    memcpy(&bits, &core->operation->operands, sizeof bits);
    __asm__("" : "+r"(bits));
    memcpy(&operands, &bits, sizeof operands);
    return operands;
}

ALWAYS_INLINE NextAction take_branch(Core *core) {
    core->fuel -= core->operation->charge;
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

ALWAYS_INLINE SourceValues sources_with(Core *core, const Operands *operands, Held held) {
    SourceValues sources = sources_of(registers_of(core), operands);
    return (SourceValues){held == HELD_S ? core->held : sources.s,
                          held == HELD_T ? core->held : sources.t};
}

ALWAYS_INLINE NextAction hold(Core *core, const Operands *operands) {
    core->held = registers_of(core)->general[operands->d];
    return GO_ON;
}

// `perform_ID` either does the whole instruction, or nothing and asks for a step. Each handler
// passes a constant as `held`.

#define X(id, meaning)                                                                             \
    ALWAYS_INLINE NextAction perform_##id(Core *core, Held held) {                                 \
        Operands operands = operands_of(core);                                                     \
        if (!compute_##id(registers_of(core), &operands, sources_with(core, &operands, held)))     \
            return GO_STEP;                                                                        \
        return hold(core, &operands);                                                              \
    }
COMPUTATIONS(X)
#undef X

#define TRANSFER(name, id, size, offset, table, outcome)                                           \
    ALWAYS_INLINE NextAction perform_##name(Core *core, Held held) {                               \
        Operands operands = operands_of(core);                                                     \
        SourceValues sources = sources_with(core, &operands, held);                                \
        uint8_t *bytes;                                                                            \
        if (!page_table_find(core->tables->table, sources.s + (offset), size, &bytes))             \
            return GO_STEP;                                                                        \
        transfer_##id(registers_of(core), &operands, sources, bytes);                              \
        return outcome;                                                                            \
    }
#define LOAD(id, size, meaning)                                                                    \
    TRANSFER(id, id, size, operands.constant, readable, hold(core, &operands))
#define STORE(id, size, meaning) TRANSFER(id, id, size, operands.constant, writable, GO_ON)
LOADS(LOAD)
STORES(STORE)
#define INDEX registers_of(core)->general[operands.flag]
TRANSFER(LWXC1, LWC1, 4, INDEX, readable, hold(core, &operands))
TRANSFER(LDXC1, LDC1, 8, INDEX, readable, hold(core, &operands))
TRANSFER(SWXC1, SWC1, 4, INDEX, writable, GO_ON)
TRANSFER(SDXC1, SDC1, 8, INDEX, writable, GO_ON)
#undef INDEX
#undef LOAD
#undef STORE
#undef TRANSFER

#define X(id, condition)                                                                           \
    ALWAYS_INLINE NextAction perform_##id(Core *core, Held held) {                                 \
        Operands operands = operands_of(core);                                                     \
        SourceValues sources = sources_with(core, &operands, held);                                \
        return is_taken_##id(registers_of(core), &operands, sources) ? take_branch(core) : GO_ON;  \
    }
BRANCHES(X)
#undef X

// Special cases that are common enough to save the reading of `$zero`.

ALWAYS_INLINE NextAction perform_CONSTANT(Core *core, UNUSED Held held) {
    const Operands *operands = &core->operation->operands;
    registers_of(core)->general[operands->d] = core->held = operands->constant;
    return GO_ON;
}

ALWAYS_INLINE NextAction perform_IF_ZERO(Core *core, Held held) {
    return sources_with(core, &core->operation->operands, held).s ? GO_ON : take_branch(core);
}

ALWAYS_INLINE NextAction perform_IF_NOT_ZERO(Core *core, Held held) {
    return sources_with(core, &core->operation->operands, held).s ? take_branch(core) : GO_ON;
}

ALWAYS_INLINE bool link_call(Core *core) {
    CallStack *calls = &core->machine->calls;
    if (UNLIKELY(calls->top == calls->limit))
        return false;
    const Operands *operands = &core->operation->operands;
    *calls->top++ = registers_of(core)->general[operands->d] = operands->constant;
    return true;
}

ALWAYS_INLINE NextAction perform_CALL(Core *core, UNUSED Held held) {
    return link_call(core) ? take_branch(core) : GO_STEP;
}

ALWAYS_INLINE NextAction jump_to(Core *core, uint32_t index) {
    const Operation *jump = core->operation;
    const Interpreter *interpreter = jump->interpreter;
    core->fuel -= jump->charge + interpreter->stretches[index];
    core->operation = &interpreter->operations[index];
    core->held = registers_of(core)->general[interpreter->held[index]];
    if (UNLIKELY(jump->operands.flag)) {
        DelaySlotStub *stub = &interpreter->stubs[jump - interpreter->operations];
        stub->resume.target = core->operation;
        stub->resume.operands.d = interpreter->held[index];
        core->operation = &stub->slot;
    }
    return GO_TO_TARGET;
}

ALWAYS_INLINE NextAction perform_JUMP_REGISTER(Core *core, UNUSED Held held) {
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

ALWAYS_INLINE NextAction perform_CALL_REGISTER(Core *core, UNUSED Held held) {
    const Code *code = &core->machine->code;
    uint32_t index = code_index(code, registers_of(core)->general[core->operation->operands.s]);
    return index < code->count && link_call(core) ? jump_to(core, index) : GO_STEP;
}

ALWAYS_INLINE NextAction perform_RESUME(Core *core, UNUSED Held held) {
    hold(core, &core->operation->operands);
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

ALWAYS_INLINE NextAction perform_LEAVE(UNUSED Core *core, UNUSED Held held) {
    return GO_STEP;
}
