// How an instruction's accesses reach memory, as a cache sees them. This is MARS's way.
#pragma once

#include "mips-sim/machine/machine.h"
#include "mips-sim/machine/observation.h"

// The bytes of an access that go through a cache: none for a device or the kernel's data. The call
// that writes `$a2` bytes from `$a1` to a file reads one more.
static inline uint32_t bus_size(const Machine *machine, const StepRecord *record,
                                MemoryAccess access) {
    Region region = address_space_region(&machine->space, access.address);
    if (region == REGION_DEVICES || region == REGION_KERNEL_DATA)
        return 0;
    bool writes_file = record->instruction->opcode == ISA_SYSCALL && access.kind == ACCESS_READ &&
                       record->registers.read.general & 1U << ISA_A2 &&
                       access.address == machine->state.registers.general[ISA_A1];
    return access.size + writes_file;
}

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
