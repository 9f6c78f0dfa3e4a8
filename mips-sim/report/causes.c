// Guesses the mistake behind a fault, from the registers and from the few instructions before it.
#include "mips-sim/machine/access.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/report/places.h"
#include "mips-sim/report/stops.h"

enum { LOOK_BACK = 12, SMALL_NUMBER = 0x10000, ENDLESS_DEPTH = 1000, NEAR_REGION = 1 << 20 };

// Gives true, so that a caller can report its guess and return in one statement.
TRANSLATES(2) static bool say(Text *output, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(output, format, arguments);
    va_end(arguments);
    return true;
}

// Looks up the straight line of code before the fault for the instruction that set a register.
static bool find_writer(const Machine *machine, uint32_t number, uint32_t *address) {
    *address = machine->state.fault.pc;
    for (uint32_t distance = 0; distance < LOOK_BACK; distance++) {
        *address -= 4;
        const Instruction *instruction = machine_instruction_at(machine, *address);
        if (!instruction || instruction->links || instruction_always_jumps(instruction) ||
            instruction->opcode == ISA_SYSCALL)
            return false;
        if (observation_register_use_at(machine, *address).written.general >> number & 1)
            return true;
    }
    return false;
}

// The register that holds the bad address, or most of it.
static uint32_t address_register(const Machine *machine) {
    const Fault *fault = &machine->state.fault;
    const Instruction *instruction = machine_instruction_at(machine, fault->pc);
    if (instruction->opcode != ISA_SYSCALL)
        return instruction->operands.s;
    const uint32_t *general = machine->state.registers.general;
    bool reads_a1 = faults_registers_read(machine).general >> ISA_A1 & 1;
    return reads_a1 && general[ISA_A1] == fault->value ? ISA_A1 : ISA_A0;
}

// `lw $a0, label` expands to a `lui` of `$at` and a load through it.
static bool guess_load_for_address(const Machine *machine, uint32_t number, Text *output) {
    uint32_t writer;
    if (!find_writer(machine, number, &writer))
        return false;
    const Instruction *load = machine_instruction_at(machine, writer);
    if (!isa_loads_integer(load->opcode) || load->operands.s != ISA_AT)
        return false;
    return say(output,
               "line %u loads into `%s` what is stored at a label; `la` would load its address",
               place_of(machine, writer).line, isa_register_name(number));
}

static bool guess_number_for_address(const Machine *machine, uint32_t number, Text *output) {
    const Fault *fault = &machine->state.fault;
    uint32_t value = machine->state.registers.general[number];
    if (number == ISA_ZERO && fault->access == ACCESS_READ)
        return say(output,
                   "this reads the memory at address %d; `li` would load that number itself",
                   (int32_t)fault->value);
    if (number == ISA_ZERO || number == ISA_AT || value + SMALL_NUMBER > 2 * SMALL_NUMBER)
        return false;
    if (value == 0)
        return say(
            output,
            "`%s` is 0, a null pointer: it was never given an address with `la`, or has lost it",
            isa_register_name(number));
    bool prints =
        faults_opcode_at(machine, fault->pc) == ISA_SYSCALL && fault->access == ACCESS_READ;
    return say(output,
               prints ? N_("`%s` holds %d, which is not the address of a string; call 1 prints a "
                           "number, and call 11 a character")
                      : N_("`%s` holds %d, which is a number and not an address"),
               isa_register_name(number), (int32_t)value);
}

static bool guess_text_for_address(const Machine *machine, uint32_t number, Text *output) {
    char bytes[5] = {0};
    for (uint32_t i = 0; i < 4; i++) {
        bytes[i] = (char)(machine->state.registers.general[number] >> 8 * i);
        if (bytes[i] < ' ' || bytes[i] > '~')
            return false;
    }
    return say(output,
               "`%s` holds the bytes `%s`, which are text and not an address; `la` loads the "
               "address of a string",
               isa_register_name(number), bytes);
}

