// Works out, once for each instruction, what the checker has to do when it runs.
#include "mips-sim/debug/check/checker.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/report/faults.h"

RegisterMask plan_mask_of(ObservedRegisters set) {
    return set.general | (RegisterMask)set.floats << REGISTER_F0 |
           (set.special & (USES_HI | USES_LO) ? MASK_OF(PRODUCT) : 0);
}

static RegisterMask general_mask(uint32_t number) {
    return number == ISA_ZERO ? 0 : MASK_OF(number);
}

static uint8_t destination_of(ObservedRegisters written) {
    RegisterMask registers = plan_mask_of(written) & ~MASK_OF(PRODUCT);
    return registers ? writer_index(__builtin_ctzll(registers)) : NO_DESTINATION;
}

// The ways to clear a register, or to jump, that only seem to read one.
static bool ignores_operands(const Instruction *instruction) {
    const Operands *operands = &instruction->operands;
    switch (instruction->opcode) {
    case ISA_XOR:
    case ISA_SUB:
    case ISA_SUBU:
    case ISA_SLT:
    case ISA_SLTU: return operands->s == operands->t;
    case ISA_AND:
    case ISA_MUL: return operands->s == ISA_ZERO || operands->t == ISA_ZERO;
    case ISA_ANDI: return operands->constant == 0;
    default: return instruction->opcode == ISA_J;
    }
}

#define SIZE_CASE(id, size, meaning)                                                               \
    case ISA_##id: return size;

// An unaligned transfer counts for the one byte that it is sure to touch.
// NOLINTBEGIN(bugprone-branch-clone): the tables have equal sizes.
static uint8_t load_size(IsaOpcode opcode) {
    switch (opcode) {
        LOADS(SIZE_CASE)
    case ISA_LL: return 4;
    default: return opcode == ISA_LWL || opcode == ISA_LWR;
    }
}

static uint8_t store_size(IsaOpcode opcode) {
    switch (opcode) {
        STORES(SIZE_CASE)
    case ISA_SC: return 4;
    default: return opcode == ISA_SWL || opcode == ISA_SWR;
    }
}
// NOLINTEND(bugprone-branch-clone)

static Role role_of(const Instruction *instruction) {
    IsaOpcode opcode = instruction->opcode;
    if (load_size(opcode) || store_size(opcode))
        return load_size(opcode) ? ROLE_LOAD : ROLE_STORE;
    if (instruction->links || opcode == ISA_JR)
        return ROLE_CALL_OR_RETURN;
    switch (opcode) {
    case ISA_SYSCALL: return ROLE_SYSTEM_CALL;
    case ISA_MOVZ:
    case ISA_MOVN: return ROLE_CONDITIONAL_COPY;
    case ISA_MOV_S:
    case ISA_MOV_D: return ROLE_COPY;
    case ISA_ADDIU: return instruction->operands.constant == 0 ? ROLE_COPY : ROLE_COMPUTATION;
    default: return ROLE_COMPUTATION;
    }
}

static void plan_pointer(CheckPlan *plan, const Instruction *instruction) {
    const Operands *operands = &instruction->operands;
    IsaOpcode opcode = instruction->opcode;
    bool adds = opcode == ISA_ADD || opcode == ISA_ADDU;
    bool subtracts = opcode == ISA_SUB || opcode == ISA_SUBU;
    if (adds || subtracts || opcode == ISA_ADDI || opcode == ISA_ADDIU || opcode == ISA_ORI)
        plan->augend = operands->s;
    plan->addend = adds ? operands->t : ISA_ZERO;
    plan->subtrahend = subtracts ? operands->t : ISA_ZERO;
}

// A label counts once, in the last word of `la` or in each access of a load or a store. gcc names
// it in a `lui` too, which only makes a half of the address.
static Pointer named_label(const RunChecker *checker, const CheckPlan *plan, uint32_t pc) {
    const Image *image = checker->machine->image;
    const ImageLine *line = image_line_at(image, pc);
    if (!line || checker->is_from_gcc)
        return 0;
    bool counts = plan->size > 0 || pc + 4 == line->address + line->size;
    return counts ? checker->objects.named[line - image->lines.items] : 0;
}

static void split_reads(CheckPlan *plan, const Instruction *instruction, RegisterMask read) {
    const Operands *operands = &instruction->operands;
    switch (plan->role) {
    case ROLE_COPY: plan->carried = read; break;
    case ROLE_CONDITIONAL_COPY:
        plan->used = general_mask(operands->t);
        plan->carried = general_mask(operands->s);
        break;
    case ROLE_STORE:
        plan->used = general_mask(operands->s);
        plan->carried = read & ~plan->used;
        break;
    default: plan->used = instruction->opcode == ISA_INS ? general_mask(operands->s) : read;
    }
}

// Whether the value of `$at` that an instruction uses comes from an earlier statement. To store it
// on the stack is only to save it.
static bool reads_earlier_at(const Machine *machine, const CheckPlan *plan, uint32_t pc) {
    bool is_saving = plan->role == ROLE_STORE && plan->instruction.operands.s == ISA_SP;
    const ImageLine *line = image_line_at(machine->image, pc);
    if (!((plan->used | plan->carried) & MASK_OF(ISA_AT)) || is_saving || !line)
        return false;
    for (uint32_t earlier = line->address; earlier < pc; earlier += 4)
        if (observation_register_use_at(machine, earlier).written.general >> ISA_AT & 1)
            return false;
    return true;
}

// A C compiler divides first and tests the divisor next, with a trap or in a branch's delay slot.
static bool divides_unchecked(const Machine *machine, const Instruction *instruction, uint32_t pc) {
    const Instruction *next = machine_instruction_at(machine, pc + 4);
    return (instruction->opcode == ISA_DIV || instruction->opcode == ISA_DIVU) &&
           !(next && next->opcode == ISA_TEQ);
}

CheckPlan plan_make(RunChecker *checker, const Instruction *instruction, uint32_t pc) {
    const Machine *machine = checker->machine;
    RegisterUse use = observation_register_use(faults_word_at(machine, pc));
    const Instruction *before = machine_instruction_at(machine, pc - 4);
    bool is_in_kernel = code_index(&machine->code, pc) >= machine->code.count;
    bool is_in_slot = before && before->has_delay_slot;
    CheckPlan plan = {
        .instruction = *instruction,
        .written = plan_mask_of(use.written),
        .destination = destination_of(use.written),
        .role = role_of(instruction),
        .size = load_size(instruction->opcode) ?: store_size(instruction->opcode),
        .is_lenient =
            is_in_kernel || is_in_slot || checker->is_from_gcc || place_is_in_runtime(machine, pc),
    };
    // A delay slot is often speculative: only one side of the branch uses its result.
    if (is_in_slot && plan.role == ROLE_COMPUTATION)
        plan.role = ROLE_COPY;
    split_reads(&plan, instruction, ignores_operands(instruction) ? 0 : plan_mask_of(use.read));
    if (is_in_kernel) // a handler works on registers that are not its own
        plan.used = 0;
    plan.reads_at = !is_in_kernel && reads_earlier_at(machine, &plan, pc);
    plan.divides = !is_in_kernel && !is_in_slot && divides_unchecked(machine, instruction, pc);
    plan_pointer(&plan, instruction);
    plan.named = named_label(checker, &plan, pc);
    plan.quick_opcode = quick_opcode_of(checker, &plan);
    return plan;
}
