// Decides what to translate, and carries the machine's state into translated code and back.
#include "mips-sim/engines/native/native.h"

#include "base/host/host.h"
#include "base/messages.h"
#include "base/resources.h"
#include "mips-sim/engines/native/guard.h"
#include "mips-sim/engines/native/translator.h"

enum {
    COLD_SLICE = 2000, // instructions interpreted between two samples of `pc`
    HOT = 4,           // samples at one place that make it hot
    SLICE = 1 << 18,   // instructions run at once, and so the most Frames that they can make
    BRIEF = 100,       // a run of fewer instructions is not worth entering and leaving
    BRIEF_RUNS_TOLERATED = 8,
    FEW_FRAMES = 2,
    MANY_FRAMES = 256,
    SIGNAL_ROOM = 1 << 20, // handlers run on the same stack
    STACK_BYTES = (SLICE + MANY_FRAMES + 1) * sizeof(NativeFrame) + SIGNAL_ROOM,
};

_Static_assert(sizeof(CodeContext) <= PAGE_BYTES, "the context has one page");
_Static_assert(WINDOW_MARGIN - PAGE_BYTES > -INT16_MIN, "no offset may reach the context");

struct Native {
    Machine *machine;
    Interpreter *interpreter;
    Cache cache;
    CodeContext *context;
    uint8_t *stack;
    Cleanup *stack_cleanup;
    bool is_refused;      // the host has stopped giving executable memory
    bool has_just_missed; // translated code found no translation for `pc`
    bool is_unwinding;    // it ran out of Frames
    uint64_t instructions;
};

// The heap and the stack count against `ulimit -v` and `ulimit -d` as soon as they are in the
// window, touched or not. Under a tighter limit, a program could run out where the interpreter
// would not.
static uint64_t room_needed(const Machine *machine) {
    enum { OWN_NEEDS = 256 << 20 };
    uint64_t room = (uint64_t)OWN_NEEDS + machine->options.heap_size;
    for (Region region = 0; region < REGION_NONE; region++)
        room += machine->space.regions[region].end - machine->space.regions[region].start;
    return room - (machine->state.system.heap.end - machine->state.system.heap.start);
}

static const char *reason_not_to_start(Machine *machine) {
    if (!HOST_RUNS_X86_64)
        return _(machine->context, "it exists only for Linux and Windows on x86-64");
    // The regions of a compact map share their pages, which the host could not tell apart.
    if (machine->image->map_kind != MAP_DEFAULT)
        return _(machine->context, "it does not support the compact memory maps");
    if (host_mapping_limit() < room_needed(machine))
        return _(machine->context,
                 "`ulimit -v` or `ulimit -d` is less than `--heap`, `--stack` and 256 MiB more");
    if (!host_catch_faults())
        return _(machine->context, "the system refuses its signal handler");
    if (!address_space_open_window(&machine->space))
        return _(machine->context, "the system refuses it 4 GiB of addresses");
    return NULL;
}

Native *native_create(Machine *machine, Interpreter *interpreter, const char **reason) {
    if ((*reason = reason_not_to_start(machine)))
        return NULL;
    Native *native = memory_allocate(machine->context, sizeof *native);
    *native = (Native){.machine = machine,
                       .interpreter = interpreter,
                       .context = (CodeContext *)(machine->space.window - WINDOW_MARGIN)};
    native->stack =
        resource_map(machine->context, STACK_BYTES, HOST_READ_WRITE, &native->stack_cleanup);
    if (!cache_start(&native->cache, machine) || !native->stack ||
        !host_set_access(native->context, PAGE_BYTES, HOST_READ_WRITE)) {
        *reason = _(machine->context, "the system refuses it executable memory");
        native_destroy(native);
        return NULL;
    }
    native->context->code = native->cache.memory;
    native->context->entries = native->cache.entries;
    return native;
}

void native_destroy(Native *native) {
    cleanup_run(native->stack_cleanup);
    cache_release(&native->cache);
    memory_release(native);
}

// A sentinel below the real frames matches no return.
static NativeFrame *floor_frame(const Native *native) {
    return (NativeFrame *)(native->stack + STACK_BYTES) - 1;
}

// Turns the newest calls into Frames: a few, unless the program is returning from far down.
static NativeFrame *import_frames(Native *native) {
    const Code *code = &native->machine->code;
    CallStack *calls = &native->machine->calls;
    size_t count = 0, wanted = native->is_unwinding ? MANY_FRAMES : FEW_FRAMES;
    while (count < wanted && code_index(code, *(calls->top - count - 1)) <= code->count)
        count++;
    calls->top -= count;
    NativeFrame *frame = floor_frame(native);
    frame->guest_return = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        uint32_t trampoline =
            i == 0 ? native->cache.trampolines.out_of_frames : native->cache.trampolines.resume;
        *--frame = (NativeFrame){native->cache.memory + trampoline, calls->top[i]};
    }
    return frame;
}

static void take_frames_back(Native *native, const NativeFrame *newest) {
    for (const NativeFrame *frame = floor_frame(native); frame-- > newest;)
        call_stack_push(&native->machine->calls, (uint32_t)frame->guest_return);
}