static bool guess_edge_of_region(const Machine *machine, Text *output) {
    const AddressRange *regions = machine->space.regions;
    uint32_t address = machine->state.fault.value;
    if (address - regions[REGION_STACK].end < NEAR_REGION)
        return say(output, "this is above the top of the stack: more was popped than was pushed");
    if (address - regions[REGION_DATA].end < NEAR_REGION)
        return say(
            output, "%s",
            _(output->context,
              "this is past the end of the data and the heap: a loop or an index goes too far"));
    if (regions[REGION_DATA].start - address < NEAR_REGION)
        return say(output,
                   "this is before the start of the data: a loop or an index goes too far down");
    return false;
}

static bool is_character(uint32_t value) {
    return (value >= ' ' && value <= '~') || value == '\n';
}

// Whether the register got its value from a byte of memory, or from a constant such as 'a'.
static bool was_given_character(const Machine *machine, uint32_t number) {
    uint32_t writer;
    if (!find_writer(machine, number, &writer))
        return false;
    IsaOpcode opcode = machine_instruction_at(machine, writer)->opcode;
    const ImageLine *line = image_line_at(machine->image, writer);
    return opcode == ISA_LB || opcode == ISA_LBU ||
           (line && memchr(line->span.source->text + line->span.start, '\'',
                           line->span.end - line->span.start));
}

// Two characters in a row, up to the address or from it, are seldom part of a number.
static bool is_in_text(const Machine *machine, uint32_t address) {
    uint8_t bytes[3];
    return access_peek(machine, address - 2, bytes, sizeof bytes) && is_character(bytes[1]) &&
           (is_character(bytes[0]) || is_character(bytes[2]));
}

// A word or a half that was meant to be a byte. True if nothing else can explain the fault; a
// number that only happens to be a character's code leaves room for a second guess.
static bool guess_character(const Machine *machine, Text *output) {
    const Fault *fault = &machine->state.fault;
    const Instruction *instruction = machine_instruction_at(machine, fault->pc);
    uint32_t number = instruction->operands.t, value = machine->state.registers.general[number];
    bool stores = isa_stores_integer(instruction->opcode);
    if (stores && was_given_character(machine, number))
        return say(output, "`%s` holds a character, which is one byte: store it with `sb`",
                   isa_register_name(number));
    if ((stores || isa_loads_integer(instruction->opcode)) && is_in_text(machine, fault->value))
        return say(output, "there is text at this address, and its characters take `%s`",
                   stores ? "sb" : "lb");
    if (stores && is_character(value))
        say(output, "if `%s` holds a character, store it with `sb`; otherwise, ",
            isa_register_name(number));
    return false;
}

static bool guess_misalignment(const Machine *machine, uint32_t number, Text *output) {
    const Fault *fault = &machine->state.fault;
    const ImageSymbol *symbol = place_symbol(machine, fault->value);
    Content content = symbol ? symbol->content : CONTENT_NONE;
    if (number == ISA_SP && machine->state.registers.general[ISA_SP] % 4 != 0)
        return say(output, "`$sp` must stay a multiple of 4");
    if (content == CONTENT_ASCII || content == CONTENT_ASCIIZ || content == CONTENT_BYTE)
        return say(output, "`%.100s` is made of bytes, which take `%s`", symbol->name,
                   fault->access == ACCESS_WRITE ? "sb" : "lb");
    if (address_space_region(&machine->space, fault->value) == REGION_NONE)
        return false;
    if (guess_character(machine, output))
        return true;
    if (content == CONTENT_SPACE && symbol->address % 4 != 0)
        return say(output, "`.space` does not align `%.100s`: put `.align 2` before it",
                   symbol->name);
    return say(output, "addresses count bytes, so an index has to be multiplied by the size of an "
                       "element, 4 for a word");
}

static bool guess_bad_address(const Machine *machine, Text *output) {
    uint32_t number = address_register(machine);
    if (address_space_region(&machine->space, machine->state.fault.value) == REGION_NONE &&
        (guess_load_for_address(machine, number, output) ||
         guess_number_for_address(machine, number, output) ||
         guess_text_for_address(machine, number, output) || guess_edge_of_region(machine, output)))
        return true;
    return machine->state.fault.kind == FAULT_MISALIGNED &&
           guess_misalignment(machine, number, output);
}

static bool guess_text_write(const Machine *machine, Text *output) {
    const ImageSymbol *symbol = place_symbol(machine, machine->state.fault.value);
    if (symbol && symbol->content != CONTENT_CODE && symbol->content != CONTENT_NONE)
        return say(output, "`%.100s` stands under `.text`; a variable belongs under `.data`",
                   symbol->name);
    return say(output, "a program may change its own instructions only with `--self-modifying`");
}

