#include "mips-sim/debug/trace_formats.h"

#include "mips-sim/machine/access.h"
#include "mips-sim/machine/bus.h"

enum { DIN_READ, DIN_WRITE, DIN_FETCH };

void trace_append_accesses(const Machine *machine, const StepRecord *record, Text *lines) {
    text_format(lines, "%d %x\n", DIN_FETCH, record->pc);
    for (uint32_t i = 0; i < record->access_count && !record->has_faulted; i++) {
        MemoryAccess access = record->accesses[i];
        uint32_t size = bus_size(machine, record, access);
        for (uint32_t done = 0; done < size; done += bus_transfer_size(record, access))
            text_format(lines, "%d %x\n", access.kind == ACCESS_READ ? DIN_READ : DIN_WRITE,
                        access.address + done);
    }
}

static void append_store(const Machine *machine, const StepRecord *record, MemoryAccess access,
                         Text *lines) {
    for (uint64_t next = access.address & ~3U; next < (uint64_t)access.address + access.size;
         next += 4) {
        uint32_t address = (uint32_t)next, word = 0;
        if (devices_have(machine, access.address, access.size)) // which keeps nothing
            word = machine->state.registers.general[record->instruction->operands.t];
        else
            access_peek_word(machine, address, &word);
        text_format(lines, "@%08x: *%08x <= %08x\n", record->pc, address, word);
    }
}

void trace_append_writes(const Machine *machine, const StepRecord *record, Text *lines) {
    for (uint32_t left = record->registers.written.general; left; left &= left - 1) {
        uint32_t number = __builtin_ctz(left);
        const uint32_t *value =
            machine_loading(machine, false, number) ?: &machine->state.registers.general[number];
        text_format(lines, "@%08x: $%2u <= %08x\n", record->pc, number, *value);
    }
    for (uint32_t i = 0; i < record->access_count && !record->has_faulted; i++)
        if (record->accesses[i].kind == ACCESS_WRITE)
            append_store(machine, record, record->accesses[i], lines);
}
