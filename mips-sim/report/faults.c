#include "mips-sim/report/faults.h"

#include "base/quotation.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/float_control.h"
#include "mips-sim/report/places.h"

uint32_t faults_word_at(const Machine *machine, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(machine, address, &word);
    return word;
}

IsaOpcode faults_opcode_at(const Machine *machine, uint32_t address) {
    return isa_decode(faults_word_at(machine, address));
}

// NULL unless the instruction at fault is a known system call.
static const SystemCall *failed_call(const Machine *machine) {
    bool is_call = faults_opcode_at(machine, machine->state.fault.pc) == ISA_SYSCALL;
    return is_call ? system_call_numbered(machine->state.registers.general[ISA_V0]) : NULL;
}

ObservedRegisters faults_registers_read(const Machine *machine) {
    ObservedRegisters read = observation_register_use_at(machine, machine->state.fault.pc).read;
    const SystemCall *call = failed_call(machine);
    read.general |= call ? call->registers.read.general : 0;
    return read;
}

bool faults_is_jump_to_label(const Machine *machine) {
    const Fault *fault = &machine->state.fault;
    const Instruction *jump = machine_instruction_at(machine, fault->pc);
    bool is_branch = isa_has_operand(faults_opcode_at(machine, fault->pc), ISA_OPERAND_BRANCH);
    return jump && instruction_has_target(jump) &&
           (is_branch ? fault->value < machine->code.start : fault->value == 0);
}

static const char *culprit_name(const Machine *machine) {
    const SystemCall *call = failed_call(machine);
    return call ? call->name
                : isa_instructions[faults_opcode_at(machine, machine->state.fault.pc)].name;
}

static void describe_address(const Machine *machine, const char *address, Text *output) {
    const Fault *fault = &machine->state.fault;
    const char *name = culprit_name(machine);
    IsaOpcode opcode = faults_opcode_at(machine, fault->pc);
    bool is_write = fault->access == ACCESS_WRITE;
    switch (fault->kind) {
    case FAULT_BAD_ADDRESS:
        text_say(output,
                 is_write ? N_("bad address: `%s` writes to %s, where there is no memory")
                          : N_("bad address: `%s` reads from %s, where there is no memory"),
                 name, address);
        break;
    case FAULT_MISALIGNED:
        text_say(output, "misaligned address: `%s` needs a multiple of %d, and has %s", name,
                 opcode == ISA_LH || opcode == ISA_LHU || opcode == ISA_SH ? 2 : 4, address);
        break;
    case FAULT_TEXT_WRITE:
        text_say(output, "`%s` writes to %s, which is in the text segment", name, address);
        break;
    case FAULT_STACK_OVERFLOW:
        text_say(output, "stack overflow: `%s` reaches %s, below the %u bytes of the stack", name,
                 address,
                 machine->map->stack_pointer + 4 - machine->space.regions[REGION_STACK].start);
        break;
    default:
        // A jump cannot encode an address in the data, so the target shown would be a dummy one.
        if (faults_is_jump_to_label(machine))
            text_say(output, "jump out of the text: there is no instruction at this target");
        else
            text_say(output, "jump to %s, where there is no instruction", address);
    }
}

static void describe_overflow(const Machine *machine, Text *output) {
    const Instruction *instruction = machine_instruction_at(machine, machine->state.fault.pc);
    const uint32_t *general = machine->state.registers.general;
    const Operands *operands = &instruction->operands;
    uint32_t right = instruction->opcode == ISA_ADDI ? operands->constant : general[operands->t];
    text_say(output, "arithmetic overflow: %d %c %d does not fit in 32 bits",
             (int32_t)general[operands->s], instruction->opcode == ISA_SUB ? '-' : '+',
             (int32_t)right);
}

// MARS gives no code to the `break` within a division, or within a `mulo`, where `mflo` follows it.
static uint32_t trap_code(const Machine *machine) {
    uint32_t pc = machine->state.fault.pc, word = faults_word_at(machine, pc);
    IsaOpcode opcode = isa_decode(word);
    IsaOperand field = opcode == ISA_BREAK ? ISA_OPERAND_BREAK_CODE : ISA_OPERAND_TRAP_CODE;
    uint32_t code = isa_has_operand(opcode, field) ? isa_field(word, field) : 0;
    const ImageLine *line = image_line_at(machine->image, pc);
    if (code != 0 || opcode != ISA_BREAK || !line || line->size == 4)
        return code;
    return faults_opcode_at(machine, pc + 4) == ISA_MFLO ? ISA_CODE_OVERFLOW
                                                         : ISA_CODE_DIVISION_BY_ZERO;
}

