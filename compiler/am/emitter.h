// Appends instructions to the code of a routine, and keeps count of the stack that they need.
// Everything lives in the arena given to `am_generate`.
#pragma once

#include "compiler/am/code.h"

typedef VECTOR(uint32_t) AmJumps;

// A node whose translation has started.
typedef struct {
    const CoreNode *node;
    bool is_wanted;
    int32_t height; // of the stack before it
    uint32_t children_done;
    uint32_t jump; // of a choice: the one that goes to its end
} AmOpenNode;

typedef struct {
    Arena *arena;
    AmCode code;
    int32_t *offsets; // of each variable in its frame, by id
    const CoreRoutine *routine;
    const CoreNode *statement; // waits for its first instruction
    int32_t height, greatest_height;
    AmJumps breaks;           // out of the loops now open, the innermost last
    VECTOR(AmOpenNode) chain; // the nodes that wait for a child, the innermost last
} AmEmitter;

// Gives the instruction's address.
uint32_t am_emit(AmEmitter *emitter, uint32_t line, AmOpcode opcode, int32_t first, int32_t second);
// Names what the last instruction is about.
void am_set_subject(AmEmitter *emitter, const char *subject);
// For a change in the stack's height that depends on an operand.
void am_grow(AmEmitter *emitter, int32_t words);
uint32_t am_here(const AmEmitter *emitter);
// Backpatching: makes an earlier jump go to the next instruction.
void am_patch_jump(AmEmitter *emitter, uint32_t jump);

static inline int32_t am_words(const CoreType *type) {
    return type->size / CORE_WORD;
}

// In a frame. A copy stands among the arguments; an open array is an address and a length.
int32_t am_variable_words(const CoreVariable *variable);
int32_t am_argument_words(const CoreRoutine *routine);

// Leaves the node's value on the stack if it `is_wanted`, and nothing otherwise.
void am_translate(AmEmitter *emitter, const CoreNode *node, bool is_wanted);
