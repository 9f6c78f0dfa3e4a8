// The system calls about the process itself: its heap, its end, and time.
#include "mips-sim/machine/system/services.h"

enum { HEAP_BLOCKS_KEPT = 4096 };

static void note_block(Machine *machine, uint32_t address) {
    uint32_t *count = &machine->state.system.heap_block_count;
    if (*count == HEAP_BLOCKS_KEPT)
        return;
    if (*count == machine->heap_blocks.count)
        vector_push(&machine->arena, &machine->heap_blocks, address);
    machine->heap_blocks.items[(*count)++] = address;
}

bool service_sbrk(Machine *machine) {
    uint32_t size = service_argument(machine, ISA_A0);
    if ((int32_t)size < 0)
        return machine_fail(machine, FAULT_NEGATIVE_SBRK, size);
    stale_returns_note_change(machine);
    AddressRange *heap = &machine->state.system.heap;
    const AddressRange *regions = machine->space.regions;
    uint64_t end = (uint64_t)heap->end + ((size + 3) & ~3U);
    if (end - heap->start > machine->options.heap_size || end > regions[REGION_STACK].start)
        return machine_fail(machine, FAULT_HEAP_FULL, size);
    if (end > regions[REGION_DATA].end &&
        !address_space_resize_data(&machine->space, page_round_up(end)))
        return machine_fail(machine, FAULT_HOST_MEMORY, 0);
    if (size > 0)
        note_block(machine, heap->end);
    service_give(machine, ISA_V0, heap->end);
    heap->end = end;
    return true;
}

bool service_exit(Machine *machine) {
    machine_exit(machine, 0);
    return true;
}

bool service_exit_with(Machine *machine) {
    machine_exit(machine, (uint8_t)service_argument(machine, ISA_A0));
    return true;
}

bool service_time(Machine *machine) {
    int64_t time;
    return outside_perform(machine, &(Effect){.kind = EFFECT_TIME}, &time) &&
           service_give(machine, ISA_A0, (uint32_t)time) &&
           service_give(machine, ISA_A1, (uint32_t)(time >> 32));
}

bool service_sleep(Machine *machine) {
    int32_t milliseconds = (int32_t)service_argument(machine, ISA_A0);
    Effect effect = {.kind = EFFECT_SLEEP, .size = MAXIMUM(milliseconds, 0)};
    // A game runs few instructions between two sleeps, and keys come meanwhile.
    if (milliseconds > 0)
        machine->state.devices.next_look = machine->state.coprocessor0.next_event = 0;
    return outside_perform(machine, &effect, NULL);
}

bool service_play_note(Machine *machine) {
    if (!machine->state.system.has_warned_of_sound)
        machine_tell(machine, (Event){.kind = EVENT_SILENT_NOTE});
    machine->state.system.has_warned_of_sound = true;
    return true;
}
