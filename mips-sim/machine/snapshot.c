#include "mips-sim/machine/snapshot.h"

#include "mips-sim/machine/access.h"

struct Snapshot {
    MachineState state;
    uint32_t data_end;
    RandomStreams random;
    uint32_t *calls;
    size_t depth;
    uint32_t page_count;
    PageCopy *copies[]; // in the order of the machine's pages; NULL for a fresh one
};

static void save_page(Context *context, Page *page) {
    if (!page->is_dirty)
        return;
    PageCopy *copy = memory_resize(context, NULL, sizeof *copy);
    copy->users = 0;
    memcpy(copy->bytes, page->bytes, PAGE_BYTES);
    page_copy_assign(&page->copy, copy);
    page->is_dirty = false;
}

Snapshot *snapshot_take(Machine *machine) {
    AddressSpace *space = &machine->space;
    Snapshot *snapshot = memory_allocate(
        machine->context, sizeof *snapshot + space->pages.count * sizeof(PageCopy *));
    snapshot->state = machine->state;
    snapshot->data_end = space->regions[REGION_DATA].end;
    snapshot->random = random_streams_copy(machine->context, &machine->random);
    snapshot->depth = call_stack_depth(&machine->calls);
    size_t size = snapshot->depth * sizeof *snapshot->calls;
    snapshot->calls =
        memcpy(memory_resize(machine->context, NULL, size + 1), machine->calls.bottom, size);
    snapshot->page_count = space->pages.count;
    for (uint32_t i = 0; i < space->pages.count; i++) {
        Page *page = space->pages.items[i];
        save_page(machine->context, page);
        page_copy_assign(&snapshot->copies[i], page->copy);
    }
    address_space_forget_tables(space); // to learn of the next write to each
    return snapshot;
}

static void restore_page(Machine *machine, Page *page, PageCopy *copy) {
    if (!page->is_dirty && page->copy == copy)
        return;
    uint8_t fresh[PAGE_BYTES] = {0};
    address_space_fill_fresh(&machine->space, page->address, fresh);
    const uint8_t *bytes = copy ? copy->bytes : fresh;
    if (region_is_text(address_space_region(&machine->space, page->address)))
        for (uint32_t offset = 0; offset < PAGE_BYTES; offset += 4)
            if (memcmp(page->bytes + offset, bytes + offset, 4) != 0) {
                memcpy(page->bytes + offset, bytes + offset, 4);
                access_update_code(machine, page->address + offset, 4);
            }
    memcpy(page->bytes, bytes, PAGE_BYTES);
    page_copy_assign(&page->copy, copy);
    page->is_dirty = false;
}

void snapshot_restore(Machine *machine, const Snapshot *snapshot) {
    AddressSpace *space = &machine->space;
    machine->state = snapshot->state;
    space->regions[REGION_DATA].end = snapshot->data_end;
    random_streams_release(&machine->random);
    machine->random = random_streams_copy(machine->context, &snapshot->random);
    call_stack_set(&machine->calls, snapshot->calls, snapshot->depth);
    for (uint32_t i = 0; i < space->pages.count; i++)
        restore_page(machine, space->pages.items[i],
                     i < snapshot->page_count ? snapshot->copies[i] : NULL);
    address_space_forget_tables(space);
}

void snapshot_release(Snapshot *snapshot) {
    for (uint32_t i = 0; i < snapshot->page_count; i++)
        page_copy_assign(&snapshot->copies[i], NULL);
    random_streams_release(&snapshot->random);
    memory_release(snapshot->calls);
    memory_release(snapshot);
}

uint64_t snapshot_instructions(const Snapshot *snapshot) {
    return snapshot->state.instructions;
}

size_t snapshot_size(const Snapshot *snapshot) {
    size_t size = sizeof *snapshot + snapshot->depth * sizeof *snapshot->calls +
                  snapshot->random.capacity * sizeof(RandomStream);
    for (uint32_t i = 0; i < snapshot->page_count; i++) {
        const PageCopy *copy = snapshot->copies[i];
        size += sizeof copy + (copy ? sizeof *copy / copy->users : 0);
    }
    return size;
}
