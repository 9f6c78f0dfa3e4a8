#include "compiler/mips/printer.h"

#include <string.h>

#include "compiler/mips/runtime.h"

enum {
    BRANCH_REACH = 8000, // instructions: SPIM silently goes elsewhere beyond that
    MNEMONIC_WIDTH = 7,
    LINE_SIZE = 80,
};

static const struct {
    char mnemonic[MNEMONIC_WIDTH + 1];
    const char *form;
} OPCODES[] = {
#define X(name, mnemonic, form) {mnemonic, form},
    MIPS_OPCODES(X)
#undef X
};

// The lines are put together by hand, in a small buffer: `printf` would double the compile time.
static char *put_number(char *cursor, int64_t number) {
    if (number < 0)
        *cursor++ = '-';
    uint32_t magnitude = (uint32_t)(number < 0 ? -number : number);
    char *end = cursor + 1;
    for (uint32_t rest = magnitude; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > cursor; magnitude /= 10)
        *--digit = (char)('0' + magnitude % 10);
    return end;
}

static inline char *put_register(char *cursor, Register number) {
    // clang-format off
    static const char names[REGISTER_COUNT][4] = {
        "$0",  "$1",  "$2",  "$3",  "$4",  "$5",  "$6",  "$7",
        "$8",  "$9",  "$10", "$11", "$12", "$13", "$14", "$15",
        "$16", "$17", "$18", "$19", "$20", "$21", "$22", "$23",
        "$24", "$25", "$26", "$27", "$28", "$sp", "$30", "$31",
    };
    // clang-format on
    memcpy(cursor, names[number], sizeof *names);
    return cursor + (number < 10 ? 2 : 3);
}

static char *put_label(char *cursor, uint32_t label) {
    *cursor++ = 'E';
    return put_number(cursor, label);
}

// Starts a line.
static char *put_form(char *line, const MipsCode *code, const char *form) {
    char *cursor = line + 1 + MNEMONIC_WIDTH;
    const char *mnemonic = OPCODES[code->opcode].mnemonic;
    memcpy(line, "\t       ", 1 + MNEMONIC_WIDTH);
    for (uint32_t index = 0; mnemonic[index]; index++)
        line[1 + index] = mnemonic[index];
    for (; *form; form++) {
        if (*form < 'a')
            *cursor++ = *form;
        else if (*form == 'i')
            cursor = put_number(cursor, code->immediate);
        else
            cursor = put_register(cursor, *form == 'd'   ? code->destination
                                          : *form == 'l' ? code->left
                                                         : code->right);
    }
    return cursor;
}

static void print_line(Printer *printer, const char *line, char *end) {
    *end++ = '\n';
    text_append_bytes(printer->output, line, (size_t)(end - line));
}

static void print_form(Printer *printer, const MipsCode *code, const char *form) {
    char line[LINE_SIZE];
    text_append_bytes(printer->output, line, (size_t)(put_form(line, code, form) - line));
}

static void print_transfer(Printer *printer, const MipsCode *code, const char *form,
                           uint32_t label) {
    char line[LINE_SIZE];
    print_line(printer, line, put_label(put_form(line, code, form), label));
}

void print_plain(Printer *printer, MipsCode code) {
    char line[LINE_SIZE];
    print_line(printer, line, put_form(line, &code, OPCODES[code.opcode].form));
}

void print_with_name(Printer *printer, MipsCode code, const char *name) {
    print_form(printer, &code, code.opcode == MIPS_LA ? "d, " : "");
    text_append(printer->output, name);
    text_append_character(printer->output, '\n');
}

void print_label(Printer *printer, uint32_t label) {
    char line[LINE_SIZE], *end = put_label(line, label);
    *end++ = ':';
    print_line(printer, line, end);
}

// SPIM makes two instructions of `li` with a negative number.
static void print_slot(Printer *printer, const MipsCode *slot) {
    if (!printer->writer->module->has_delay_slots)
        return;
    if (!slot)
        return text_append(printer->output, "\tnop\n");
    print_line_note(printer, slot);
    if (slot->opcode == MIPS_LI && slot->immediate < 0 && fits_immediate(slot->immediate))
        print_plain(printer,
                    mips_on_immediate(MIPS_ADDIU, slot->destination, ZERO, slot->immediate));
    else
        print_instruction(printer, slot);
}

