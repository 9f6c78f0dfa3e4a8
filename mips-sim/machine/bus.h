// How an instruction's accesses reach memory, as a cache sees them. This is MARS's way.
#pragma once

#include "mips-sim/machine/observation.h"

// The size of each transfer that an access is made of: a double takes two words, and system calls
// and `lwl lwr swl swr` go a byte at a time.
static inline uint32_t bus_transfer_size(const StepRecord *record, MemoryAccess access) {
    switch (record->instruction->opcode) {
    case ISA_SYSCALL:
    case ISA_LWL:
    case ISA_LWR:
    case ISA_SWL:
    case ISA_SWR: return 1;
    default: return access.size < 4 ? access.size : 4;
    }
}
