#include "mips-sim/debug/debugger/breakpoints.h"

#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"

static void mark_addresses(Breakpoints *breakpoints, const Breakpoint *point, bool is_set) {
    FOR_EACH (address, &point->addresses)
        timeline_set_breakpoint(breakpoints->timeline, *address, is_set);
}

// The observers run instructions by themselves, so they would miss it.
static bool is_kept_by_simulator(const Breakpoints *breakpoints, DebugValue watched_register) {
    return watched_register.address < ISA_REGISTER_COUNT && !breakpoints->timeline->observers;
}

void breakpoints_install(Breakpoints *breakpoints) {
    Arena arena = {.context = breakpoints->arena.context};
    VECTOR(AddressRange) ranges = {0};
    uint32_t registers = 0;
    breakpoints->has_watch = breakpoints->must_single_step = false;
    FOR_EACH (point, &breakpoints->points) {
        if (!point->is_enabled)
            continue;
        mark_addresses(breakpoints, point, true);
        const Watch *watch = point->watch;
        breakpoints->has_watch |= watch != NULL;
        if (!watch)
            continue;
        if (watch->value.storage == STORAGE_REGISTER &&
            is_kept_by_simulator(breakpoints, watch->value))
            registers |= 1U << watch->value.address;
        else if (watch->value.storage == STORAGE_REGISTER)
            breakpoints->must_single_step = true;
        else
            vector_push(&arena, &ranges,
                        (AddressRange){watch->value.address, watch->value.address + watch->size});
    }
    address_space_watch(&breakpoints->machine->space, ranges.items, ranges.count);
    simulator_watch_registers(breakpoints->timeline->simulator, registers);
    arena_release(&arena);
}

static Breakpoint *add(Breakpoints *breakpoints, Breakpoint point, uint32_t number) {
    point.number = number;
    point.is_enabled = true;
    vector_push(&breakpoints->arena, &breakpoints->points, point);
    breakpoints_install(breakpoints);
    return &vector_last(&breakpoints->points);
}

Breakpoint *breakpoints_add(Breakpoints *breakpoints, Breakpoint point) {
    return add(breakpoints, point, ++breakpoints->last_number);
}

void breakpoints_add_unnumbered(Breakpoints *breakpoints, Breakpoint point) {
    add(breakpoints, point, UNNUMBERED);
}

static CallIdentity identity_of(const Machine *machine, const Frame *frame) {
    return (CallIdentity){frame->depth, frame_return_address(machine, frame)};
}

static bool is_running(const Machine *machine, CallIdentity call) {
    return call.depth == 0 || (call.depth <= call_stack_depth(&machine->calls) &&
                               machine->calls.bottom[call.depth - 1] == call.return_address);
}

// The outermost call, which never ends, if the address is in no frame that a compiler has
// described.
static CallIdentity owner_of(const Machine *machine, DebugValue value) {
    Frame frame = frame_innermost(machine);
    do {
        if (value.storage != STORAGE_MEMORY || !frame.routine || value.address < frame.base)
            break;
        if (value.address - frame.base < frame.routine->frame_size)
            return identity_of(machine, &frame);
    } while (frame_go_out(machine, &frame));
    return (CallIdentity){0};
}

static void read_watched(const Machine *machine, const Watch *watch, uint8_t *bytes) {
    uint64_t bits;
    if (watch->value.storage == STORAGE_REGISTER && value_read(machine, watch->value, &bits))
        return bytes_put(bytes, watch->size, bits);
    for (uint32_t done = 0, piece; done < watch->size; done += piece) {
        uint32_t address = watch->value.address + done;
        const uint8_t *page = value_page_at(machine, address);
        piece = MINIMUM(watch->size - done, PAGE_BYTES - page_offset(address));
        if (page)
            memcpy(bytes + done, page + page_offset(address), piece);
        else if (!region_is_text(address_space_region(&machine->space, address)) ||
                 !access_peek(machine, address, bytes + done, piece))
            memset(bytes + done, 0, piece);
    }
}