static void describe_trap(const Machine *machine, Text *output) {
    IsaOpcode opcode = faults_opcode_at(machine, machine->state.fault.pc);
    uint32_t code = trap_code(machine);
    const ImageSymbol *label = image_undefined_use_at(machine->image, machine->state.fault.pc);
    if (label)
        text_say(output, "the label `%.100s` is used here, but is not defined", label->name);
    else if (code == ISA_CODE_DIVISION_BY_ZERO)
        text_say(output, "division by zero");
    else if (code == ISA_CODE_OVERFLOW)
        text_say(output, "arithmetic overflow: the product does not fit in 32 bits");
    else if (opcode == ISA_BREAK)
        text_say(output, "the program has reached a `break`, with code %u", code);
    else
        text_say(output, "trap: the condition of `%s` holds", isa_instructions[opcode].name);
}

static const char *float_exception_name(Context *context, uint32_t exceptions) {
    if (exceptions & FLOAT_INVALID)
        return _(context, "floating-point exception: invalid operation");
    if (exceptions & FLOAT_DIVISION_BY_ZERO)
        return _(context, "floating-point exception: division by zero");
    if (exceptions & FLOAT_OVERFLOW)
        return _(context, "floating-point exception: overflow");
    return exceptions & FLOAT_UNDERFLOW ? _(context, "floating-point exception: underflow")
                                        : _(context, "floating-point exception: inexact result");
}

static void describe_system_call(const Machine *machine, Text *output) {
    const SystemState *system = &machine->state.system;
    int32_t value = (int32_t)machine->state.fault.value;
    Text line = {.context = output->context};
    switch (machine->state.fault.kind) {
    case FAULT_UNKNOWN_CALL: text_say(output, "unknown system call %d", value); break;
    case FAULT_NEGATIVE_SBRK:
        text_say(output, "`sbrk` is asked for a negative number of bytes, %d", value);
        break;
    case FAULT_HEAP_FULL:
        text_say(output, "out of memory: `sbrk` is asked for %d bytes, and the heap has %u already",
                 value, system->heap.end - system->heap.start);
        break;
    case FAULT_NOT_A_NUMBER:
        quotation_append(text_string(&machine->line), machine->line.length, QUOTATION_PHRASE,
                         &line);
        text_say(output, "`%s` finds `%s`, which is not a number that it can read",
                 culprit_name(machine), text_string(&line));
        break;
    case FAULT_END_OF_INPUT:
        text_say(output, "`%s` finds the end of the input", culprit_name(machine));
        break;
    case FAULT_RANDOM_BOUND:
        text_say(output, "the bound of a random number must be at least 1, and `$a1` is %d", value);
        break;
    default:
        text_say(output, "the program uses more than %d streams of random numbers",
                 RANDOM_STREAM_LIMIT);
    }
    text_release(&line);
}

void faults_describe(const Machine *machine, Text *output) {
    const Fault *fault = &machine->state.fault;
    Text address = {.context = output->context};
    place_append_address(machine, fault->value, &address);
    switch (fault->kind) {
    case FAULT_BAD_ADDRESS ... FAULT_BAD_JUMP:
        describe_address(machine, text_string(&address), output);
        break;
    case FAULT_OVERFLOW: describe_overflow(machine, output); break;
    case FAULT_TRAP:
    case FAULT_BREAK: describe_trap(machine, output); break;
    case FAULT_INVALID_INSTRUCTION:
        text_say(output, "the word 0x%08x is not an instruction",
                 faults_word_at(machine, fault->pc));
        break;
    case FAULT_ENDLESS_RETURN:
        text_say(output, "endless loop: `jr $ra` keeps going back to %s, and nothing changes",
                 text_string(&address));
        break;
    case FAULT_FLOAT:
        text_append(output, float_exception_name(output->context, fault->value));
        break;
    default: describe_system_call(machine, output);
    }
    text_release(&address);
}
