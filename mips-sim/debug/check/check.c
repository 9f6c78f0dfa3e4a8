// Follows values through registers and memory, an instruction at a time.

#include "mips-sim/debug/check/checker.h"
#include "mips-sim/machine/meaning.h"

static bool has_gcc_labels(const Image *image) {
    FOR_EACH (symbol, &image->symbols)
        if (strncmp(symbol->name, "$L", 2) == 0)
            return true;
    return false;
}

// The program starts with its arguments, and with what it needs to return and to reach memory.
static void note_given_values(RunChecker *checker) {
    const Machine *machine = checker->machine;
    checker->undefined =
        ~(MASK_OF(ISA_A0) | MASK_OF(ISA_A1) | MASK_OF(ISA_GP) | MASK_OF(ISA_SP) | MASK_OF(ISA_RA));
    uint32_t arguments = machine->state.registers.general[ISA_A1];
    if (arguments)
        shadow_set(&checker->shadow, arguments - 4,
                   machine->space.regions[REGION_STACK].end - (arguments - 4), BYTE_WRITTEN);
}

RunChecker *checker_create(Machine *machine, const Lines *lines, Findings *findings) {
    RunChecker *checker = memory_allocate(machine->context, sizeof *checker);
    Arena *arena = &checker->arena;
    arena->context = machine->context;
    checker->machine = machine;
    checker->lines = lines;
    checker->findings = findings;
    checker->plans = NEW_ARRAY(arena, CheckPlan, machine->code.count + 1);
    checker->kernel_plans =
        NEW_ARRAY(arena, CheckPlan, machine_rank_count(machine) - machine->code.count);
    checker->has_warned = NEW_ARRAY(arena, uint8_t, machine->code.count);
    // Each is written before it is read. Zeroing them all would take longer than a short run.
    checker->calls =
        memory_resize(machine->context, NULL, OPEN_CALL_LIMIT * sizeof *checker->calls);
    checker->objects = objects_find(arena, machine->image);
    checker->is_from_gcc = has_gcc_labels(machine->image);
    checker->lowest_store = UINT32_MAX;
    shadow_start(machine->context, &checker->shadow);
    note_given_values(checker);
    return checker;
}

void checker_destroy(RunChecker *checker) {
    shadow_release(&checker->shadow);
    memory_release(checker->calls);
    arena_release(&checker->arena);
    memory_release(checker);
}

void checker_define_register(RunChecker *checker, uint32_t number) {
    if (number < MASK_SIZE)
        checker->undefined &= ~MASK_OF(number);
    else if (number == REGISTER_HI || number == REGISTER_LO)
        checker->undefined &= ~MASK_OF(PRODUCT);
}

void checker_define_memory(RunChecker *checker, uint32_t address, uint32_t size) {
    shadow_set(&checker->shadow, address, size, BYTE_WRITTEN);
}

void checker_forget_arguments(RunChecker *checker) {
    checker->undefined |= ARGUMENTS;
}

void checker_note_call(RunChecker *checker, uint32_t site) {
    checker->jump = site;
    calls_follow_jump(checker);
}

void checker_note_return(RunChecker *checker) {
    if (checker->has_jumped)
        calls_follow_jump(checker);
}

// Memory below `$sp` stays defined after a return, since a routine may leave a result there.
bool checker_is_undefined_byte(const RunChecker *checker, uint32_t address, OriginKind *kind) {
    const MachineState *state = &checker->machine->state;
    switch (shadow_at(&checker->shadow, address)) {
    case BYTE_UNTOUCHED:
        *kind =
            checker_is_on_stack(checker, address) ? ORIGIN_UNWRITTEN_STACK : ORIGIN_UNWRITTEN_HEAP;
        return *kind == ORIGIN_UNWRITTEN_STACK || range_has(state->system.heap, address);
    case BYTE_ABANDONED:
        *kind = ORIGIN_EARLIER_FRAME;
        return address >= state->registers.general[ISA_SP];
    case BYTE_SAVED_UNSET: *kind = ORIGIN_SAVED_UNSET; return true;
    case BYTE_SAVED_UNDEFINED: *kind = ORIGIN_SAVED_UNDEFINED; return true;
    default: return false;
    }
}

