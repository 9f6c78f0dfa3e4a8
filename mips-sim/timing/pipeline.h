// Patterson and Hennessy's five stages, worked out without moving any latch.
//
// Instructions stay in order and only ever wait in ID, so one number says when each is in every
// stage: the cycle at whose end it leaves ID. That is the first cycle in which the instruction
// ahead has left EX, any lost cycles have passed, and each operand can be had in time.
// A cache miss stops all five stages alike, so these cycles leave it out. All here are plain
// values.
#pragma once

#include "base/text.h"
#include "mips-sim/isa/isa.h"

typedef enum { STAGE_IF, STAGE_ID, STAGE_EX, STAGE_MEM, STAGE_WB, STAGE_COUNT } PipelineStage;

typedef enum {
    UNIT_ALU,
    UNIT_MULTIPLY,
    UNIT_DIVIDE,
    UNIT_FLOAT_ADD,
    UNIT_FLOAT_MULTIPLY,
    UNIT_FLOAT_DIVIDE,
    UNIT_COUNT,
} PipelineUnit;

typedef struct {
    bool forwards;
    PipelineStage branch_stage;     // where branches, `jr` and `jalr` are decided
    uint32_t latencies[UNIT_COUNT]; // cycles in EX
} PipelineSettings;

// The registers that can cause a stall. The general ones come first, and 0 is never written.
enum {
    PIPELINE_FIRST_FLOAT = 32,
    PIPELINE_FIRST_FLAG = 64,
    PIPELINE_NO_TARGET = 72,
    PIPELINE_SOURCE_LIMIT = 6, // `madd.d` reads three pairs
};

typedef enum { FLOW_STRAIGHT, FLOW_BRANCH, FLOW_JUMP, FLOW_JUMP_REGISTER } PipelineFlow;

// All that the pipeline needs to know of an instruction.
typedef struct {
    uint8_t sources[PIPELINE_SOURCE_LIMIT]; // filled up with 0
    uint8_t targets[2];                     // filled up with PIPELINE_NO_TARGET
    uint8_t flow;                           // a PipelineFlow
    uint8_t loss;                           // cycles lost by a jump, or by a wrong guess
    bool reads_in_id;                       // it needs forwarded operands a cycle before EX
    bool is_load;
    uint16_t latency;      // cycles in EX
    uint16_t result_delay; // from its leaving ID until a reader of its result may leave ID
} PipelineOperation;

PipelineOperation pipeline_operation(const PipelineSettings *settings, uint32_t word);

// An exception is noticed in EX, and flushes the two instructions behind.
enum { PIPELINE_EXCEPTION_LOSS = 2 };

// The cycles are those in which an instruction may leave ID. The first cycle of a run is 1.
typedef struct {
    uint64_t next;                          // for the next instruction, whatever it reads
    uint64_t ready[PIPELINE_NO_TARGET + 1]; // for a reader of each register
    uint64_t after_slot; // for the one after the delay slot that comes next, or 0
    uint64_t resumption; // for the one after the last loss
    uint32_t last_loss;
} Pipeline;

static inline Pipeline pipeline_empty(void) {
    return (Pipeline){.next = 2};
}

typedef struct {
    uint64_t decode;      // its last cycle in ID. EX starts in the next
    uint32_t data_stalls; // the cycles for which it waited there for an operand
    uint32_t lost;        // between it and the next instruction. A delay slot has its branch's
} Passage;

// `loses` is for a jump or a wrong guess.
Passage pipeline_issue(Pipeline *pipeline, const PipelineOperation *operation, bool loses,
                       bool has_delay_slot);

// So many cycles pass before the next instruction is fetched.
static inline void pipeline_lose(Pipeline *pipeline, uint32_t cycles) {
    pipeline->last_loss = cycles + (pipeline->next == pipeline->resumption) * pipeline->last_loss;
    pipeline->resumption = pipeline->next += cycles;
}

// The cycles lost after the last instruction, which only count once another follows.
static inline uint32_t pipeline_pending_loss(const Pipeline *pipeline) {
    return pipeline->next == pipeline->resumption ? pipeline->last_loss : 0;
}

// The cycle in which the last instruction is in WB.
static inline uint64_t pipeline_cycles(const Pipeline *pipeline) {
    return pipeline->next - pipeline_pending_loss(pipeline) + 2;
}

// Appends "$t0", "$f2" or "$fcc0".
void pipeline_name_register(uint32_t number, Text *output);
// A static string, such as "IF".
const char *pipeline_stage_name(PipelineStage stage);
