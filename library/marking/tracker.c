#include "library/marking/tracker.h"

static uint32_t index_of(const RunTracker *tracker, uint32_t address) {
    const Code *code = &tracker->machine->code;
    return MINIMUM(code_index(code, address), code->count);
}

const TrackedRoutine *tracker_routine_at(const RunTracker *tracker, uint32_t address) {
    return &tracker->routines[index_of(tracker, address)];
}

static void enter(RunTracker *tracker, uint32_t address, uint32_t site) {
    uint32_t index = index_of(tracker, address);
    tracker->routines[index].open_calls++;
    vector_push(tracker->arena, &tracker->calls, (TrackedCall){index, site});
}

// A call counts as recursive only once it returns: a `jal` that stands for a jump never does.
static void leave(RunTracker *tracker) {
    TrackedCall call = vector_pop(&tracker->calls);
    TrackedRoutine *routine = &tracker->routines[call.routine];
    if (--routine->open_calls == 0 || routine->recursion)
        return;
    routine->recursion = call.site;
    if (!tracker->first_recursion &&
        marked_program_owns_address(tracker->program,
                                    code_address(&tracker->machine->code, call.routine)))
        tracker->first_recursion = call.site;
}

void tracker_start(RunTracker *tracker, Arena *arena, const MarkedProgram *program, mlc_Run *run) {
    const Machine *machine = simulator_machine(run->simulator);
    *tracker = (RunTracker){arena, program, machine,
                            NEW_ARRAY(arena, TrackedRoutine, machine->code.count + 1),
                            .before = machine->state.registers};
    if (call_stack_depth(&machine->calls))
        enter(tracker, machine->state.registers.pc, program->caller);
}

static void follow_transfer(RunTracker *tracker, uint32_t site) {
    const MachineState *state = &tracker->machine->state;
    uint32_t target = state->delays.is_in_slot ? state->delays.target : state->registers.pc;
    size_t depth = call_stack_depth(&tracker->machine->calls);
    bool is_call = depth > tracker->calls.count;
    TrackedRoutine *routine = &tracker->routines[index_of(tracker, target)];
    if (!routine->is_called && depth >= tracker->calls.count && (is_call || target != site + 4))
        routine->is_called = marked_program_owns_address(tracker->program, site);
    if (is_call)
        enter(tracker, target, site);
    while (tracker->calls.count > depth)
        leave(tracker);
}

static void follow_system_call(RunTracker *tracker, uint32_t site) {
    uint32_t number = tracker->before.general[ISA_V0];
    if (number < TRACKED_SYSTEM_CALLS && !tracker->system_calls[number] &&
        marked_program_owns_address(tracker->program, site))
        tracker->system_calls[number] = site;
    if (tracker->result == RESULT_WORD)
        tracker->result = RESULT_NONE;
}

static void follow_result(RunTracker *tracker, const mlc_Step *step) {
    const Registers *now = &tracker->machine->state.registers;
    Registers *before = &tracker->before;
    if (now->floats[1] != before->floats[1])
        tracker->result = RESULT_DOUBLE;
    else if (now->floats[0] != before->floats[0])
        tracker->result = RESULT_FLOAT;
    else if (step->registers_written >> ISA_V0 & 1)
        tracker->result = RESULT_WORD;
    before->general[ISA_V0] = now->general[ISA_V0];
    before->floats[0] = now->floats[0];
    before->floats[1] = now->floats[1];
}

void tracker_observe(void *user, const mlc_Step *step) {
    RunTracker *tracker = user;
    const Instruction *instruction = machine_instruction_at(tracker->machine, step->address);
    if (instruction && instruction->transfers_control)
        follow_transfer(tracker, step->address);
    else if (instruction && instruction->opcode == ISA_SYSCALL)
        follow_system_call(tracker, step->address);
    follow_result(tracker, step);
}
