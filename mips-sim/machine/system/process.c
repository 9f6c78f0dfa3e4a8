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
    return effect_perform(machine, &(Effect){.kind = EFFECT_TIME}, &time) &&
           service_give(machine, ISA_A0, (uint32_t)time) &&
           service_give(machine, ISA_A1, (uint32_t)(time >> 32));
}

static bool sleep_for(Machine *machine, int32_t milliseconds) {
    Effect effect = {.kind = EFFECT_SLEEP, .size = MAXIMUM(milliseconds, 0)};
    // A game runs few instructions between two sleeps, and keys come meanwhile.
    if (milliseconds > 0)
        machine->state.devices.next_look = machine->state.coprocessor0.next_event = 0;
    lab_note_sleep(&machine->state.devices.lab, (uint32_t)effect.size);
    return effect_perform(machine, &effect, NULL);
}

bool service_sleep(Machine *machine) {
    return sleep_for(machine, (int32_t)service_argument(machine, ISA_A0));
}

// As in MARS, an argument that is out of range takes a usual value.
static uint8_t midi_argument(const Machine *machine, IsaRegister number, uint8_t usual) {
    uint32_t value = service_argument(machine, number);
    return value <= INT8_MAX ? (uint8_t)value : usual;
}

// Where there is no sound, nothing is worth waiting for.
bool service_play_note(Machine *machine) {
    enum { CALL_THAT_WAITS = 33 };
    enum { MIDDLE_C = 60, PIANO = 0, USUAL_VOLUME = 100, USUAL_MILLISECONDS = 1000 };
    int32_t milliseconds = (int32_t)service_argument(machine, ISA_A1);
    milliseconds = milliseconds < 0 ? USUAL_MILLISECONDS : milliseconds;
    Sound sound = {midi_argument(machine, ISA_A0, MIDDLE_C), midi_argument(machine, ISA_A2, PIANO),
                   midi_argument(machine, ISA_A3, USUAL_VOLUME), (uint32_t)milliseconds};
    int64_t result;
    if (!effect_perform(machine, &(Effect){.kind = EFFECT_PLAY, .bytes = &sound}, &result))
        return false;
    if (result != IO_FAILED)
        return service_argument(machine, ISA_V0) != CALL_THAT_WAITS ||
               sleep_for(machine, milliseconds);
    if (!machine->state.system.has_warned_of_sound)
        machine_tell(machine, (Event){.kind = EVENT_SILENT_NOTE});
    machine->state.system.has_warned_of_sound = true;
    return true;
}
