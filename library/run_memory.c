// The registers and the memory of a run that has stopped. The abstract machine has neither.
#include <string.h>

#include "library/run.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/float_control.h"

int mlc_register_number(const char *name, bool *is_float) {
    IsaRegisterName found = isa_register_find(name, strlen(name));
    *is_float = found.bank == ISA_BANK_FLOAT;
    return *is_float || found.bank == ISA_BANK_GENERAL ? (int)found.number : -1;
}

mlc_Registers mlc_run_registers(const mlc_Run *run) {
    if (!run->simulator)
        return (mlc_Registers){0};
    const Machine *machine = simulator_machine(run->simulator);
    const Registers *registers = &machine->state.registers;
    mlc_Registers copy = {
        .pc = registers->pc,
        .hi = (uint32_t)(registers->product >> 32),
        .lo = (uint32_t)registers->product,
        .float_control = float_control_read(registers, FLOAT_CONTROL_STATUS),
        .status = exceptions_read_register(machine, COPROCESSOR0_STATUS),
        .cause = exceptions_read_register(machine, COPROCESSOR0_CAUSE),
        .epc = exceptions_read_register(machine, COPROCESSOR0_EPC),
        .bad_address = exceptions_read_register(machine, COPROCESSOR0_BAD_ADDRESS),
    };
    memcpy(copy.general, registers->general, sizeof copy.general);
    memcpy(copy.floats, registers->floats, sizeof copy.floats);
    return copy;
}

// A page at a time, and byte by byte where the memory ends.
size_t mlc_run_read(const mlc_Run *run, uint32_t address, void *buffer, size_t size) {
    const Machine *machine = run->simulator ? simulator_machine(run->simulator) : NULL;
    uint64_t end = machine ? MINIMUM((uint64_t)size, (UINT64_C(1) << 32) - address) : 0, done = 0;
    for (uint32_t most = PAGE_BYTES; done < end && most > 0;) {
        uint32_t piece = (uint32_t)MINIMUM(end - done, most);
        if (access_peek(machine, address + (uint32_t)done, (char *)buffer + done, piece))
            done += piece;
        else
            most = most > 1;
    }
    return (size_t)done;
}

typedef struct {
    mlc_Run *run;
    mlc_Regions *regions;
} RegionRequest;

// Programs do store at the first `$sp`, so the word there is shown too.
static AddressRange stack_in_use(const Machine *machine) {
    AddressRange stack = machine->space.regions[REGION_STACK];
    uint32_t pointer = machine->state.registers.general[ISA_SP];
    uint32_t top = machine->map->stack_pointer + 4;
    bool is_in_stack = stack.start == stack.end || pointer >= stack.start;
    return (AddressRange){is_in_stack ? pointer : stack.start, top};
}

static void regions_job(void *argument) {
    const RegionRequest *request = argument;
    mlc_Run *run = request->run;
    *request->regions = (mlc_Regions){0};
    if (!run->simulator)
        return;
    const Machine *machine = simulator_machine(run->simulator);
    const ImageSegment *segments = machine->image->segments;
    const struct {
        const char *name;
        AddressRange range;
    } parts[] = {
        {"text", segments[SEGMENT_TEXT].range},
        {"data", segments[SEGMENT_DATA].range},
        {"heap", machine->state.system.heap},
        {"stack", stack_in_use(machine)},
        {"kernel text", segments[SEGMENT_KERNEL_TEXT].range},
        {"kernel data", segments[SEGMENT_KERNEL_DATA].range},
    };
    mlc_Region *items = NEW_ARRAY(&run->object.answer, mlc_Region, COUNT_OF(parts));
    request->regions->items = items;
    for (size_t index = 0; index < COUNT_OF(parts); index++)
        if (parts[index].range.start < parts[index].range.end)
            items[request->regions->count++] =
                (mlc_Region){parts[index].name, parts[index].range.start, parts[index].range.end};
}

mlc_Status mlc_run_regions(mlc_Run *run, mlc_Regions *regions) {
    return object_call(&run->object, regions_job, &(RegionRequest){run, regions});
}
