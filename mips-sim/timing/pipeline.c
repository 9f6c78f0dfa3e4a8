#include "mips-sim/timing/pipeline.h"

#include "mips-sim/machine/observation.h"

static PipelineUnit unit_of(IsaOpcode opcode) {
    switch (opcode) {
    case ISA_MUL ... ISA_MSUBU: return UNIT_MULTIPLY;
    case ISA_DIV ... ISA_DIVU: return UNIT_DIVIDE;
    case ISA_ADD_S ... ISA_SUB_S:
    case ISA_ADD_D ... ISA_SUB_D:
    case ISA_ROUND_W_S ... ISA_CVT_S_W:
    case ISA_ROUND_W_D ... ISA_CVT_D_W:
    case ISA_C_F_S ... ISA_C_NGT_S:
    case ISA_C_F_D ... ISA_C_NGT_D: return UNIT_FLOAT_ADD;
    case ISA_MUL_S:
    case ISA_MUL_D: return UNIT_FLOAT_MULTIPLY;
    case ISA_DIV_S ... ISA_SQRT_S:
    case ISA_DIV_D ... ISA_SQRT_D:
    case ISA_RECIP_S ... ISA_RSQRT_S:
    case ISA_RECIP_D ... ISA_RSQRT_D: return UNIT_FLOAT_DIVIDE;
    default: return isa_multiplies_and_adds(opcode) ? UNIT_FLOAT_MULTIPLY : UNIT_ALU;
    }
}

static PipelineFlow flow_of(IsaOpcode opcode) {
    if (opcode == ISA_JR || opcode == ISA_JALR)
        return FLOW_JUMP_REGISTER;
    if (opcode == ISA_J || opcode == ISA_JAL || opcode == ISA_ERET)
        return FLOW_JUMP;
    return isa_has_operand(opcode, ISA_OPERAND_BRANCH) ? FLOW_BRANCH : FLOW_STRAIGHT;
}

// `sc` learns its result from memory, as a load does.
static bool has_result_from_memory(IsaOpcode opcode) {
    return isa_loads_integer(opcode) || opcode == ISA_SC || opcode == ISA_LWC1 ||
           opcode == ISA_LDC1 || opcode == ISA_LWXC1 || opcode == ISA_LDXC1;
}

static uint8_t *list_bank(uint32_t bits, uint32_t first, uint8_t *list) {
    for (; bits; bits &= bits - 1)
        *list++ = first + __builtin_ctz(bits);
    return list;
}

static void list_registers(ObservedRegisters registers, uint8_t *list) {
    list = list_bank(registers.general, 0, list);
    list = list_bank(registers.floats, PIPELINE_FIRST_FLOAT, list);
    list_bank(registers.special / USES_FIRST_CONDITION, PIPELINE_FIRST_FLAG, list);
}

PipelineOperation pipeline_operation(const PipelineSettings *settings, uint32_t word) {
    IsaOpcode opcode = isa_decode(word);
    PipelineOperation operation = {.targets = {PIPELINE_NO_TARGET, PIPELINE_NO_TARGET},
                                   .flow = flow_of(opcode),
                                   .is_load = has_result_from_memory(opcode),
                                   .latency = settings->latencies[unit_of(opcode)]};
    RegisterUse use = observation_register_use(word);
    if (opcode == ISA_SYSCALL)
        use = (RegisterUse){{.general = 1 << ISA_V0 | 1 << ISA_A0}, {.general = 1 << ISA_V0}};
    // These merge bytes into their target.
    if (opcode == ISA_LWL || opcode == ISA_LWR)
        use.read.general |= use.written.general;
    list_registers(use.read, operation.sources);
    list_registers(use.written, operation.targets);

    bool is_decided = operation.flow == FLOW_BRANCH || operation.flow == FLOW_JUMP_REGISTER;
    operation.loss = is_decided ? settings->branch_stage - STAGE_IF : operation.flow == FLOW_JUMP;
    operation.reads_in_id = is_decided && settings->forwards && settings->branch_stage == STAGE_ID;
    // Without forwarding, WB writes in the first half of a cycle and ID reads in the second.
    operation.result_delay =
        operation.latency + (settings->forwards ? operation.is_load : STAGE_WB - STAGE_EX);
    return operation;
}

Passage pipeline_issue(Pipeline *pipeline, const PipelineOperation *operation, bool loses,
                       bool has_delay_slot) {
    Passage passage = {.decode = pipeline->next};
    for (uint32_t i = 0; i < PIPELINE_SOURCE_LIMIT && operation->sources[i]; i++)
        passage.decode = MAXIMUM(passage.decode,
                                 pipeline->ready[operation->sources[i]] + operation->reads_in_id);
    passage.data_stalls = (uint32_t)(passage.decode - pipeline->next);
    for (size_t i = 0; i < COUNT_OF(operation->targets); i++)
        pipeline->ready[operation->targets[i]] = passage.decode + operation->result_delay;
    pipeline->next = passage.decode + operation->latency;

    uint64_t resumption = pipeline->after_slot;
    pipeline->after_slot = 0;
    if (loses && has_delay_slot)
        pipeline->after_slot = pipeline->next + operation->loss;
    else if (loses)
        resumption = MAXIMUM(resumption, pipeline->next + operation->loss);
    if (resumption > pipeline->next) {
        passage.lost = (uint32_t)(resumption - pipeline->next);
        pipeline_lose(pipeline, passage.lost);
    }
    return passage;
}

void pipeline_name_register(uint32_t number, Text *output) {
    if (number >= PIPELINE_FIRST_FLAG)
        text_format(output, "$fcc%u", number - PIPELINE_FIRST_FLAG);
    else if (number >= PIPELINE_FIRST_FLOAT)
        text_format(output, "$f%u", number - PIPELINE_FIRST_FLOAT);
    else
        text_append(output, isa_register_name(number));
}

const char *pipeline_stage_name(PipelineStage stage) {
    static const char *const names[STAGE_COUNT] = {"IF", "ID", "EX", "MEM", "WB"};
    return names[stage];
}
