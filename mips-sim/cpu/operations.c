#include "mips-sim/cpu/operations.h"

#include <stdlib.h>

static uint32_t handler_of(const Interpreter *interpreter, const Instruction *instruction) {
    if (!code_is_ordinary(instruction))
        return HANDLER_LEAVE;
    if (instruction->opcode == ISA_JR)
        return instruction->links ? HANDLER_CALL_REGISTER : HANDLER_JUMP_REGISTER;
    if (instruction->links)
        return HANDLER_CALL;
    return interpreter->singles[instruction->opcode] ? instruction->opcode : HANDLER_LEAVE;
}

// Each dispatch costs about as much as an instruction, and a pair needs only one.
static const void *fuse(const Interpreter *interpreter, uint32_t first, uint32_t second) {
    const void *pair = interpreter->pairs[interpreter->ranks[first]][interpreter->ranks[second]];
    return pair ? pair : interpreter->singles[first];
}

static void add_delay_slot(Interpreter *interpreter, uint32_t index) {
    Operation *branch = &interpreter->operations[index];
    const Instruction *slot = &interpreter->machine->code.instructions[index + 1];
    branch->toll += cost_of(slot);
    if (code_is_ordinary(slot) && instruction_does_nothing(slot))
        return;
    Detour *detour = &interpreter->detours[index];
    uint32_t handler = slot->transfers_control ? HANDLER_LEAVE : handler_of(interpreter, slot);
    detour->slot = (Operation){fuse(interpreter, handler, HANDLER_RESUME), slot->operands,
                               cost_of(slot), branch + 1};
    detour->resume =
        (Operation){.handler = interpreter->singles[HANDLER_RESUME], .target = branch->target};
    branch->target = &detour->slot;
}

static void prepare(Interpreter *interpreter, uint32_t index) {
    const Code *code = &interpreter->machine->code;
    const Instruction *instruction = &code->instructions[index];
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

static void index_handlers(Interpreter *interpreter) {
    Handlers handlers = interpreter_handlers();
    interpreter->singles = handlers.singles;
    uint8_t *ranks = interpreter->ranks, last_rank = 0;
    for (const PairHandler *pair = handlers.pairs; pair->handler; pair++) {
        ranks[pair->first] = ranks[pair->first] ?: ++last_rank;
        ranks[pair->second] = ranks[pair->second] ?: ++last_rank;
        interpreter->pairs[ranks[pair->first]][ranks[pair->second]] = pair->handler;
    }
}

Interpreter *interpreter_create(Machine *machine) {
    const Code *code = &machine->code;
    Interpreter *interpreter = memory_allocate(sizeof *interpreter);
    interpreter->machine = machine;
    interpreter->operations = code_allocate_table(code, sizeof(Operation));
    interpreter->stretches = code_allocate_table(code, sizeof(Cost));
    index_handlers(interpreter);
    for (uint32_t i = code->count; i-- > 0;) {
        const Instruction *instruction = &code->instructions[i];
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