static void import_registers(CodeContext *context, const Registers *registers,
                             const RegisterMap *map) {
    context->registers = *registers;
    for (X86Register host = 0; host < X86_REGISTER_COUNT; host++) {
        uint32_t guest = map->guests[host];
        context->hosts[host] =
            guest == GUEST_PRODUCT ? registers->product : registers->general[guest];
    }
}

static void take_registers_back(const CodeContext *context, Registers *registers,
                                const RegisterMap *map) {
    *registers = context->registers;
    for (X86Register host = 0; host < X86_REGISTER_COUNT; host++) {
        uint32_t guest = map->guests[host];
        if (guest == GUEST_PRODUCT)
            registers->product = context->hosts[host];
        else if (guest)
            registers->general[guest] = (uint32_t)context->hosts[host];
    }
}

// A signal costs as much as thousands of instructions, so an access that keeps faulting is left to
// `machine_step`. It may be that of a delay slot.
static void note_fault(Native *native, uint32_t index) {
    index += code_instruction(&native->machine->code, index)->has_delay_slot;
    if (++native->cache.notes[index].faults == FAULTS_TOLERATED)
        cache_flush(&native->cache);
}

static bool run_translation(Native *native, uint32_t index, uint64_t steps) {
    Machine *machine = native->machine;
    Registers *registers = &machine->state.registers;
    CodeContext *context = native->context;
    const Cache *cache = &native->cache;
    Cost initial_fuel = cost_allowing(steps);
    import_registers(context, registers, cache->standard_map);
    context->hosts[RSP] = (uintptr_t)import_frames(native);
    context->hosts[FUEL] = initial_fuel;
    context->start = cache->memory + cache->entries[index];

    bool has_faulted = guard_run(cache);

    uint32_t number = (uint32_t)context->hosts[RCX];
    bool has_exit = number >= FIRST_EXIT;
    Exit exit =
        has_exit ? cache->exits.items[number - FIRST_EXIT] : (Exit){.map = cache->standard_map};
    take_registers_back(context, registers, exit.map);
    take_frames_back(native, (const NativeFrame *)(uintptr_t)context->hosts[RSP]);
    registers->pc =
        has_exit ? code_address(&machine->code, exit.index) : (uint32_t)context->hosts[RAX];
    Cost spent = initial_fuel - (Cost)context->hosts[FUEL] + exit.uncounted;
    machine_count(machine, spent);
    native->instructions += spent >> 32;
    Note *note = &native->cache.notes[index];
    bool was_brief = has_exit && spent >> 32 < BRIEF && !machine->options.starts_engines_at_once;
    note->brief_runs = was_brief ? note->brief_runs + 1 : 0;
    native->has_just_missed = number == EXIT_UNTRANSLATED;
    native->is_unwinding = number == EXIT_OUT_OF_FRAMES;
    if (has_faulted)
        note_fault(native, exit.index);
    return !has_exit;
}

static void warm_up(Native *native, uint32_t index) {
    Note *note = &native->cache.notes[index];
    note->hit_count += note->hit_count < HOT;
    if ((note->hit_count == HOT || native->machine->options.starts_engines_at_once) &&
        region_can_translate(&native->cache, index))
        native->is_refused = !translate_region(&native->cache, index);
}

// For code that is cold, or that keeps making system calls.
static bool interpret_for_a_while(Native *native, Note *note, uint64_t steps) {
    bool was_long = interpreter_run(native->interpreter, MINIMUM(steps, COLD_SLICE));
    if (was_long)
        note->brief_runs = 0;
    return was_long;
}

bool native_run(Native *native, uint64_t steps) {
    const Cache *cache = &native->cache;
    const CallStack *calls = &native->machine->calls;
    uint32_t index = code_index(&native->machine->code, native->machine->state.registers.pc);
    bool has_just_missed = native->has_just_missed;
    native->has_just_missed = false;
    if (index >= native->machine->code.count)
        return false;
    if (!cache->entries[index] && !native->is_refused) {
        if (cache->notes[index].is_translated && !has_just_missed)
            return false; // the start of a block is only a few steps away
        warm_up(native, index);
    }
    // This much may run, with its delay slots, before the fuel is checked.
    uint64_t margin = 2 * (uint64_t)cache->largest_region + 2;
    // Only `machine_step` may make the call that is one too deep.
    uint64_t room = MINIMUM(MINIMUM(steps, SLICE), calls->deepest - call_stack_depth(calls));
    if (native->is_refused || room <= margin)
        return interpreter_run(native->interpreter, steps);
    if (!cache->entries[index] || cache->notes[index].brief_runs == BRIEF_RUNS_TOLERATED)
        return interpret_for_a_while(native, &cache->notes[index], steps);
    return run_translation(native, index, room - margin);
}

void native_forget(Native *native, uint32_t index) {
    if (native->cache.notes[index].is_translated)
        cache_flush(&native->cache);
}

uint64_t native_instructions(const Native *native) {
    return native->instructions;
}
