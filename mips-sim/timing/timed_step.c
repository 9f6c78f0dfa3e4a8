#include "mips-sim/timing/timed_step.h"

static bool is_likely(uint32_t word) {
    IsaOpcode opcode = isa_decode(word);
    return (opcode >= ISA_BEQL && opcode <= ISA_BGEZALL) || opcode == ISA_BC1FL ||
           opcode == ISA_BC1TL;
}

void timed_step_issue(TimedStep *step, Pipeline *pipeline, Predictor *predictor) {
    PipelineOperation operation = step->operation;
    bool is_branch = operation.flow == FLOW_BRANCH;
    if (step->follows_exception)
        pipeline_lose(pipeline, PIPELINE_EXCEPTION_LOSS);
    if (is_branch)
        step->guess = predictor_guess(predictor, step->address,
                                      isa_branch_target(step->word, step->address), step->is_taken);
    bool loses = is_branch ? step->guess.is_wrong : operation.flow != FLOW_STRAIGHT;
    // A likely branch that is not taken annuls its slot, which is lost even after a right guess.
    if (is_branch && step->has_delay_slot && !step->is_taken && is_likely(step->word)) {
        operation.loss = loses ? operation.loss : 1;
        step->has_delay_slot = false;
        loses = true;
    }
    step->loss = loses ? operation.loss : 0;
    step->passage = pipeline_issue(pipeline, &operation, loses, step->has_delay_slot);
}