static void undefine_all(RunChecker *checker, RegisterMask registers, Origin origin) {
    for (; registers; registers &= registers - 1)
        checker_undefine(checker, __builtin_ctzll(registers), origin);
}

// One written byte is enough: strings and records are copied by whole words, padding included.
static void undefine_loaded(RunChecker *checker, const CheckPlan *plan, uint32_t address,
                            uint32_t pc) {
    Origin origin = {.pc = pc};
    for (uint32_t i = plan->size; i-- > 0;)
        if (!checker_is_undefined_byte(checker, address + i, &origin.kind))
            return;
    undefine_all(checker, plan->written, origin);
}

// A label on one number may start a record, whose fields are each written by a different store.
// One store that moves from address to address uses it as an array, as after `table: .word 10`.
static bool is_used_as_array(RunChecker *checker, const ImageSymbol *number, uint32_t address) {
    uint32_t pc = checker->machine->state.registers.pc,
             index = code_index(&checker->machine->code, pc);
    if (index >= checker->machine->code.count)
        return false;
    uint32_t last = checker->plans[index].last_overrun;
    checker->plans[index].last_overrun = address;
    if (address <= last || last <= number->address || address - last > number->size)
        return false;
    const ImageSymbol *hit = objects_at(&checker->objects, address);
    return hit && hit->content != number->content;
}

// A store is checked at its last byte: it may start in one object and end in the next.
static uint32_t check_address(RunChecker *checker, const CheckPlan *plan, const Operands *operands,
                              AccessKind kind) {
    const Registers *registers = &checker->machine->state.registers;
    uint32_t address = effective_address(registers, operands);
    uint32_t last = address + (kind == ACCESS_WRITE ? plan->size - 1 : 0);
    const ImageSymbol *overrun = objects_overrun(
        &checker->objects, plan->named + checker->pointers[operands->s], last, kind);
    if (overrun &&
        (!objects_is_single_number(overrun) || is_used_as_array(checker, overrun, address)))
        warn_of_overrun(checker, registers->pc, overrun, last, kind);
    return address;
}

static void follow_load(RunChecker *checker, const CheckPlan *plan, const Instruction *instruction,
                        uint32_t pc) {
    uint32_t address = check_address(checker, plan, &instruction->operands, ACCESS_READ);
    if (shadow_at(&checker->shadow, address) == BYTE_WRITTEN)
        return;
    undefine_loaded(checker, plan, address, pc);
    below_stack_note_load(checker, address, plan->size, pc);
}

// Storing an undefined register may only save it. But a clobbered temporary that is stored outside
// the stack is being used.
static ByteState state_of_undefined(RunChecker *checker, const CheckPlan *plan, uint32_t address,
                                    uint32_t pc) {
    uint32_t number = __builtin_ctzll(plan->carried & checker->undefined);
    OriginKind kind = checker->origins[number].kind;
    if (kind == ORIGIN_NEVER_SET || kind == ORIGIN_SAVED_UNSET)
        return BYTE_SAVED_UNSET;
    if (kind != ORIGIN_AFTER_CALL || plan->is_lenient || checker_is_on_stack(checker, address))
        return BYTE_SAVED_UNDEFINED;
    warn_of_undefined(checker, pc, number);
    return BYTE_WRITTEN;
}

static void follow_store(RunChecker *checker, const CheckPlan *plan, const Instruction *instruction,
                         uint32_t pc) {
    uint32_t address = check_address(checker, plan, &instruction->operands, ACCESS_WRITE);
    ByteState state = plan->carried & checker->undefined
                          ? state_of_undefined(checker, plan, address, pc)
                          : BYTE_WRITTEN;
    if (state == BYTE_WRITTEN && !plan->is_lenient &&
        below_stack_note_store(checker, address, plan->size))
        state = BYTE_BELOW_STACK;
    if (instruction->opcode == ISA_SWL)
        checker_note_store(checker, address & ~3U, address % 4 + 1, state);
    else if (instruction->opcode == ISA_SWR)
        checker_note_store(checker, address, 4 - address % 4, state);
    else
        checker_note_store(checker, address, plan->size, state);
}

// A routine that calls no other may keep its caller's register in a temporary, to save it.
static bool is_saving(const RunChecker *checker, const CheckPlan *plan, uint32_t source) {
    return checker->depth > 0 && MASK_OF(source) & (PRESERVED | PRESERVED_FLOATS) &&
           plan->written & (TEMPORARIES | FLOAT_TEMPORARIES);
}

