#include "mips-sim/engines/operations.h"

#include "mips-sim/engines/handlers.h"
#include "mips-sim/machine/meaning.h"

static const Form leave = {ACTION_LEAVE, HELD_NONE}, resume = {ACTION_RESUME, HELD_NONE};

static uint32_t action_of(const Instruction *instruction) {
    if (!code_is_ordinary(instruction))
        return ACTION_LEAVE;
    if (instruction->opcode == ISA_JR)
        return instruction->links ? ACTION_CALL_REGISTER : ACTION_JUMP_REGISTER;
    if (instruction->links)
        return ACTION_CALL;
    if (instruction->opcode == ISA_ADDIU && instruction->operands.s == ISA_ZERO)
        return ACTION_CONSTANT;
    if ((instruction->opcode == ISA_BEQ || instruction->opcode == ISA_BNE) &&
        instruction->operands.t == ISA_ZERO)
        return instruction->opcode == ISA_BEQ ? ACTION_IF_ZERO : ACTION_IF_NOT_ZERO;
    if (instruction->opcode >= ISA_LWC1 && instruction->opcode <= ISA_SDC1 &&
        instruction->operands.flag != ISA_ZERO)
        return instruction->opcode - ISA_LWC1 + ACTION_LWXC1;
    return handler_for((Form){instruction->opcode, HELD_NONE}) ? instruction->opcode : ACTION_LEAVE;
}

static bool is_commutative(uint32_t action) {
    return action == ISA_ADDU || action == ISA_MUL || action == ISA_BNE;
}

// With the held one first where their order is free, which saves a form.
static Operands operands_at(const Interpreter *interpreter, uint32_t index) {
    const Instruction *instruction = code_instruction(&interpreter->machine->code, index);
    Operands operands = instruction->operands;
    if (operands.t == interpreter->held[index] && is_commutative(action_of(instruction))) {
        operands.s = instruction->operands.t;
        operands.t = instruction->operands.s;
    }
    return operands;
}

static bool is_cut(const Interpreter *interpreter, uint32_t index) {
    return interpreter->stretches[index + 1] > cost_allowing(LONGEST_SUPERBLOCK - 1) &&
           !instruction_always_jumps(code_instruction(&interpreter->machine->code, index));
}

static Form form_at(const Interpreter *interpreter, uint32_t index) {
    const Code *code = &interpreter->machine->code;
    if (index >= code->count || is_cut(interpreter, index))
        return leave;
    uint32_t action = action_of(code_instruction(code, index));
    Operands operands = operands_at(interpreter, index);
    if (operands.s == interpreter->held[index] && handler_for((Form){action, HELD_S}))
        return (Form){action, HELD_S};
    if (operands.t == interpreter->held[index] && handler_for((Form){action, HELD_T}))
        return (Form){action, HELD_T};
    return (Form){action, HELD_NONE};
}

static void add_delay_slot(Interpreter *interpreter, uint32_t index) {
    Operation *branch = &interpreter->operations[index];
    const Code *code = &interpreter->machine->code;
    const Instruction *slot = code_instruction(code, index + 1);
    branch->charge += cost_of(slot);
    if (code_is_ordinary(slot) && instruction_does_nothing(slot))
        return;
    DelaySlotStub *stub = &interpreter->stubs[index];
    Form form = slot->transfers_control ? leave : (Form){action_of(slot), HELD_NONE};
    stub->slot =
        (Operation){handler_for_pair(form, resume), slot->operands, cost_of(slot), {branch + 1}};
    stub->resume = (Operation){.handler = handler_for(resume)};
    if (instruction_has_target(code_instruction(code, index))) {
        stub->resume.target = branch->target;
        branch->target = &stub->slot;
    } else {
        branch->operands.flag = true;
    }
}

static void prepare(Interpreter *interpreter, uint32_t index) {
    const Code *code = &interpreter->machine->code;
    const Instruction *instruction = code_instruction(code, index);
    Form form = form_at(interpreter, index);
    Operation *operation = &interpreter->operations[index];
    *operation = (Operation){.handler = handler_for_pair(form, form_at(interpreter, index + 1)),
                             .operands = operands_at(interpreter, index)};
    if (form.action == ACTION_LEAVE || !instruction->transfers_control)
        return;
    operation->charge = cost_of(instruction) - interpreter->stretches[index];
    if (instruction_has_target(instruction)) {
        uint32_t target = code_index(code, instruction->operands.constant);
        operation->target = &interpreter->operations[target];
        operation->charge += interpreter->stretches[target];
    } else {
        operation->interpreter = interpreter;
    }
    if (instruction->links)
        operation->operands.constant =
            instruction_return_address(instruction, code_address(code, index));
    if (instruction->has_delay_slot)
        add_delay_slot(interpreter, index);
}

static bool keeps_what_is_held(const Instruction *instruction) {
    switch (instruction->opcode) {
        STORES(MEANING_CASE)
        return true;
    default: return instruction->transfers_control;
    }
}

// Nothing counts as held at the target of a branch, so that taking the branch has nothing to load.
// A jump through a register may land anywhere, and loads what is held there.
static void find_what_is_held(const Code *code, uint8_t *held) {
    held[0] = REGISTER_SINK;
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *instruction = code_instruction(code, i);
        uint32_t target = code_index(code, instruction->operands.constant);
        if (instruction_has_target(instruction) && target <= code->count)
            held[target] = REGISTER_SINK;
    }
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *instruction = code_instruction(code, i);
        if (held[i + 1] != REGISTER_SINK)
            held[i + 1] = keeps_what_is_held(instruction) ? held[i] : instruction->operands.d;
    }
}

Interpreter *interpreter_create(Machine *machine) {
    const Code *code = &machine->code;
    if (!address_space_open_tables(&machine->space))
        context_out_of_memory(machine->context);
    Interpreter *interpreter = memory_allocate(machine->context, sizeof *interpreter);
    interpreter->machine = machine;
    interpreter->operations = code_allocate_table(machine->context, code, sizeof(Operation));
    interpreter->stretches = code_allocate_table(machine->context, code, sizeof(Cost));
    interpreter->held = code_allocate_table(machine->context, code, sizeof(uint8_t));
    // With the loop, this decodes all: the engines may then look at an instruction's neighbour.
    code_decode(code, code->count);
    for (uint32_t i = code->count; i-- > 0;) {
        const Instruction *instruction = code_instruction(code, i);
        bool is_last = instruction_always_jumps(instruction) || instruction->is_stepped ||
                       is_cut(interpreter, i);
        interpreter->stretches[i] =
            cost_of(instruction) + (is_last ? 0 : interpreter->stretches[i + 1]);
        if (instruction->has_delay_slot && !interpreter->stubs)
            interpreter->stubs = code_allocate_table(machine->context, code, sizeof(DelaySlotStub));
    }
    find_what_is_held(code, interpreter->held);
    for (uint32_t i = 0; i <= code->count; i++)
        prepare(interpreter, i);
    return interpreter;
}

void interpreter_destroy(Interpreter *interpreter) {
    memory_release(interpreter->operations);
    memory_release(interpreter->stretches);
    memory_release(interpreter->held);
    memory_release(interpreter->stubs);
    memory_release(interpreter);
}

// The instruction before may be fused with this one, or have it in its delay slot.
void interpreter_refresh(Interpreter *interpreter, uint32_t index) {
    prepare(interpreter, index);
    if (index > 0)
        prepare(interpreter, index - 1);
}
