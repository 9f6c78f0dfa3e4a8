// What one operation does, inside a handler. handlers.c puts these together, alone and in
// sequences.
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
// `asm` keeps the compiler from fetching them apart again. In WebAssembly, shifts cost more.
ALWAYS_INLINE Operands operands_of(const Core *core) {
    const Operands *fields = &core->operation->operands;
    Operands operands = {fields->s, fields->d, fields->flag, fields->t, fields->constant};
    if (!HANDLERS_ARE_FUNCTIONS)
        return operands;
    uint64_t bits;
    memcpy(&bits, fields, sizeof bits);
    __asm__("" : "+r"(bits));
    memcpy(&operands, &bits, sizeof operands);
    return operands;
}

ALWAYS_INLINE NextAction take_branch(Core *core) {
    core->fuel -= core->operation->charge;
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

ALWAYS_INLINE SourceValues sources_with(Core *core, const Operands *operands, Variant variant) {
    SourceValues sources = sources_of(registers_of(core), operands);
    return (SourceValues){variant == VARIANT_S ? core->held : sources.s,
                          variant == VARIANT_T ? core->held : sources.t};
}

ALWAYS_INLINE NextAction hold(Core *core, const Operands *operands) {
    core->held = registers_of(core)->general[operands->d];
    return GO_ON;
}

// `perform_ID` either does the whole instruction, or nothing and asks for a step. Each handler
// passes a constant as `variant`.

#define X(id, meaning)                                                                             \
    ALWAYS_INLINE NextAction perform_##id(Core *core, Variant variant) {                           \
        Operands operands = operands_of(core);                                                     \
        if (!compute_##id(registers_of(core), &operands, sources_with(core, &operands, variant)))  \
            return GO_STEP;                                                                        \
        return hold(core, &operands);                                                              \
    }
COMPUTATIONS(X)
#undef X

ALWAYS_INLINE bool find_bytes(const Core *core, Variant variant, bool is_store, uint32_t address,
                              uint32_t size, uint8_t **bytes) {
    if (variant == VARIANT_WATCHED &&
        address_space_is_watched(&core->machine->space, address, size))
        return false;
    return page_table_find(is_store ? core->tables->writable : core->tables->readable, address,
                           size, bytes);
}

#define TRANSFER(name, id, is_store, size, address)                                                \
    ALWAYS_INLINE NextAction perform_##name(Core *core, Variant variant) {                         \
        Operands operands = operands_of(core);                                                     \
        SourceValues sources = sources_with(core, &operands, variant);                             \
        uint8_t *bytes;                                                                            \
        if (!find_bytes(core, variant, is_store, address, size, &bytes))                           \
            return GO_STEP;                                                                        \
        transfer_##id(registers_of(core), &operands, sources, bytes);                              \
        return (is_store) ? GO_ON : hold(core, &operands);                                         \
    }
#define WITH_OFFSET (sources.s + operands.constant)
#define WITH_INDEX (sources.s + registers_of(core)->general[operands.flag])
#define LOAD(id, size, meaning) TRANSFER(id, id, false, size, WITH_OFFSET)
#define STORE(id, size, meaning) TRANSFER(id, id, true, size, WITH_OFFSET)
#define PART(id, is_store, ...) TRANSFER(id, id, is_store, 4, WITH_OFFSET & ~3U)
LOADS(LOAD)
STORES(STORE)
PARTIAL_TRANSFERS(PART)
TRANSFER(LWXC1, LWC1, false, 4, WITH_INDEX)
TRANSFER(LDXC1, LDC1, false, 8, WITH_INDEX)
TRANSFER(SWXC1, SWC1, true, 4, WITH_INDEX)
TRANSFER(SDXC1, SDC1, true, 8, WITH_INDEX)
#undef WITH_OFFSET
#undef WITH_INDEX
#undef LOAD
#undef STORE
#undef PART
#undef TRANSFER

// The first of these two after an exception is left to the step.

ALWAYS_INLINE NextAction perform_LL(Core *core, Variant variant) {
    return registers_of(core)->is_link_broken ? GO_STEP : perform_LW(core, variant);
}

ALWAYS_INLINE NextAction perform_SC(Core *core, Variant variant) {
    if (registers_of(core)->is_link_broken || perform_SW(core, variant) == GO_STEP)
        return GO_STEP;
    registers_of(core)->general[core->operation->operands.d] = core->held = true;
    return GO_ON;
}

