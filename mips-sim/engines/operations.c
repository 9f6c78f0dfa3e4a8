#include "mips-sim/engines/operations.h"

#include "mips-sim/engines/handlers.h"
#include "mips-sim/machine/meaning.h"

enum { LONGEST_SEQUENCE = 3 };

static const Form leave = {ACTION_LEAVE, VARIANT_PLAIN}, resume = {ACTION_RESUME, VARIANT_PLAIN};

static bool is_rare_branch(const Instruction *instruction) {
    return instruction->only_links || (!instruction_always_jumps(instruction) &&
                                       (instruction->links || instruction->is_likely));
}

static uint32_t action_of(const Instruction *instruction) {
    if (!code_is_ordinary(instruction))
        return ACTION_LEAVE;
    if (is_rare_branch(instruction))
        return ACTION_RARE_BRANCH;
    if (instruction->opcode == ISA_JR && instruction->operands.s == ISA_RA && !instruction->links &&
        !instruction->has_delay_slot)
        return ACTION_RETURN;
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
    return handler_for((Form){instruction->opcode, VARIANT_PLAIN}) ? instruction->opcode
                                                                   : ACTION_LEAVE;
}

static bool is_commutative(uint32_t action) {
    return action == ISA_ADDU || action == ISA_MUL || action == ISA_BEQ || action == ISA_BNE ||
           action == ISA_AND || action == ISA_OR || action == ISA_XOR;
}

// With the held one first where their order is free, which saves a form.
static Operands operands_at(const Interpreter *interpreter, uint32_t index) {
    const Instruction *instruction = code_instruction(&interpreter->machine->code, index);
    Operands operands = instruction->operands;
    if (operands.t == interpreter->landings[index].held && is_commutative(action_of(instruction))) {
        operands.s = instruction->operands.t;
        operands.t = instruction->operands.s;
    }
    return operands;
}

static bool is_cut(const Interpreter *interpreter, uint32_t index) {
    return interpreter->landings[index + 1].stretch > cost_allowing(LONGEST_SUPERBLOCK - 1) &&
           !instruction_always_jumps(code_instruction(&interpreter->machine->code, index));
}

// The form that expects nothing to be held.
static Form form_of(const Interpreter *interpreter, const Instruction *instruction) {
    Form watched = {action_of(instruction), VARIANT_WATCHED};
    return interpreter->minds_watches && handler_for(watched)
               ? watched
               : (Form){watched.action, VARIANT_PLAIN};
}

static Form form_at(const Interpreter *interpreter, uint32_t index) {
    const Code *code = &interpreter->machine->code;
    if (index >= code->count || is_cut(interpreter, index))
        return leave;
    Form form = form_of(interpreter, code_instruction(code, index));
    Form with_s = {form.action, VARIANT_S}, with_t = {form.action, VARIANT_T};
    Operands operands = operands_at(interpreter, index);
    if (form.variant == VARIANT_WATCHED)
        return form;
    if (operands.s == interpreter->landings[index].held && handler_for(with_s))
        return with_s;
    return operands.t == interpreter->landings[index].held && handler_for(with_t) ? with_t : form;
}

static bool has_fixed_target(const Instruction *instruction) {
    return instruction_has_target(instruction) && !is_rare_branch(instruction);
}

static void add_delay_slot(Interpreter *interpreter, uint32_t position) {
    Operation *branch = &interpreter->operations[position];
    const Code *code = &interpreter->machine->code;
    const Instruction *instruction = code_instruction(code, interpreter->indexes[position]),
                      *slot = instruction + 1;
    branch->charge += cost_of(slot);
    if (code_is_ordinary(slot) && instruction_does_nothing(slot))
        return;
    DelaySlotStub *stub = &interpreter->stubs[position];
    Form form = slot->transfers_control ? leave : form_of(interpreter, slot);
    stub->slot = (Operation){handler_for_sequence(form, resume, leave), slot->operands,
                             .charge = cost_of(slot)};
    stub->resume = (Operation){.handler = handler_for(resume)};
    if (has_fixed_target(instruction)) {
        stub_aim(stub, &interpreter->landings[code_index(code, instruction->operands.constant)]);
        branch->target = &stub->slot;
    } else {
        branch->operands.flag = true;
    }
}

static void prepare_transfer(Interpreter *interpreter, uint32_t position) {
    const Code *code = &interpreter->machine->code;
    uint32_t index = interpreter->indexes[position];
    const Instruction *instruction = code_instruction(code, index);
    Operation *operation = &interpreter->operations[position];
    operation->charge = cost_of(instruction) - interpreter->landings[index].stretch;
    if (has_fixed_target(instruction)) {
        const Landing *target =
            &interpreter->landings[code_index(code, instruction->operands.constant)];
        operation->target = target->operation;
        operation->charge += target->stretch;
    } else {
        operation->interpreter = interpreter;
        operation->operands.flag = false;
    }
    if (instruction->links)
        operation->operands.constant =
            instruction_return_address(instruction, code_address(code, index));
    if (instruction->has_delay_slot)
        add_delay_slot(interpreter, position);
}

static uint32_t position_of(const Interpreter *interpreter, uint32_t index) {
    return (uint32_t)(interpreter->landings[index].operation - interpreter->operations);
}

