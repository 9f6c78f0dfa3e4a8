#include "mips-sim/debug/trace.h"

#include "mips-sim/debug/lines.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/debug/trace_formats.h"
#include "mips-sim/isa/disassemble.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"

enum { BUFFER_BYTES = 64 << 10, INSTRUCTION_WIDTH = 30, LINE_NUMBER_WIDTH = 6, BYTES_SHOWN = 32 };

struct Tracer {
    Machine *machine;
    TraceOptions options;
    EffectHandler effect_handler;
    Text lines, line; // the whole ones that are not written yet, and the one being made
    size_t instruction_start;
    uint32_t word;
};

void tracer_flush(Tracer *tracer) {
    Stream stream = tracer->options.has_own_stream ? STREAM_TRACE : STREAM_MESSAGES;
    if (tracer->lines.length > 0)
        tracer->effect_handler.perform(tracer->effect_handler.context,
                                       &(Effect){EFFECT_TELL, .flags = stream,
                                                 .bytes = tracer->lines.bytes,
                                                 .size = tracer->lines.length});
    text_truncate(&tracer->lines, 0);
}

static void close_line(Tracer *tracer) {
    if (tracer->line.length > 0)
        text_format(&tracer->lines, "%s\n", tracer->line.bytes);
    text_truncate(&tracer->line, 0);
}

// A system call that only prints has nothing to add to its line, which can then come first.
static bool only_prints(const StepRecord *record, const Effect *effect) {
    return record && effect->kind == EFFECT_WRITE && record->instruction->opcode == ISA_SYSCALL &&
           !record->registers.written.general && !record->registers.written.floats;
}

static int64_t perform(void *context, const Effect *effect) {
    Tracer *tracer = context;
    if (only_prints(tracer->machine->record, effect))
        close_line(tracer);
    tracer_flush(tracer);
    return tracer->effect_handler.perform(tracer->effect_handler.context, effect);
}

Tracer *tracer_create(Machine *machine, TraceOptions options) {
    Tracer *tracer = memory_allocate(machine->context, sizeof *tracer);
    tracer->machine = machine;
    tracer->options = options;
    tracer->lines.context = tracer->line.context = machine->context;
    tracer->effect_handler = machine->effect_handler;
    machine->effect_handler = (EffectHandler){perform, tracer};
    return tracer;
}

void tracer_begin_line(Tracer *tracer) {
    if (tracer->options.format != TRACE_TEXT)
        return;
    Text *line = &tracer->line;
    uint32_t pc = tracer->machine->state.registers.pc;
    Place place = lines_place_of_current(tracer->machine, pc);
    text_truncate(line, 0);
    text_append(line, place.file);
    size_t number_start = line->length;
    text_append_character(line, ':');
    text_append_integer(line, place.line);
    text_pad(line, number_start, LINE_NUMBER_WIDTH);
    text_format(line, "0x%08x  ", pc);
    tracer->instruction_start = line->length;
    access_peek_word(tracer->machine, pc, &tracer->word);
    isa_disassemble(tracer->word, pc, line);
}

static Text *next_item(Tracer *tracer) {
    if (tracer->instruction_start)
        text_pad(&tracer->line, tracer->instruction_start, INSTRUCTION_WIDTH);
    else
        text_append(&tracer->line, ", ");
    tracer->instruction_start = 0;
    return &tracer->line;
}

static Text *name_register(Tracer *tracer, uint32_t number) {
    text_append(next_item(tracer), register_file_name(number));
    text_append(&tracer->line, " = ");
    return &tracer->line;
}

static void list_register(Tracer *tracer, uint32_t number) {
    const uint32_t *loading =
        number < REGISTER_F0 ? machine_loading(tracer->machine, false, number) : NULL;
    show_word(loading ? *loading : register_file_read(tracer->machine, number),
              name_register(tracer, number));
}

// A float register may also hold an integer, on its way to or from a conversion.
static bool writes_integer(IsaOpcode opcode) {
    return opcode == ISA_MTC1 || opcode == ISA_MTHC1 ||
           strstr(isa_instructions[opcode].name, ".w.");
}

