// What the back end has decided for each routine, copied out while it works, for `--emit liveness`,
// `interference`, `registers`, `frames` and `calls`. It all lives in the survey's arena.
//
// The code is the one that the allocator assigned: on virtual registers, after coalescing and
// splitting. Instruction K reads at point 2K, and writes at point 2K + 1.
#pragma once

#include "base/numbers.h"
#include "compiler/mips/code.h"

// Points at which registers are live, and pairs that interfere, in one program. Both can grow with
// the square of its length.
enum { SURVEY_LIMIT = 5000000 };

typedef struct {
    const char *text;
    uint32_t line, block;
    Numbers reads, writes;
    Numbers live_after; // once `survey_find_conflicts` has run
} SurveyedCode;

typedef struct {
    uint32_t first, end; // instructions
    Numbers successors;
    Numbers live_in; // likewise
} SurveyedBlock;

// They are numbered from 0, in the order in which the code names them.
typedef struct {
    VECTOR(Segment) segments; // of points
    uint32_t first_write;     // an instruction
    Register place;           // unless it is spilled
    int32_t slot;             // in the frame, or -1
    bool is_spilled, is_constant;
    bool is_saved;      // around a call that changes its register
    Numbers neighbours; // likewise
    Register own_number;
} SurveyedRegister;

typedef enum {
    SLOT_OUTGOING, // the arguments of calls
    SLOT_VARIABLE,
    SLOT_TEMPORARY, // any other object: a copy for a call, or an inlined routine's variable
    SLOT_SPILL,
    SLOT_SAVE,
    SLOT_RETURN_ADDRESS,
    SLOT_UNUSED,
    SLOT_INCOMING, // in the caller's frame
} FrameSlotKind;

typedef struct {
    FrameSlotKind kind;
    const char *name; // may be empty
    uint32_t offset, size;
} FrameSlot;

typedef VECTOR(FrameSlot) FrameSlots;

typedef struct {
    const char *callee; // as `SurveyedRoutine.name`, or the label of a routine of the runtime
    bool is_to_runtime;
    uint32_t callee_id;
    Numbers lines; // one for each call
} SurveyedCall;

typedef struct {
    const char *name; // with its id, as in the IR
    uint32_t id, line;
    bool is_recursive;
    VECTOR(SurveyedCode) code;
    VECTOR(SurveyedBlock) blocks;
    VECTOR(SurveyedRegister) registers;
    VECTOR(SurveyedCall) calls;
    uint32_t frame_size;
    FrameSlots slots; // from the lowest address
} SurveyedRoutine;

// Set `arena`, and leave the rest zeroed.
typedef struct Survey {
    Arena *arena;
    VECTOR(SurveyedRoutine) routines; // by id, once it is finished
    FrameSlots globals;
} Survey;

// The back end calls these: after the allocation, after the frame is made, and at the end.
void survey_allocation(Survey *survey, const Routine *routine);
void survey_frame(Survey *survey, const Routine *routine);
void survey_finish(Survey *survey, const Module *module);

// Fills the sets of live registers, and the interference graph. False if they pass the limit.
bool survey_find_conflicts(Survey *survey);

// survey_frames.c
void survey_globals(Survey *survey, const Module *module);
// survey_code.c: the instruction, with `vN` for the virtual register whose `numbers` entry is N
// + 1.
const char *survey_describe(Arena *arena, const CodeBlock *block, const MipsCode *code,
                            const uint32_t *numbers);
