#include "library/marking/call.h"

#include <string.h>

#include "base/messages.h"
#include "library/inspect/inspection.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"

enum {
    GAP = 256,                      // after each block
    MARGIN = PAGE_BYTES,            // above all the blocks, and below them
    CALLERS_FRAME = 2 * PAGE_BYTES, // keeps the routine's own frames off the watched pages
    DIRTY_STACK = 1024,             // the bytes on each side of `$sp` that hold rubbish too
    ARGUMENT_REGISTER_BYTES = 16,
    FIRST_FLOAT_ARGUMENT = 12,
    RUBBISH_BYTE = 0xa5,
};

typedef struct {
    uint64_t bytes, blocks;
} CallSize;

static uint64_t room_for(const Datum *block) {
    return (datum_size(block) + GAP + 7) & ~UINT64_C(7);
}

static void measure(const Data *data, CallSize *size) {
    FOR_EACH (datum, data)
        if (datum_is_block(datum)) {
            size->bytes += room_for(datum);
            size->blocks++;
            measure(&datum->items, size);
        }
}

static CallSize size_of(const Data *arguments) {
    CallSize size = {.bytes = 8 * (uint64_t)arguments->count};
    measure(arguments, &size);
    return size;
}

bool call_fits(const Data *arguments) {
    CallSize size = size_of(arguments);
    return size.blocks <= CALL_BLOCK_LIMIT &&
           size.bytes <= CALL_BYTES_LIMIT + (GAP + 16) * size.blocks;
}

uint32_t call_stack_needed(const Data *arguments) {
    return (uint32_t)size_of(arguments).bytes + 2 * MARGIN + CALLERS_FRAME + 3 * PAGE_BYTES;
}

static bool is_real(const Datum *datum) {
    return datum->kind == DATUM_FLOAT || datum->kind == DATUM_DOUBLE;
}

ExpectedRegister call_result(Datum value) {
    return is_real(&value) ? (ExpectedRegister){"$f0", 0, true, value}
                           : (ExpectedRegister){"$v0", ISA_V0, false, value};
}

// ---- Memory ----

typedef struct {
    Arena *arena;
    Machine *machine;
    RunChecker *checker; // or NULL
    CallLayout layout;
    uint32_t argument;
} Caller;

static void store(Caller *caller, uint32_t address, const void *bytes, uint32_t size) {
    if (!access_copy_in(caller->machine, address, bytes, size))
        context_out_of_memory(caller->arena->context);
}

static void store_number(Caller *caller, uint32_t address, uint64_t bits, uint32_t size) {
    uint8_t bytes[8];
    bytes_put(bytes, size, bits);
    store(caller, address, bytes, size);
}

static void fill(Caller *caller, uint32_t start, uint32_t end, uint8_t byte) {
    uint8_t bytes[PAGE_BYTES];
    memset(bytes, byte, MINIMUM(end - start, sizeof bytes));
    for (; start < end; start += MINIMUM(end - start, (uint32_t)sizeof bytes))
        store(caller, start, bytes, MINIMUM(end - start, (uint32_t)sizeof bytes));
}

// Gives what a register or an item holds for it.
static uint64_t place(Caller *caller, const Datum *datum) {
    if (!datum_is_block(datum))
        return datum_bits(datum);
    CallLayout *layout = &caller->layout;
    uint32_t size = (uint32_t)datum_size(datum), offset = 0;
    uint32_t address = layout->bottom -= (uint32_t)room_for(datum);
    vector_push(caller->arena, &layout->blocks,
                (CallBlock){datum, address, size, caller->argument});
    fill(caller, address, address + size, 0);
    if (datum->kind == DATUM_STRING)
        store(caller, address, datum->text.bytes, (uint32_t)datum->text.size);
    FOR_EACH (item, &datum->items) {
        uint32_t item_size = datum_item_size(datum, item);
        offset = (offset + item_size - 1) & -item_size;
        store_number(caller, address + offset, place(caller, item), item_size);
        offset += item_size;
    }
    return address;
}

static void watch_gaps(Caller *caller) {
    CallLayout *layout = &caller->layout;
    AddressRange *gaps = NEW_ARRAY(caller->arena, AddressRange, layout->blocks.count + 1);
    uint32_t count = 0, end = layout->top;
    FOR_EACH (block, &layout->blocks) {
        gaps[count++] = (AddressRange){block->address + block->size, end};
        end = block->address;
    }
    layout->bottom -= MARGIN;
    gaps[count++] = (AddressRange){layout->bottom, end};
    for (uint32_t index = 0; index < count; index++)
        fill(caller, gaps[index].start, gaps[index].end, RUBBISH_BYTE);
    address_space_watch(&caller->machine->space, gaps, count);
    if (caller->checker)
        checker_define_memory(caller->checker, layout->bottom, layout->top - layout->bottom);
}

// ---- Registers ----

// Odd, large and unlike each other: useless as an address, a count or the start of a sum.
static uint32_t rubbish(uint32_t number) {
    return 0x4bad0001 + 0x00010326 * number;
}

bool call_is_rubbish(const ExpectedRegister *where, uint32_t word) {
    return word == rubbish(where->number + (where->is_float ? ISA_REGISTER_COUNT : 0));
}

static void fill_registers(Registers *registers) {
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++) {
        if (number != ISA_ZERO && number != ISA_GP)
            registers->general[number] = rubbish(number);
        registers->floats[number] = rubbish(ISA_REGISTER_COUNT + number);
    }
    registers->product =
        (uint64_t)rubbish(2 * ISA_REGISTER_COUNT) << 32 | rubbish(2 * ISA_REGISTER_COUNT + 1);
}

