// Sets the machine up as a program finds it, and takes it down.
#include "mips-sim/machine/machine.h"

#include "mips-sim/machine/access.h"
#include "mips-sim/machine/collector.h"
#include "mips-sim/machine/meaning.h"

enum {
    UNDECLARED_DATA = 4 << 20, // as in MARS, this much of a data segment is always there
    SPIM_HEAP_START = 0x10020000,
    // SPIM's start-up code calls `main` from here. Unlike 0, this tells a return through any
    // register from a jump through a null pointer.
    SPIM_RETURN_ADDRESS = 0x00400018,
    // MARS has memory to the very end. For SPIM, `-4($zero)` should be the fault that it is there.
    MARS_DEVICE_BYTES = 0xffff,
    SPIM_DEVICE_BYTES = 0x8000,
    ARGUMENT_AREA = 16,
};

static bool is_compiled(const Image *image) {
    return image->evidence.first[CLUE_COMPILER].source;
}

// Compilers follow the o32 convention. Programs written by hand may print the usual `$sp`.
static uint32_t stack_alignment(const Image *image) {
    return is_compiled(image) ? 8 : 4;
}

static AddressRange whole_pages(uint32_t start, uint32_t end) {
    return start == end ? (AddressRange){0} : (AddressRange){page_start(start), page_round_up(end)};
}

static AddressRange data_region(const Machine *machine, SegmentKind kind) {
    AddressRange room = machine->map->segments[kind];
    uint32_t declared_end = page_round_up(machine->image->segments[kind].range.end);
    uint32_t start = MAXIMUM(room.start, machine->map->extern_start);
    uint32_t end = MAXIMUM(declared_end, start + UNDECLARED_DATA);
    return (AddressRange){room.start, MINIMUM(end, room.end)};
}

static void lay_out_regions(Machine *machine) {
    AddressRange *regions = machine->space.regions;
    const MemoryMap *map = machine->map;
    regions[REGION_DATA] = data_region(machine, SEGMENT_DATA);
    regions[REGION_KERNEL_DATA] = data_region(machine, SEGMENT_KERNEL_DATA);
    const Code *user = &machine->code, *kernel = &machine->kernel_code;
    regions[REGION_TEXT] = whole_pages(user->start, code_address(user, user->count));
    regions[REGION_KERNEL_TEXT] = whole_pages(kernel->start, code_address(kernel, kernel->count));
    uint32_t top = map->stack_pointer + 4;
    if (!map->is_compact) {
        uint32_t size = MINIMUM(machine->options.stack_size, top - regions[REGION_DATA].end);
        regions[REGION_STACK] = whole_pages(top - size, top + PAGE_BYTES);
        uint32_t device_bytes =
            machine->image->dialect == DIALECT_MARS ? MARS_DEVICE_BYTES : SPIM_DEVICE_BYTES;
        device_bytes = MINIMUM(device_bytes, UINT32_MAX - map->devices);
        regions[REGION_DEVICES] = (AddressRange){map->devices, map->devices + device_bytes};
    } else { // the stack is the end of the data
        regions[REGION_STACK] = (AddressRange){top, top};
        regions[REGION_DEVICES] = (AddressRange){map->devices, page_round_up(map->devices)};
    }
}

static void place(Machine *machine, uint32_t address, const void *bytes, uint32_t size) {
    if (!access_copy_in(machine, address, bytes, size))
        context_out_of_memory(machine->context);
}

static void place_word(Machine *machine, uint32_t address, uint32_t word) {
    uint8_t bytes[4];
    bytes_put(bytes, 4, word);
    place(machine, address, bytes, 4);
}

static void load_data(Machine *machine, SegmentKind kind) {
    FOR_EACH (chunk, &machine->image->segments[kind].chunks)
        place(machine, chunk->address, chunk->bytes, chunk->size);
}