static void copy_undefined(RunChecker *checker, const CheckPlan *plan, uint32_t pc) {
    uint32_t source = __builtin_ctzll(plan->carried & checker->undefined);
    Origin origin = checker->origins[source];
    checker->undefined &= ~plan->written;
    // What came from memory may be padding, which sound programs copy. An unset register is
    // never padding.
    bool is_loaded = origin.kind != ORIGIN_NEVER_SET && origin.kind != ORIGIN_AFTER_CALL;
    if (origin.kind == ORIGIN_NEVER_SET && is_saving(checker, plan, source))
        undefine_all(checker, plan->written, (Origin){ORIGIN_SAVED_UNSET, pc});
    else if (!is_loaded && !plan->is_lenient)
        warn_of_undefined(checker, pc, source);
    else
        undefine_all(checker, plan->written, origin);
}

static bool moves(const RunChecker *checker, const Instruction *instruction) {
    bool is_zero = checker->machine->state.registers.general[instruction->operands.t] == 0;
    return is_zero == (instruction->opcode == ISA_MOVZ);
}

static const CheckPlan *plan_for(RunChecker *checker, const Instruction *instruction, uint32_t pc) {
    const Machine *machine = checker->machine;
    uint32_t index = code_index(&machine->code, pc);
    CheckPlan *plan =
        index < machine->code.count
            ? &checker->plans[index]
            : &checker->kernel_plans[machine_rank_of(machine, pc) - machine->code.count];
    if (plan->role == ROLE_UNPLANNED ||
        (instruction->is_stepped && machine->options.is_self_modifying))
        *plan = plan_make(checker, instruction, pc);
    return plan;
}

// Gives the pointer that the instruction makes.
static Pointer follow_values(RunChecker *checker, const CheckPlan *plan,
                             const Instruction *instruction, uint32_t pc) {
    if (plan->role == ROLE_STORE) {
        follow_store(checker, plan, instruction, pc);
    } else if (plan->carried & checker->undefined) {
        copy_undefined(checker, plan, pc);
        return 0;
    }
    checker->undefined &= ~plan->written;
    switch (plan->role) {
    case ROLE_COMPUTATION:
    case ROLE_COPY:
    case ROLE_CONDITIONAL_COPY: return checker_pointer_made(checker, plan);
    case ROLE_LOAD: follow_load(checker, plan, instruction, pc); break;
    case ROLE_CALL_OR_RETURN:
        checker->has_jumped = true;
        checker->jump = pc;
        break;
    case ROLE_SYSTEM_CALL: checker_examine_system_call(checker, pc); break;
    default: break;
    }
    return 0;
}

// A pseudo-instruction sets `$at` for one of its own later instructions to read.
static void check_at(RunChecker *checker, uint32_t pc) {
    uint32_t writer = checker->writers[ISA_AT].pc;
    const ImageLine *line = image_line_at(checker->machine->image, writer);
    if (!line || checker->undefined & MASK_OF(ISA_AT))
        return;
    bool is_scratch = false;
    for (uint32_t later = writer + 4; later < line->address + line->size; later += 4)
        is_scratch |=
            observation_register_use_at(checker->machine, later).read.general >> ISA_AT & 1;
    if (is_scratch)
        warn_of_lost_at(checker, pc, writer);
}

void checker_examine(RunChecker *checker, const Instruction *instruction) {
    const MachineState *state = &checker->machine->state;
    uint32_t pc = state->registers.pc;
    if (checker->has_jumped && !state->delays.is_in_slot)
        calls_follow_jump(checker);
    const CheckPlan *plan = plan_for(checker, instruction, pc);
    if (plan->used & checker->undefined)
        warn_of_undefined(checker, pc, __builtin_ctzll(plan->used & checker->undefined));
    if (plan->reads_at)
        check_at(checker, pc);
    if (plan->divides && state->registers.general[instruction->operands.t] == 0)
        warn_of_zero_divisor(checker, pc, instruction->operands.t);
    if (plan->role == ROLE_CONDITIONAL_COPY && !moves(checker, instruction))
        return;
    checker->pointers[plan->destination] = follow_values(checker, plan, instruction, pc);
    checker->writers[plan->destination] = (Writer){pc, checker->depth};
}