static void set_register(Caller *caller, uint32_t number, uint32_t word) {
    Registers *registers = &caller->machine->state.registers;
    *(number < REGISTER_F0 ? &registers->general[number]
                           : &registers->floats[number - REGISTER_F0]) = word;
    if (caller->checker)
        checker_define_register(caller->checker, number);
}

// The arguments are laid out like the fields of a record, whose first 16 bytes travel in registers:
// in `$f12` and `$f14` for the first two, if no integer comes before them.
static void pass(Caller *caller, const Data *arguments, const uint64_t *values) {
    uint32_t stack = caller->machine->state.registers.general[ISA_SP], offset = 0;
    bool takes_floats = true;
    for (uint32_t index = 0; index < arguments->count; index++) {
        uint32_t size = arguments->items[index].kind == DATUM_DOUBLE ? 8 : 4;
        takes_floats &= index < 2 && is_real(&arguments->items[index]);
        offset = (offset + size - 1) & -size;
        for (uint32_t half = 0; half < size / 4; half++, offset += 4) {
            uint32_t word = (uint32_t)(values[index] >> 32 * half);
            if (takes_floats)
                set_register(caller, REGISTER_F0 + FIRST_FLOAT_ARGUMENT + 2 * index + half, word);
            else if (offset < ARGUMENT_REGISTER_BYTES)
                set_register(caller, ISA_A0 + offset / 4, word);
            else
                store_number(caller, stack + offset, word, 4);
        }
    }
    caller->layout.stack_pointer = stack;
    caller->layout.argument_bytes = MAXIMUM(offset, (uint32_t)ARGUMENT_REGISTER_BYTES);
    if (caller->checker && offset > ARGUMENT_REGISTER_BYTES)
        checker_define_memory(caller->checker, stack + ARGUMENT_REGISTER_BYTES,
                              offset - ARGUMENT_REGISTER_BYTES);
}

static void jump(Caller *caller, uint32_t routine, uint32_t site) {
    Machine *machine = caller->machine;
    uint32_t back = instruction_return_address(machine_instruction_at(machine, site), site);
    caller->layout.return_address = machine->state.registers.general[ISA_RA] = back;
    machine->state.registers.pc = routine;
    machine->state.last_stepped = site;
    call_stack_push(&machine->calls, back);
    if (caller->checker)
        checker_note_call(caller->checker, site);
}

CallLayout call_make(Arena *arena, mlc_Run *run, const Data *arguments, uint32_t routine,
                     uint32_t site) {
    Observers *observers = run->inspection->observers;
    Caller caller = {arena, simulator_machine(run->simulator),
                     .checker = observers ? observers->checker : NULL};
    CallLayout *layout = &caller.layout;
    layout->top = page_start(caller.machine->map->stack_pointer);
    layout->bottom = layout->top - MARGIN;
    uint64_t *values = NEW_ARRAY(arena, uint64_t, arguments->count + 1);
    for (; caller.argument < arguments->count; caller.argument++)
        values[caller.argument] = place(&caller, &arguments->items[caller.argument]);
    if (layout->blocks.count)
        watch_gaps(&caller);
    Registers *registers = &caller.machine->state.registers;
    uint32_t stack =
        page_start(layout->bottom - 8 * arguments->count - CALLERS_FRAME) + PAGE_BYTES / 2;
    fill_registers(registers);
    registers->general[ISA_SP] = stack;
    fill(&caller, stack - DIRTY_STACK, stack + DIRTY_STACK, RUBBISH_BYTE);
    if (caller.checker)
        checker_forget_arguments(caller.checker);
    pass(&caller, arguments, values);
    jump(&caller, routine, site);
    return *layout;
}

const CallBlock *call_block_of(const CallLayout *layout, uint32_t argument) {
    const CallBlock *block = layout->blocks.items;
    while (block->argument != argument)
        block++;
    return block;
}

// ---- Overruns ----

uint32_t call_find_damage(mlc_Run *run, const CallLayout *layout) {
    uint8_t frame[DIRTY_STACK];
    if (access_copy_out(simulator_machine(run->simulator), layout->stack_pointer, frame,
                        sizeof frame))
        for (uint32_t offset = layout->argument_bytes; offset < sizeof frame; offset++)
            if (frame[offset] != RUBBISH_BYTE)
                return offset & ~3U;
    return 0;
}

// The first byte of a gap that has changed; or else, if the write changed none, where it started.
static uint32_t address_written(const Machine *machine, const CallLayout *layout) {
    uint32_t address = layout->bottom;
    for (uint32_t index = layout->blocks.count;; index--) {
        const CallBlock *block = index ? &layout->blocks.items[index - 1] : NULL;
        for (; address < (block ? block->address : layout->top); address++)
            if (address_space_peek(&machine->space, address) != RUBBISH_BYTE)
                return address;
        if (!block)
            break;
        address += block->size;
    }
    const Instruction *store = machine_instruction_at(machine, machine->state.last_stepped);
    return effective_address(&machine->state.registers, &store->operands);
}

static uint32_t distance_to(const CallBlock *block, uint32_t address) {
    return address < block->address ? block->address - address
                                    : address - MINIMUM(address, block->address + block->size);
}

const char *call_explain_overrun(Arena *arena, mlc_Run *run, const CallLayout *layout) {
    uint32_t address = address_written(simulator_machine(run->simulator), layout);
    const CallBlock *nearest = layout->blocks.items;
    FOR_EACH (block, &layout->blocks)
        if (distance_to(block, address) < distance_to(nearest, address))
            nearest = block;
    return arena_say(
        arena,
        nearest == call_block_of(layout, nearest->argument)
            ? N_("this writes outside argument %u: at offset %d, and its size is %u")
            : N_("this writes outside an item of argument %u: at offset %d, and its size is %u"),
        nearest->argument, (int32_t)(address - nearest->address), nearest->size);
}
