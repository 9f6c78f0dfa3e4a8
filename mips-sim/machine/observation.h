// What one instruction read and wrote, for the tools that watch a program run.
// An Observer owns what it has worked out until `observer_release`; the rest are plain values.
#pragma once

#include <stddef.h>

#include "mips-sim/machine/fault.h"
#include "mips-sim/machine/instruction.h"

typedef struct Machine Machine;

typedef enum { USES_HI = 1, USES_LO = 2, USES_FIRST_CONDITION = 1 << 8 } SpecialRegister;

// A bit for each register; never that of `$zero`.
typedef struct {
    uint32_t general, floats;
    uint32_t special; // SpecialRegisters; condition flag n is USES_FIRST_CONDITION << n
} ObservedRegisters;

typedef struct {
    ObservedRegisters read, written;
} RegisterUse;

typedef struct {
    AccessKind kind;
    uint32_t address, size;
} MemoryAccess;

enum { STEP_ACCESS_LIMIT = 4 }; // no system call makes more

typedef struct {
    uint32_t pc;
    const Instruction *instruction; // its opcode is the simplified one
    // With those of a system call. A conditional move that does not move writes nothing.
    RegisterUse registers;
    uint32_t access_count;
    MemoryAccess accesses[STEP_ACCESS_LIMIT]; // a string comes with its zero
    int32_t depth_change; // 1 for a call, less than 0 for a return; it comes before any delay slot
    bool has_faulted;     // then it wrote nothing
} StepRecord;

// What a word may read and write, as far as can be told without running it.
RegisterUse observation_register_use(uint32_t word);
RegisterUse observation_register_use_at(const Machine *machine, uint32_t address);

// A zeroed Observer is ready for use.
typedef struct {
    RegisterUse *uses; // by index in the user's code
} Observer;

// `machine_step` on `record->instruction`, filling the rest of the record.
void observer_step(Observer *observer, Machine *machine, StepRecord *record);
void observer_release(Observer *observer);

// Does nothing if the record is NULL. An access that goes on from the last is joined to it.
static inline void observation_note(StepRecord *record, AccessKind kind, uint32_t address,
                                    uint32_t size) {
    if (!record || size == 0)
        return;
    MemoryAccess *last = record->access_count ? &record->accesses[record->access_count - 1] : NULL;
    if (last && last->kind == kind && last->address + last->size == address)
        last->size += size;
    else if (record->access_count < STEP_ACCESS_LIMIT)
        record->accesses[record->access_count++] = (MemoryAccess){kind, address, size};
}