void print_jump(Printer *printer, uint32_t label, const MipsCode *slot) {
    print_transfer(printer, &(MipsCode){.opcode = MIPS_J}, "", label);
    print_slot(printer, slot);
}

void print_runtime_call(Printer *printer, const char *label, const MipsCode *slot) {
    write_wants_runtime(printer->writer, label);
    print_with_name(printer, (MipsCode){.opcode = MIPS_JAL}, label);
    print_slot(printer, slot);
}

void print_constant(Printer *printer, Register destination, int32_t constant) {
    bool is_high = constant != 0 && (constant & UINT16_MAX) == 0;
    int32_t immediate = is_high ? (int32_t)((uint32_t)constant >> 16) : constant;
    print_plain(printer,
                mips_on_immediate(is_high ? MIPS_LUI : MIPS_LI, destination, ZERO, immediate));
}

// The high part of the immediate goes through a register.
static void print_far(Printer *printer, MipsCode code) {
    bool is_own = code.opcode != MIPS_SW && code.destination != code.left;
    Register through = is_own ? code.destination : SCRATCH;
    if (code.opcode == MIPS_ADDIU) {
        print_constant(printer, through, code.immediate);
        return print_plain(printer,
                           mips_on_registers(MIPS_ADDU, code.destination, code.left, through));
    }
    int32_t low = (int16_t)code.immediate;
    print_constant(printer, through, wrapping_subtract(code.immediate, low));
    print_plain(printer, mips_on_registers(MIPS_ADDU, through, code.left, through));
    code.left = through;
    code.immediate = low;
    print_plain(printer, code);
}

uint32_t printed_size(const MipsCode *code) {
    switch (code->opcode) {
    case MIPS_STATEMENT: return 0;
    case MIPS_LI: return fits_immediate(code->immediate) ? 1 : 2;
    case MIPS_DIVIDE_BY_POWER:
    case MIPS_REMAINDER_BY_POWER: return 4;
    default:
        return mips_is_branch(code) || mips_is_far(code) ? 3 : OPCODES[code->opcode].form ? 1 : 2;
    }
}

void print_branch(Printer *printer, MipsCode branch, uint32_t label, uint32_t position) {
    uint32_t distance = MAXIMUM(position, printer->position) - MINIMUM(position, printer->position);
    uint32_t skip =
        with_delay_slots(printer, distance) < BRANCH_REACH ? 0 : printer->writer->next_label++;
    if (skip)
        branch.opcode = mips_opposite(branch.opcode);
    print_transfer(printer, &branch, OPCODES[branch.opcode].form, skip ? skip : label);
    print_slot(printer, branch.slot);
    if (skip) {
        print_jump(printer, label, NULL);
        print_label(printer, skip);
    }
}

static void print_call(Printer *printer, const MipsCode *call) {
    const FixedRegisters *fixed = call->fixed;
    if (fixed->runtime)
        return print_runtime_call(printer, fixed->runtime, call->slot);
    print_form(printer, &(MipsCode){.opcode = MIPS_JAL}, "");
    write_routine_label(fixed->origin->call->callee, printer->output);
    text_append_character(printer->output, '\n');
    print_slot(printer, call->slot);
}

void print_instruction(Printer *printer, const MipsCode *code) {
    switch (code->opcode) {
    case MIPS_LI: return print_constant(printer, code->destination, code->immediate);
    case MIPS_LA:
        return print_with_name(printer, *code,
                               write_string_label(printer->writer, code->string,
                                                  code->immediate != LITERAL_WITHOUT_LENGTH));
    case MIPS_JAL: return print_call(printer, code);
    case MIPS_SYSCALL:
        print_constant(printer, RESULT, code->immediate);
        return text_append(printer->output, "\tsyscall\n");
    case MIPS_RETURN:
        print_with_name(printer, *code, "$31");
        return print_slot(printer, code->slot);
    case MIPS_STATEMENT:
    case MIPS_UNREACHABLE: return;
    default: return mips_is_far(code) ? print_far(printer, *code) : print_plain(printer, *code);
    }
}
