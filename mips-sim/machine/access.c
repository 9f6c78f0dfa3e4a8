#include "mips-sim/machine/access.h"

#include "mips-sim/machine/meaning.h"
#include "mips-sim/machine/observation.h"

// An address this far below `$sp` is still taken for a part of the frame.
enum { RED_ZONE = 1 << 16 };

static bool fail_at(Machine *machine, FaultKind fault, uint32_t address, AccessKind kind) {
    machine_fail(machine, fault, address);
    machine->state.fault.access = kind;
    return false;
}

static bool is_stack_overflow(const Machine *machine, uint32_t address) {
    const AddressRange *regions = machine->space.regions;
    uint32_t pointer = machine->state.registers.general[ISA_SP];
    return address < regions[REGION_STACK].start && address >= regions[REGION_DATA].end &&
           pointer >= regions[REGION_DATA].end && (uint64_t)address + RED_ZONE >= pointer;
}

bool access_check(Machine *machine, uint32_t address, uint32_t size, AccessKind kind) {
    for (uint64_t next = address; next < (uint64_t)address + size;) {
        Region region = address_space_region(&machine->space, next);
        if (region == REGION_NONE)
            return fail_at(machine,
                           is_stack_overflow(machine, next) ? FAULT_STACK_OVERFLOW
                                                            : FAULT_BAD_ADDRESS,
                           next, kind);
        if (kind == ACCESS_WRITE && region_is_text(region) && !machine->options.is_self_modifying)
            return fail_at(machine, FAULT_TEXT_WRITE, next, kind);
        next = machine->space.regions[region].end;
    }
    return true;
}

bool access_check_alignment(Machine *machine, uint32_t address, uint32_t alignment,
                            AccessKind kind) {
    return address % alignment == 0 || fail_at(machine, FAULT_MISALIGNED, address, kind);
}

static uint8_t *byte_at(Machine *machine, uint32_t address, bool is_write) {
    uint8_t *byte;
    if (address_space_find(&machine->space, is_write, address, 1, &byte))
        return byte;
    return address_space_commit(&machine->space, address, is_write);
}

// One of `from` and `to` is NULL.
static bool copy(Machine *machine, uint32_t address, const uint8_t *from, uint8_t *to,
                 uint32_t size) {
    for (uint32_t done = 0, piece; done < size; done += piece) {
        uint32_t next = address + done;
        uint8_t *memory = byte_at(machine, next, from);
        if (!memory)
            return machine_fail(machine, FAULT_HOST_MEMORY, 0);
        piece = MINIMUM(size - done, PAGE_BYTES - page_offset(next));
        if (from)
            memcpy(memory, from + done, piece);
        else if (to)
            memcpy(to + done, memory, piece);
    }
    return true;
}

bool access_copy_in(Machine *machine, uint32_t address, const void *bytes, uint32_t size) {
    return copy(machine, address, bytes, NULL, size);
}

bool access_copy_out(Machine *machine, uint32_t address, void *bytes, uint32_t size) {
    return copy(machine, address, NULL, bytes, size);
}

bool access_read(Machine *machine, uint32_t address, void *bytes, uint32_t size) {
    if (!access_check(machine, address, size, ACCESS_READ))
        return false;
    observation_note(machine->record, ACCESS_READ, address, size);
    if (devices_have(machine, address, size))
        return devices_read(machine, address, bytes, size);
    return lab_prepare_read(machine, address - machine->map->devices, size) &&
           access_copy_out(machine, address, bytes, size);
}

bool access_write(Machine *machine, uint32_t address, const void *bytes, uint32_t size) {
    if (!access_check(machine, address, size, ACCESS_WRITE))
        return false;
    observation_note(machine->record, ACCESS_WRITE, address, size);
    machine->has_hit_watch |= address_space_is_watched(&machine->space, address, size);
    if (devices_have(machine, address, size))
        return devices_write(machine, address, bytes, size);
    stale_returns_note_write(machine, address, bytes, size);
    if (!access_copy_in(machine, address, bytes, size))
        return false;
    if (size > 0)
        devices_note_write(machine, address, *(const uint8_t *)bytes);
    if (machine->options.is_self_modifying)
        access_update_code(machine, address, size);
    return true;
}

bool access_string_length(Machine *machine, uint32_t address, uint32_t *length) {
    for (uint32_t next = address, piece;; next += piece) {
        if (!access_check(machine, next, 1, ACCESS_READ))
            return false;
        const uint8_t *memory = byte_at(machine, next, false);
        if (!memory)
            return machine_fail(machine, FAULT_HOST_MEMORY, 0);
        piece = PAGE_BYTES - page_offset(next);
        const uint8_t *zero = memchr(memory, 0, piece);
        if (zero) {
            *length = next - address + (uint32_t)(zero - memory);
            observation_note(machine->record, ACCESS_READ, address, *length + 1);
            return true;
        }
    }
}

bool access_peek(const Machine *machine, uint32_t address, void *bytes, uint32_t size) {
    for (uint32_t i = 0; i < size; i++) {
        if (address_space_region(&machine->space, address + i) == REGION_NONE)
            return false;
        ((uint8_t *)bytes)[i] = address_space_peek(&machine->space, address + i);
    }
    return true;
}

bool access_peek_word(const Machine *machine, uint32_t address, uint32_t *word) {
    uint8_t bytes[4];
    if (!access_peek(machine, address, bytes, sizeof bytes))
        return false;
    *word = bytes_get(bytes, sizeof bytes);
    return true;
}

static void update_word(Machine *machine, Code *code, uint32_t address) {
    uint32_t index = code_index(code, address), word;
    if (index >= code->count || !access_peek_word(machine, address, &word))
        return;
    if (code == &machine->code && !code_instruction(code, index)->is_stepped)
        vector_push(&machine->arena, &machine->rewritten, index);
    code_rewrite(code, index, word);
}

void access_update_code(Machine *machine, uint32_t address, uint32_t size) {
    for (uint64_t next = address & ~3U; next < (uint64_t)address + size; next += 4) {
        update_word(machine, &machine->code, next);
        update_word(machine, &machine->kernel_code, next);
    }
}