Breakpoint *breakpoints_add_watch(Breakpoints *breakpoints, const char *name, DebugValue value,
                                  const Frame *frame) {
    const Machine *machine = breakpoints->machine;
    Arena *arena = &breakpoints->arena;
    uint32_t size = value_size(value);
    Watch watch = {name,
                   value,
                   size,
                   arena_allocate(arena, size),
                   arena_allocate(arena, size),
                   owner_of(machine, value),
                   *frame,
                   identity_of(machine, frame)};
    read_watched(machine, &watch, watch.bytes);
    return breakpoints_add(breakpoints,
                           (Breakpoint){.watch = arena_copy(arena, &watch, sizeof watch)});
}

Breakpoint *breakpoints_find(Breakpoints *breakpoints, uint32_t number) {
    FOR_EACH (point, &breakpoints->points)
        if (point->number == number)
            return point;
    return NULL;
}

void breakpoints_enable(Breakpoints *breakpoints, Breakpoint *point, bool is_enabled) {
    point->is_enabled = is_enabled;
    if (point->watch) // a move may be under way, and must not see an old change
        read_watched(breakpoints->machine, point->watch, point->watch->bytes);
    mark_addresses(breakpoints, point, false);
    breakpoints_install(breakpoints);
}

void breakpoints_remove(Breakpoints *breakpoints, Breakpoint *point) {
    breakpoints_enable(breakpoints, point, false);
    memmove(point, point + 1, (size_t)(&vector_last(&breakpoints->points) - point) * sizeof *point);
    breakpoints->points.count--;
}

static bool has_changed(const Machine *machine, Watch *watch) {
    uint8_t *spare = watch->earlier_bytes;
    watch->earlier_bytes = watch->bytes;
    watch->bytes = spare;
    read_watched(machine, watch, watch->bytes);
    return memcmp(watch->bytes, watch->earlier_bytes, watch->size) != 0;
}

void breakpoints_reset(Breakpoints *breakpoints) {
    FOR_EACH (point, &breakpoints->points) {
        point->is_hit = false;
        if (point->watch)
            read_watched(breakpoints->machine, point->watch, point->watch->bytes);
    }
}

static bool meets_condition(Breakpoints *breakpoints, Breakpoint *point) {
    point->has_bad_condition = false;
    if (!point->condition)
        return true;
    const Machine *machine = breakpoints->machine;
    bool has_own_frame = point->watch && is_running(machine, point->watch->setter);
    Text problem = {.context = machine->context};
    Evaluator evaluator = {machine, has_own_frame ? point->watch->frame : frame_innermost(machine),
                           &problem};
    double number;
    if (expression_number(&evaluator, point->condition, &number))
        return number != 0;
    text_release(&breakpoints->problem);
    breakpoints->problem = problem;
    return point->has_bad_condition = true;
}

static bool stands_at(const Breakpoint *point, uint32_t pc) {
    FOR_EACH (address, &point->addresses)
        if (*address == pc)
            return true;
    return false;
}

bool breakpoints_check_address(Breakpoints *breakpoints) {
    bool is_any_hit = false;
    FOR_EACH (point, &breakpoints->points) {
        if (point->watch)
            continue;
        point->is_hit = point->is_enabled &&
                        stands_at(point, breakpoints->machine->state.registers.pc) &&
                        meets_condition(breakpoints, point);
        is_any_hit |= point->is_hit;
    }
    return is_any_hit;
}

bool breakpoints_check_watches(Breakpoints *breakpoints) {
    bool is_any_hit = false;
    FOR_EACH (point, &breakpoints->points) {
        if (!point->watch || !point->is_enabled)
            continue;
        point->is_hit = has_changed(breakpoints->machine, point->watch) &&
                        is_running(breakpoints->machine, point->watch->owner) &&
                        meets_condition(breakpoints, point);
        is_any_hit |= point->is_hit;
    }
    return is_any_hit;
}
