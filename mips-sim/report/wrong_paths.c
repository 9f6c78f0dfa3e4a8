// Recognises the two mistakes that send a program where it should not be: a missing exit, and a
// `$ra` that was not saved around a call.
#include "mips-sim/report/faults.h"
#include "mips-sim/report/places.h"

enum { EXIT_CALL = 10, EXIT_WITH_CALL = 17, LOOK_BACK = 8 };

// The last address at or before `pc` that some instruction calls, or else `floor`.
static uint32_t routine_around(const Machine *machine, uint32_t pc, uint32_t floor) {
    const Code *code = &machine->code;
    uint32_t start = floor;
    for (uint32_t i = 0; i < code->count; i++) {
        const Instruction *call = code_instruction(code, i);
        if (call->links && instruction_has_target(call) && call->operands.constant <= pc)
            start = MAXIMUM(start, call->operands.constant);
    }
    return start;
}

static bool is_exit(const Machine *machine, uint32_t address) {
    for (uint32_t distance = 1; distance <= LOOK_BACK; distance++) {
        const Instruction *setter = machine_instruction_at(machine, address - 4 * distance);
        if (setter && setter->opcode == ISA_ADDIU && setter->operands.d == ISA_V0)
            return setter->operands.constant == EXIT_CALL ||
                   setter->operands.constant == EXIT_WITH_CALL;
    }
    return false;
}

// Whether the instruction before an address can go on to it.
static bool falls_into(const Machine *machine, uint32_t address) {
    const Instruction *before = machine_instruction_at(machine, address - 4);
    const Instruction *delayed = machine_instruction_at(machine, address - 8);
    if (delayed && delayed->has_delay_slot)
        before = delayed;
    if (!before || (instruction_always_jumps(before) && !before->links))
        return false;
    return before->opcode != ISA_SYSCALL || !is_exit(machine, address - 4);
}

static bool guess_missing_exit(const Machine *machine, uint32_t pc, Text *output) {
    uint32_t entry = machine->image->entry, routine = routine_around(machine, pc, entry);
    const ImageSymbol *symbol = place_symbol(machine, routine);
    if (routine == entry || !symbol || code_index(&machine->code, pc) >= machine->code.count ||
        !falls_into(machine, routine))
        return false;
    text_say(output,
             "the program falls into `%.100s` without calling it: an exit (`li $v0, 10` then "
             "`syscall`) is missing after line %u",
             symbol->name, place_of(machine, routine - 4).line);
    return true;
}

static void guess_unsaved_return(const Machine *machine, uint32_t jump, uint32_t target,
                                 Text *output) {
    uint32_t call;
    if (machine_call_before(machine, target, &call))
        text_say(output,
                 "the call at line %u overwrote `$ra`, so the `jr $ra` at line %u goes back "
                 "there: save `$ra` on the stack before the call, and restore it after",
                 place_of(machine, call).line, place_of(machine, jump).line);
}

void faults_guess_wrong_path(const Machine *machine, uint32_t pc, Text *output) {
    const StaleReturns *stale = &machine->state.stale_returns;
    // A `jr $ra` with an overwritten `$ra` only explains faults until that routine returns.
    if (stale->count == 0 || call_stack_depth(&machine->calls) < stale->depth) {
        if (call_stack_depth(&machine->calls) == 0)
            guess_missing_exit(machine, pc, output);
        return;
    }
    uint32_t jump = stale->registers.pc, target = stale->registers.general[ISA_RA];
    bool is_same_routine =
        routine_around(machine, jump, 0) == routine_around(machine, target - 4, 0);
    if (is_same_routine || stale->depth > 0 || !guess_missing_exit(machine, jump, output))
        guess_unsaved_return(machine, jump, target, output);
}

Place faults_describe_missing_end(const Machine *machine, Text *output) {
    uint32_t pc = machine->state.registers.pc;
    const ImageSymbol *label = image_symbol_before(machine->image, pc);
    if (code_index(&machine->code, pc - 4) >= machine->code.count)
        text_append(output,
                    _(output->context,
                      "the exception handler runs past its last instruction: `eret` is missing"));
    else if (call_stack_depth(&machine->calls) > 0)
        text_append(output, _(output->context,
                              "the program runs past its last instruction during a call: a `jr "
                              "$ra` or an exit is missing"));
    else
        text_append(output, _(output->context,
                              "the program runs past its last instruction: an exit (`li $v0, 10` "
                              "then `syscall`) is missing"));
    if (!label || label->address != pc || !label->span.source)
        return place_of(machine, pc - 4);
    return (Place){label->span.source->name,
                   source_line_number(label->span.source, label->span.start)};
}