static void list_floats(Tracer *tracer, uint32_t written) {
    const Registers *registers = &tracer->machine->state.registers;
    uint32_t number = __builtin_ctz(written);
    const uint32_t *words =
        machine_loading(tracer->machine, true, number) ?: registers->floats + number;
    Text *line = name_register(tracer, REGISTER_F0 + number);
    if (__builtin_popcount(written) == 2)
        show_double(joined(words[1], words[0]), line);
    else if (writes_integer(isa_decode(tracer->word)))
        show_word(words[0], line);
    else
        show_single(words[0], line);
}

static void list_registers(Tracer *tracer, ObservedRegisters written) {
    for (uint32_t left = written.general; left; left &= left - 1)
        list_register(tracer, __builtin_ctz(left));
    if (written.floats)
        list_floats(tracer, written.floats);
    if (written.special & USES_HI)
        list_register(tracer, REGISTER_HI);
    if (written.special & USES_LO)
        list_register(tracer, REGISTER_LO);
    for (uint32_t flag = 0; flag < 8; flag++)
        if (written.special & USES_FIRST_CONDITION << flag)
            text_format(next_item(tracer), "$fcc%u = %u", flag,
                        tracer->machine->state.registers.conditions[flag]);
}

static void quote_bytes(const uint8_t *bytes, uint32_t size, Text *line) {
    text_append_character(line, '"');
    for (uint32_t i = 0; i < MINIMUM(size, BYTES_SHOWN); i++)
        show_escaped_byte(bytes[i], '"', line);
    text_append(line, size > BYTES_SHOWN ? "\"..." : "\"");
}

static void list_store(Tracer *tracer, const Instruction *instruction, MemoryAccess access) {
    const Registers *registers = &tracer->machine->state.registers;
    uint8_t bytes[BYTES_SHOWN];
    if (devices_have(tracer->machine, access.address, access.size)) // which keeps nothing
        bytes_put(bytes, 4, registers->general[instruction->operands.t]);
    else
        access_peek(tracer->machine, access.address, bytes, MINIMUM(access.size, BYTES_SHOWN));
    Text *line = next_item(tracer);
    text_format(line, "[0x%08x] = ", access.address);
    switch (instruction->opcode) {
    case ISA_SYSCALL: return quote_bytes(bytes, access.size, line);
    case ISA_SWC1: return show_single(registers->floats[instruction->operands.t], line);
    case ISA_SDC1: return show_double(registers_pair(registers, instruction->operands.t), line);
    default: return show_word((uint32_t)bytes_get(bytes, access.size), line);
    }
}

static void list_load(Tracer *tracer, MemoryAccess access) {
    if (tracer->instruction_start) // a load into `$zero` has listed no register
        next_item(tracer);
    else
        text_append_character(&tracer->line, ' ');
    text_format(&tracer->line, "<- [0x%08x]", access.address);
}

static void list_changes(Tracer *tracer, const StepRecord *record) {
    list_registers(tracer, record->registers.written);
    for (uint32_t i = 0; i < record->access_count && !record->has_faulted; i++)
        if (record->accesses[i].kind == ACCESS_WRITE)
            list_store(tracer, record->instruction, record->accesses[i]);
        else if (record->instruction->opcode != ISA_SYSCALL)
            list_load(tracer, record->accesses[i]);
    close_line(tracer);
}

void tracer_end_line(Tracer *tracer, const StepRecord *record) {
    switch (tracer->options.format) {
    case TRACE_TEXT: list_changes(tracer, record); break;
    case TRACE_DIN: trace_append_accesses(tracer->machine, record, &tracer->lines); break;
    case TRACE_WRITES: trace_append_writes(tracer->machine, record, &tracer->lines); break;
    }
    if (tracer->lines.length >= BUFFER_BYTES)
        tracer_flush(tracer);
}

Text *tracer_lines(Tracer *tracer) {
    if (tracer->lines.length >= BUFFER_BYTES)
        tracer_flush(tracer);
    return &tracer->lines;
}