// The strings go at the very top of the stack. As in SPIM and MARS, argc is at `0($sp)` and argv
// follows it, unless there is only the program's name: that leaves the memory near `$sp` zero.
static void pass_arguments(Machine *machine) {
    const SimulatorOptions *options = &machine->options;
    VECTOR(const char *) arguments = {0};
    if (machine->image->dialect == DIALECT_SPIM)
        vector_push(&machine->arena, &arguments, options->program_name ?: "");
    for (uint32_t i = 0; i < options->argument_count; i++)
        vector_push(&machine->arena, &arguments, options->arguments[i]);

    uint64_t size = 4 * ((uint64_t)arguments.count + 2);
    FOR_EACH (argument, &arguments)
        size += strlen(*argument) + 1;
    AddressRange stack = machine->space.regions[REGION_STACK];
    uint32_t room = stack.start < stack.end ? stack.end - stack.start : PAGE_BYTES;
    if (arguments.count == 0 || size + 4 > room)
        return;
    uint32_t *general = machine->state.registers.general;
    uint32_t alignment = stack_alignment(machine->image);
    uint32_t count_address = (uint32_t)(stack.end - size) & ~3U;
    if (options->argument_count || count_address < general[ISA_SP] ||
        image_symbol_named(machine->image, "__start"))
        count_address = general[ISA_SP] = MINIMUM(count_address & -alignment, general[ISA_SP]);

    general[ISA_A0] = arguments.count;
    general[ISA_A1] = count_address + 4;
    place_word(machine, count_address, arguments.count);
    for (uint32_t i = 0, string = stack.end; i < arguments.count; i++) {
        uint32_t length = strlen(arguments.items[i]) + 1;
        string -= length;
        place(machine, string, arguments.items[i], length);
        place_word(machine, general[ISA_A1] + 4 * i, string);
    }
}

// Compiled code may store its arguments at the top of its caller's frame, where argv would be. A
// program's own `__start` finds argc at `0($sp)` instead.
static void leave_argument_area(Machine *machine) {
    uint32_t *stack_pointer = &machine->state.registers.general[ISA_SP];
    if (is_compiled(machine->image) && !image_symbol_named(machine->image, "__start"))
        *stack_pointer -= ARGUMENT_AREA;
}

static void start_state(Machine *machine) {
    const Image *image = machine->image;
    bool is_spim = image->dialect == DIALECT_SPIM && image->map_kind == MAP_DEFAULT;
    if (is_spim && machine->code.start > SPIM_RETURN_ADDRESS)
        machine->exit_address = SPIM_RETURN_ADDRESS;

    Registers *registers = &machine->state.registers;
    registers->general[ISA_GP] = machine->map->global_pointer;
    registers->general[ISA_SP] = machine->map->stack_pointer & -stack_alignment(image);
    registers->general[ISA_RA] = machine->exit_address;
    registers->pc = machine->state.last_stepped = image->entry;

    SystemState *system = &machine->state.system;
    uint32_t data_end = (image->segments[SEGMENT_DATA].range.end + 7) & ~7U;
    system->heap.start = MAXIMUM(is_spim ? SPIM_HEAP_START : machine->map->heap_start, data_end);
    system->heap.end = system->heap.start;
    exceptions_start(machine);
}

// A compiled program's collector then runs before the heap's limit is reached, and not after.
static void tell_heap_limit(Machine *machine) {
    uint8_t bytes[4];
    if (!collector_is_there(machine))
        return;
    uint32_t address = collector_address(machine, COLLECTOR_LIMIT);
    bytes_put(bytes, sizeof bytes, MINIMUM(machine->options.heap_size, INT32_MAX));
    if (address % 4 == 0 && address_space_region(&machine->space, address) == REGION_DATA)
        access_copy_in(machine, address, bytes, sizeof bytes);
}

void machine_start(Context *context, Machine *machine, const Image *image,
                   const SimulatorOptions *options, EffectHandler effect_handler) {
    *machine = (Machine){.image = image,
                         .map = memory_map_of(image->map_kind),
                         .options = *options,
                         .effect_handler = effect_handler,
                         .context = context,
                         .space.arena.context = context,
                         .line.context = context,
                         .arena.context = context};
    code_load(context, &machine->code, &machine->kernel_code, image, options);
    data_code_start(machine);
    lay_out_regions(machine);
    machine->space.image = image;
    call_stack_start(context, &machine->calls, options->stack_size);
    load_data(machine, SEGMENT_DATA);
    load_data(machine, SEGMENT_KERNEL_DATA);
    tell_heap_limit(machine);
    start_state(machine);
    pass_arguments(machine);
    leave_argument_area(machine);
}

void machine_release(Machine *machine) {
    code_release(&machine->code);
    code_release(&machine->kernel_code);
    address_space_release(&machine->space);
    call_stack_release(&machine->calls);
    random_streams_release(&machine->random);
    text_release(&machine->line);
    arena_release(&machine->arena);
}

const Instruction *machine_call_before(const Machine *machine, uint32_t return_address,
                                       uint32_t *site) {
    for (uint32_t distance = 8; distance > 0; distance -= 4) {
        *site = return_address - distance;
        const Instruction *call = machine_instruction_at(machine, *site);
        if (call && call->links && instruction_return_address(call, *site) == return_address)
            return call;
    }
    return NULL;
}