static bool guess_stack_overflow(const Machine *machine, Text *output) {
    uint32_t address = machine->state.fault.pc;
    CallList calls = place_calls(machine, &address);
    size_t repeats = 0;
    Call call =
        calls.count > 0 ? call_list_most_repeated(output->context, &calls, &repeats) : (Call){0};
    if (repeats >= ENDLESS_DEPTH)
        return say(output,
                   "endless recursion: the call at line %u never reaches a base case; if it does "
                   "in the end, raise `--stack`",
                   call.line);
    return say(output,
               "a loop pushes more than it pops, or a frame is larger than `--stack` allows");
}

static bool guess_bad_jump(const Machine *machine, Text *output) {
    const Fault *fault = &machine->state.fault;
    const Instruction *jump = machine_instruction_at(machine, fault->pc);
    Region region = address_space_region(&machine->space, fault->value);
    bool is_indirect = jump && jump->opcode == ISA_JR;
    if (is_indirect && jump->operands.s == ISA_RA)
        return say(output, "`$ra` no longer holds the address to return to: it was overwritten, or "
                           "restored from another place than where it was saved");
    if (region == REGION_DATA || region == REGION_KERNEL_DATA || faults_is_jump_to_label(machine))
        return say(output, "the target is in the data segment; instructions belong under `.text`");
    if (is_indirect && !region_is_text(region))
        return say(output, "`%s` was never given the address of an instruction, or has lost it",
                   isa_register_name(jump->operands.s));
    return fault->value % 4 != 0 && say(output, "the address of an instruction is a multiple of 4");
}

static bool guess_unknown_call(const Machine *machine, Text *output) {
    enum { FIRST_LINUX_CALL = 4000, LAST_LINUX_CALL = 4999 };
    uint32_t number = machine->state.fault.value, writer;
    if (number >= FIRST_LINUX_CALL && number <= LAST_LINUX_CALL)
        return say(output, "that is a system call of Linux; those here are SPIM's and MARS's");
    if (!find_writer(machine, ISA_V0, &writer))
        return say(output,
                   "`$v0` was not set for this `syscall`: put the number of the call there with "
                   "`li $v0`");
    return say(
        output, "%s",
        _(output->context,
          "`$v0` chooses the call: 1 prints an integer, 4 a string, 5 reads an integer, 10 exits"));
}

// The heap ends at its own limit or at the room kept for the stack, whichever comes first.
static void guess_heap_full(const Machine *machine, Text *output) {
    uint32_t start = machine->state.system.heap.start;
    uint32_t room = MAXIMUM(machine->space.regions[REGION_STACK].start, start) - start;
    if (machine->options.heap_size <= room)
        stops_describe_heap_limit(machine->options.heap_size, output);
    else if (machine->image->map_kind == MAP_DEFAULT)
        text_say(output, "the stack leaves %u bytes for the heap; a lower `--stack` leaves more",
                 room);
    else
        text_say(output, "this compact memory map has %u bytes for the heap", room);
}

void faults_guess_cause(const Machine *machine, Text *output) {
    const Fault *fault = &machine->state.fault;
    switch (fault->kind) {
    case FAULT_BAD_ADDRESS:
    case FAULT_MISALIGNED: guess_bad_address(machine, output); break;
    case FAULT_TEXT_WRITE: guess_text_write(machine, output); break;
    case FAULT_STACK_OVERFLOW: guess_stack_overflow(machine, output); break;
    case FAULT_BAD_JUMP: guess_bad_jump(machine, output); break;
    case FAULT_UNKNOWN_CALL: guess_unknown_call(machine, output); break;
    case FAULT_OVERFLOW:
        text_say(output, "`add`, `addi` and `sub` check for overflow; if the result should "
                         "wrap around, use `addu`, `addiu` or `subu`");
        break;
    case FAULT_INVALID_INSTRUCTION:
        text_say(output,
                 "the program runs into data: a `.data`, an exit or a jump is missing before it");
        break;
    case FAULT_HEAP_FULL: guess_heap_full(machine, output); break;
    default: break;
    }
}
