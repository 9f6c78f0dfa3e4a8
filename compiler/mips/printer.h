// Prints one instruction, or the few that it expands to. They go at the end of the Printer's
// output, which the caller owns. The list of cold paths lives in the routine's arena.
#pragma once

#include "compiler/mips/writer.h"

// Code that seldom runs, and is written after its routine.
typedef struct {
    const MipsCode *branch;
    uint32_t label; // the next label is where the routine goes on, if it does
} ColdPath;

typedef struct {
    AssemblyWriter *writer;
    Routine *routine;
    Text *output;
    VECTOR(ColdPath) cold_paths;
    uint32_t line;           // of the source, as last noted
    uint32_t position, size; // in real instructions, at most
} Printer;

// write_code.c: the instruction's source line, if it is not that of the one before.
void print_line_note(Printer *printer, const MipsCode *code);

// cold_paths.c: a check, an allocation's test or a division by a power of two, and at the end of
// the routine the code that they branch to.
void print_with_cold_path(Printer *printer, const MipsCode *code);
void print_cold_paths(Printer *printer);

// printer.c. Any instruction but those, a branch or a jump.
void print_instruction(Printer *printer, const MipsCode *code);
// How many real instructions that takes, at most.
uint32_t printed_size(const MipsCode *code);
// Sizes leave out the delay slots, of which there is at most one for each instruction.
static inline uint32_t with_delay_slots(const Printer *printer, uint32_t size) {
    return printer->writer->module->has_delay_slots ? 2 * size : size;
}

// One that has a form in the table of opcodes, and whose immediate fits.
void print_plain(Printer *printer, MipsCode code);
// One whose last operand is that name.
void print_with_name(Printer *printer, MipsCode code, const char *name);
void print_constant(Printer *printer, Register destination, int32_t constant);
// With delay slots, `slot` follows the transfer, or a `nop` if it is NULL.
void print_runtime_call(Printer *printer, const char *label, const MipsCode *slot);

void print_label(Printer *printer, uint32_t label);
void print_jump(Printer *printer, uint32_t label, const MipsCode *slot);
// If the label's `position` is out of a branch's reach, the opposite branch skips a jump.
void print_branch(Printer *printer, MipsCode branch, uint32_t label, uint32_t position);