#define X(id, condition)                                                                           \
    ALWAYS_INLINE NextAction perform_##id(Core *core, Variant variant) {                           \
        Operands operands = operands_of(core);                                                     \
        SourceValues sources = sources_with(core, &operands, variant);                             \
        return is_taken_##id(registers_of(core), &operands, sources) ? take_branch(core) : GO_ON;  \
    }
BRANCHES(X)
#undef X

// Special cases that are common enough to save the reading of `$zero`.

ALWAYS_INLINE NextAction perform_CONSTANT(Core *core, UNUSED Variant variant) {
    const Operands *operands = &core->operation->operands;
    registers_of(core)->general[operands->d] = core->held = operands->constant;
    return GO_ON;
}

ALWAYS_INLINE NextAction perform_IF_ZERO(Core *core, Variant variant) {
    return sources_with(core, &core->operation->operands, variant).s ? GO_ON : take_branch(core);
}

ALWAYS_INLINE NextAction perform_IF_NOT_ZERO(Core *core, Variant variant) {
    return sources_with(core, &core->operation->operands, variant).s ? take_branch(core) : GO_ON;
}

ALWAYS_INLINE bool link_call(Core *core) {
    CallStack *calls = &core->machine->calls;
    if (UNLIKELY(calls->top == calls->limit))
        return false;
    const Operands *operands = &core->operation->operands;
    *calls->top++ = registers_of(core)->general[operands->d] = operands->constant;
    return true;
}

ALWAYS_INLINE NextAction perform_CALL(Core *core, UNUSED Variant variant) {
    return link_call(core) ? take_branch(core) : GO_STEP;
}

ALWAYS_INLINE NextAction land_at(Core *core, uint32_t index, Cost charge) {
    const Landing *landing = &core->operation->interpreter->landings[index];
    core->fuel -= charge + landing->stretch;
    core->operation = landing->operation;
    core->held = registers_of(core)->general[landing->held];
    return GO_TO_TARGET;
}

ALWAYS_INLINE NextAction jump_to(Core *core, uint32_t index) {
    const Operation *jump = core->operation;
    land_at(core, index, jump->charge);
    if (UNLIKELY(jump->operands.flag)) {
        const Interpreter *interpreter = jump->interpreter;
        DelaySlotStub *stub = &interpreter->stubs[jump - interpreter->operations];
        stub_aim(stub, &interpreter->landings[index]);
        core->operation = &stub->slot;
    }
    return GO_TO_TARGET;
}

ALWAYS_INLINE NextAction perform_RETURN(Core *core, UNUSED Variant variant) {
    Machine *machine = core->machine;
    uint32_t target = registers_of(core)->general[ISA_RA],
             index = code_index(&machine->code, target);
    if (UNLIKELY(index >= machine->code.count) || UNLIKELY(machine->calls.top[-1] != target))
        return GO_STEP;
    machine->calls.top--;
    return land_at(core, index, core->operation->charge);
}

ALWAYS_INLINE NextAction perform_JUMP_REGISTER(Core *core, UNUSED Variant variant) {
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

ALWAYS_INLINE NextAction perform_CALL_REGISTER(Core *core, UNUSED Variant variant) {
    const Code *code = &core->machine->code;
    uint32_t index = code_index(code, registers_of(core)->general[core->operation->operands.s]);
    return index < code->count && link_call(core) ? jump_to(core, index) : GO_STEP;
}

ALWAYS_INLINE NextAction perform_RARE_BRANCH(Core *core, UNUSED Variant variant) {
    const Interpreter *interpreter = core->operation->interpreter;
    const Code *code = &core->machine->code;
    uint32_t index = interpreter->indexes[core->operation - interpreter->operations];
    const Instruction *branch = &code->decoded[index];
    bool is_jump = is_taken(registers_of(core), branch);
    if (is_jump && instruction_calls(branch) && !link_call(core))
        return GO_STEP;
    if (branch->links)
        registers_of(core)->general[ISA_RA] = core->operation->operands.constant;
    return is_jump ? jump_to(core, code_index(code, branch->operands.constant))
                   : land_at(core, index + instruction_stride(branch),
                             cost_of(branch) - interpreter->landings[index].stretch);
}

ALWAYS_INLINE NextAction perform_RESUME(Core *core, UNUSED Variant variant) {
    hold(core, &core->operation->operands);
    core->operation = core->operation->target;
    return GO_TO_TARGET;
}

ALWAYS_INLINE NextAction perform_LEAVE(UNUSED Core *core, UNUSED Variant variant) {
    return GO_STEP;
}