// From the last to the first, so that each form is worked out once.
static void prepare(Interpreter *interpreter, uint32_t first, uint32_t last) {
    const Code *code = &interpreter->machine->code;
    uint32_t end = position_of(interpreter, code->count);
    Form second = leave, third = leave;
    for (uint32_t position = MINIMUM(last + LONGEST_SEQUENCE, end + 1); position-- > first;) {
        uint32_t index = interpreter->indexes[position];
        Form form = form_at(interpreter, index);
        if (position <= last) {
            interpreter->operations[position] =
                (Operation){handler_for_sequence(form, second, third),
                            .operands = operands_at(interpreter, index)};
            if (form.action != ACTION_LEAVE && code_instruction(code, index)->transfers_control)
                prepare_transfer(interpreter, position);
        }
        third = second;
        second = form;
    }
}

// Code that rewrites itself would have the operations laid out again and again.
static bool needs_no_operation(const Interpreter *interpreter, uint32_t index) {
    const Machine *machine = interpreter->machine;
    const Instruction *instruction = code_instruction(&machine->code, index);
    return index > 0 && instruction[-1].has_delay_slot && instruction_does_nothing(instruction) &&
           code_is_ordinary(instruction) && !is_cut(interpreter, index) &&
           !machine->options.is_self_modifying;
}

static bool keeps_what_is_held(const Instruction *instruction) {
    switch (instruction->opcode) {
        STORES(MEANING_CASE)
    case ISA_SWL:
    case ISA_SWR: return true;
    default: return instruction->transfers_control;
    }
}

// Nothing counts as held at the target of a branch, so that taking the branch has nothing to load.
// A jump through a register may land anywhere, and loads what is held there.
static void find_what_is_held(Interpreter *interpreter) {
    const Code *code = &interpreter->machine->code;
    Landing *landings = interpreter->landings;
    landings[0].held = REGISTER_SINK;
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *instruction = code_instruction(code, i);
        uint32_t target = code_index(code, instruction->operands.constant);
        if (instruction_has_target(instruction) && target <= code->count)
            landings[target].held = REGISTER_SINK;
    }
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *instruction = code_instruction(code, i);
        bool keeps = keeps_what_is_held(instruction) || needs_no_operation(interpreter, i);
        if (landings[i + 1].held != REGISTER_SINK)
            landings[i + 1].held = keeps ? landings[i].held : instruction->operands.d;
    }
}

static void measure_superblocks(Interpreter *interpreter) {
    const Code *code = &interpreter->machine->code;
    // With the loop, this decodes all: the engines may then look at an instruction's neighbour.
    code_instruction(code, code->count);
    interpreter->landings[code->count] = (Landing){0};
    for (uint32_t i = code->count; i-- > 0;) {
        const Instruction *instruction = code_instruction(code, i);
        bool is_last = instruction_always_jumps(instruction) || instruction->is_stepped ||
                       is_cut(interpreter, i);
        interpreter->landings[i] = (Landing){
            .stretch = cost_of(instruction) + (is_last ? 0 : interpreter->landings[i + 1].stretch)};
        if (instruction->has_delay_slot && !interpreter->stubs)
            interpreter->stubs =
                code_allocate_table(interpreter->machine->context, code, sizeof(DelaySlotStub));
    }
}

void interpreter_prepare_all(Interpreter *interpreter) {
    const Machine *machine = interpreter->machine;
    interpreter->minds_watches = machine->space.watches.count > 0;
    measure_superblocks(interpreter);
    find_what_is_held(interpreter);
    uint32_t count = 0;
    for (uint32_t i = 0; i <= machine->code.count; i++) {
        interpreter->landings[i].operation = &interpreter->operations[count];
        if (!needs_no_operation(interpreter, i))
            interpreter->indexes[count++] = i;
    }
    prepare(interpreter, 0, count - 1);
}

Interpreter *interpreter_create(Machine *machine) {
    const Code *code = &machine->code;
    if (!address_space_open_tables(&machine->space))
        context_out_of_memory(machine->context);
    Interpreter *interpreter = memory_allocate(machine->context, sizeof *interpreter);
    interpreter->machine = machine;
    interpreter->landings = code_allocate_table(machine->context, code, sizeof(Landing));
    interpreter->operations = code_allocate_table(machine->context, code, sizeof(Operation));
    interpreter->indexes = code_allocate_table(machine->context, code, sizeof(uint32_t));
    interpreter_prepare_all(interpreter);
    return interpreter;
}

void interpreter_destroy(Interpreter *interpreter) {
    memory_release(interpreter->landings);
    memory_release(interpreter->operations);
    memory_release(interpreter->indexes);
    memory_release(interpreter->stubs);
    memory_release(interpreter);
}

// The operations before may be fused with this one, or have it in their delay slot.
void interpreter_refresh(Interpreter *interpreter, uint32_t index) {
    uint32_t position = position_of(interpreter, index);
    if (interpreter->indexes[position] == index)
        prepare(interpreter, position - MINIMUM(position, LONGEST_SEQUENCE - 1), position);
    else
        interpreter_prepare_all(interpreter);
}
