// Sets a run up as if a routine had just been called, by the o32 convention.
//
// The blocks that the arguments point to lie at the top of the stack, above the caller's frame, at
// the same addresses for every program. Writes to the bytes between them are watched. A CallLayout
// lives in the arena given.
#pragma once

#include "library/marking/assignment.h"
#include "library/run.h"

enum { CALL_BYTES_LIMIT = 16 << 20, CALL_BLOCK_LIMIT = 2000 };

typedef struct {
    const Datum *datum;
    uint32_t address, size;
    uint32_t argument; // that leads to it
} CallBlock;

typedef struct {
    VECTOR(CallBlock) blocks; // each before those that it points to, at falling addresses
    uint32_t bottom, top;     // of what is watched
    uint32_t return_address;
    uint32_t stack_pointer, argument_bytes; // the routine may write to that many above `$sp`
} CallLayout;

bool call_fits(const Data *arguments);
// What the arguments take of the stack, which the run must have on top of its limit.
uint32_t call_stack_needed(const Data *arguments);
// The register in which such a value is returned.
ExpectedRegister call_result(Datum value);

// `site` is the address of an instruction that calls.
CallLayout call_make(Arena *arena, mlc_Run *run, const Data *arguments, uint32_t routine,
                     uint32_t site);
// The block of an argument that has one.
const CallBlock *call_block_of(const CallLayout *layout, uint32_t argument);
// After a watched write: says which argument it missed, and by how much.
const char *call_explain_overrun(Arena *arena, mlc_Run *run, const CallLayout *layout);
// The offset from `$sp` at the call of the first word of the caller's frame that has changed, or 0.
uint32_t call_find_damage(mlc_Run *run, const CallLayout *layout);
// Whether that is what the register held at the call, if no argument was there.
bool call_is_rubbish(const ExpectedRegister *where, uint32_t word);
