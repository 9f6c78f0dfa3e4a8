#include "mips-sim/cpu/operations.h"

#include <stdlib.h>

static uint32_t handler_of(const Interpreter *interpreter, const Instruction *instruction) {
    if (!code_is_ordinary(instruction))
        return HANDLER_LEAVE;
    if (instruction->opcode == ISA_JR)
        return instruction->links ? HANDLER_CALL_REGISTER : HANDLER_JUMP_REGISTER;
    if (instruction->links)
        return HANDLER_CALL;
    if (instruction->opcode == ISA_ADDIU && instruction->operands.s == ISA_ZERO)
        return HANDLER_CONSTANT;
    if ((instruction->opcode == ISA_BEQ || instruction->opcode == ISA_BNE) &&
        instruction->operands.t == ISA_ZERO)
        return instruction->opcode == ISA_BEQ ? HANDLER_IF_ZERO : HANDLER_IF_NOT_ZERO;
    return interpreter->handlers.offsets->singles[instruction->opcode] ? instruction->opcode
                                                                       : HANDLER_LEAVE;
}

static Rank rank_of(uint32_t handler) {
#define RANK_ENTRY(kind, id, y) [kind##_##id] = RANK_##id,
    static const uint8_t ranks[HANDLER_COUNT] = {
        [ISA_J] = RANK_J, [HANDLER_RESUME] = RANK_RESUME, FUSED(RANK_ENTRY, )};
    return ranks[handler];
}

static const void *fuse(const Interpreter *interpreter, uint32_t first, uint32_t second) {
    const HandlerOffsets *offsets = interpreter->handlers.offsets;
    int32_t pair = offsets->pairs[rank_of(first)][rank_of(second)];
    return interpreter->handlers.origin + (pair ?: offsets->singles[first]);
}

static void add_delay_slot(Interpreter *interpreter, uint32_t index) {
    Operation *branch = &interpreter->operations[index];
    const Instruction *slot = code_instruction(&interpreter->machine->code, index + 1);
    branch->toll += cost_of(slot);
    if (code_is_ordinary(slot) && instruction_does_nothing(slot))
        return;
    Detour *detour = &interpreter->detours[index];
    uint32_t handler = slot->transfers_control ? HANDLER_LEAVE : handler_of(interpreter, slot);
    detour->slot = (Operation){fuse(interpreter, handler, HANDLER_RESUME), slot->operands,
                               cost_of(slot), branch + 1};
    detour->resume = (Operation){.handler = fuse(interpreter, HANDLER_RESUME, HANDLER_LEAVE),
                                 .target = branch->target};
    branch->target = &detour->slot;
}

static void prepare(Interpreter *interpreter, uint32_t index) {
    const Code *code = &interpreter->machine->code;
    const Instruction *instruction = code_instruction(code, index);
    uint32_t handler = handler_of(interpreter, instruction);
    uint32_t next = index < code->count ? handler_of(interpreter, instruction + 1) : HANDLER_LEAVE;
    Operation *operation = &interpreter->operations[index];
    *operation = (Operation){fuse(interpreter, handler, next), instruction->operands, 0, NULL};
    if (handler == HANDLER_LEAVE || !instruction->transfers_control)
        return;
    operation->toll = cost_of(instruction) - interpreter->stretches[index];
    if (instruction_has_target(instruction)) {
        uint32_t target = code_index(code, instruction->operands.constant);
        operation->target = &interpreter->operations[target];
        operation->toll += interpreter->stretches[target];
    }
    if (instruction->links)
        operation->operands.constant =
            instruction_return_address(instruction, code_address(code, index));
    if (instruction->has_delay_slot)
        add_delay_slot(interpreter, index);
}

Interpreter *interpreter_create(Machine *machine) {
    const Code *code = &machine->code;
    if (!address_space_open_tables(&machine->space))
        memory_exhausted();
    Interpreter *interpreter = memory_allocate(sizeof *interpreter);
    interpreter->machine = machine;
    interpreter->operations = code_allocate_table(code, sizeof(Operation));
    interpreter->stretches = code_allocate_table(code, sizeof(Cost));
    interpreter->handlers = interpreter_handlers();
    // With the loop, this decodes all: the engines may then look at an instruction's neighbour.
    code_decode(code, code->count);
    for (uint32_t i = code->count; i-- > 0;) {
        const Instruction *instruction = code_instruction(code, i);
        bool is_last = instruction_always_jumps(instruction) || instruction->is_stepped;
        interpreter->stretches[i] =
            cost_of(instruction) + (is_last ? 0 : interpreter->stretches[i + 1]);
        if (instruction->has_delay_slot && !interpreter->detours)
            interpreter->detours = code_allocate_table(code, sizeof(Detour));
    }
    for (uint32_t i = 0; i <= code->count; i++)
        prepare(interpreter, i);
    return interpreter;
}

void interpreter_destroy(Interpreter *interpreter) {
    const Code *code = &interpreter->machine->code;
    code_release_table(code, interpreter->operations, sizeof(Operation));
    code_release_table(code, interpreter->stretches, sizeof(Cost));
    code_release_table(code, interpreter->detours, sizeof(Detour));
    free(interpreter);
}

// The instruction before may be fused with this one, or have it in its delay slot.
void interpreter_refresh(Interpreter *interpreter, uint32_t index) {
    prepare(interpreter, index);
    if (index > 0)
        prepare(interpreter, index - 1);
}
