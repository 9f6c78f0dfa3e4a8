// The calling convention: what a routine must give back, and what its caller must not count on.
#include "mips-sim/debug/check/checker.h"

// A return marks at most this many bytes of its frame as undefined, so that it stays fast.
enum { MOST_ABANDONED = 4096 };

// An optimising compiler has conventions of its own, and so have a compiler's run-time routines.
static bool follows_convention(const RunChecker *checker, uint32_t entry) {
    if (!place_is_compiled(checker->machine, entry))
        return true;
    const AnnotatedRoutine *routine = place_routine(checker->machine, entry);
    return routine && routine->has_frame;
}

static void enter(RunChecker *checker, uint32_t depth) {
    const Registers *registers = &checker->machine->state.registers;
    OpenCall *call = &checker->calls[depth % OPEN_CALL_LIMIT];
    call->depth = depth;
    call->site = checker->jump;
    call->follows_convention = follows_convention(checker, registers->pc);
    call->callers_lowest_store = checker->lowest_store;
    memcpy(call->registers, registers->general, ISA_REGISTER_COUNT * sizeof(uint32_t));
    memcpy(call->registers + REGISTER_F0, registers->floats, sizeof registers->floats);
    checker->lowest_store = UINT32_MAX;
    call->callers_first_value = checker->below_stack.first;
    if (checker->below_stack.ranges.count > 0)
        below_stack_enter(checker);
}

static uint32_t changed_since(const RunChecker *checker, const OpenCall *call) {
    const uint32_t *general = checker->machine->state.registers.general;
    uint32_t changed = 0;
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
        changed |= (uint32_t)(general[number] != call->registers[number]) << number;
    return changed;
}

static RegisterMask preserved_floats_changed_since(const RunChecker *checker,
                                                   const OpenCall *call) {
    const uint32_t *floats = checker->machine->state.registers.floats;
    uint32_t first = FIRST_PRESERVED_FLOAT;
    if (memcmp(&floats[first - REGISTER_F0], &call->registers[first],
               (MASK_SIZE - first) * sizeof *floats) == 0)
        return 0;
    RegisterMask changed = 0;
    for (uint32_t number = first; number < MASK_SIZE; number++)
        changed |= (RegisterMask)(floats[number - REGISTER_F0] != call->registers[number])
                   << number;
    return changed;
}

// A changed register is reported once: the callers that return with it are not to blame.
static void check_preserved(RunChecker *checker, const OpenCall *call, RegisterMask changed) {
    RegisterMask fresh = 0;
    for (; changed; changed &= changed - 1) {
        uint32_t number = __builtin_ctzll(changed);
        uint32_t writer = checker->writers[writer_index(number)].pc;
        if (checker->reported_writers[number] != writer)
            fresh |= MASK_OF(number);
        checker->reported_writers[number] = writer;
    }
    if (fresh)
        warn_of_changed_registers(checker, checker->jump, call, fresh);
}

// Whether the routine's last write to a register is such a load, from the stack.
static bool was_popped(const RunChecker *checker, const OpenCall *call, uint32_t number,
                       IsaOpcode load) {
    Writer writer = checker->writers[number];
    if (writer.depth < call->depth)
        return false;
    const Instruction *instruction = machine_instruction_at(checker->machine, writer.pc);
    return instruction && instruction->opcode == load && instruction->operands.s == ISA_SP;
}

// A temporary that the callee has saved and restored is still defined after the call.
static bool was_restored(const RunChecker *checker, const OpenCall *call, uint32_t number) {
    bool is_popped = register_is_float(number)
                         ? was_popped(checker, call, number, ISA_LWC1) ||
                               was_popped(checker, call, number & ~1U, ISA_LDC1)
                         : was_popped(checker, call, number, ISA_LW);
    return is_popped && register_file_read(checker->machine, number) == call->registers[number];
}

// An argument register becomes undefined only if it has really changed: to keep one across a call
// to a routine that leaves it alone is common in sound programs.
static void undefine_temporaries(RunChecker *checker, const OpenCall *call, uint32_t changed) {
    RegisterMask lost =
        (TEMPORARIES | FLOAT_TEMPORARIES | (ARGUMENTS & changed)) & ~checker->undefined;
    for (; lost; lost &= lost - 1) {
        uint32_t number = __builtin_ctzll(lost);
        if (!was_restored(checker, call, number))
            checker_undefine(checker, number, (Origin){ORIGIN_AFTER_CALL, call->site});
    }
}

static void abandon_frame(RunChecker *checker, const OpenCall *call) {
    uint32_t end =
        MINIMUM(call->registers[ISA_SP], checker->machine->state.registers.general[ISA_SP]);
    if (checker->lowest_store < end) {
        uint32_t size = MINIMUM(end - checker->lowest_store, MOST_ABANDONED);
        shadow_set(&checker->shadow, end - size, size, BYTE_ABANDONED);
    }
    checker->lowest_store = call->callers_lowest_store;
}

static void leave(RunChecker *checker, const OpenCall *call) {
    abandon_frame(checker, call);
    if (checker->below_stack.ranges.count > 0)
        below_stack_leave(checker, call);
    if (!call->follows_convention)
        return;
    uint32_t changed = changed_since(checker, call);
    // Compiled code keeps the state of its heap in `$gp`, and gcc's may set it in each routine.
    if (changed & MASK_OF(ISA_GP) &&
        (checker->is_from_gcc || place_is_compiled(checker->machine, checker->jump)))
        changed &= ~MASK_OF(ISA_GP);
    check_preserved(checker, call,
                    (changed & PRESERVED) | preserved_floats_changed_since(checker, call));
    // gcc knows which temporaries each of its routines leaves alone.
    if (!checker->is_from_gcc)
        undefine_temporaries(checker, call, changed);
}

void calls_follow_jump(RunChecker *checker) {
    uint32_t depth = (uint32_t)call_stack_depth(&checker->machine->calls);
    const OpenCall *newest = &checker->calls[checker->depth % OPEN_CALL_LIMIT];
    if (depth > checker->depth)
        enter(checker, depth);
    else if (depth + 1 == checker->depth && newest->depth == checker->depth)
        leave(checker, newest);
    checker->depth = depth;
    checker->has_jumped = false;
}
