// One instruction as text, or the few that it stands for. They go at the end of the Printer's
// output, which the caller owns; the list of detours lives in the routine's arena.
#pragma once

#include "compiler/mips/writer.h"

// Code that seldom runs, and is written after its routine.
typedef struct {
    const Code *branch;
    uint32_t label; // the next label is where the routine goes on, if it does
} Detour;

typedef struct {
    Writer *writer;
    Routine *routine;
    Text *output;
    VECTOR(Detour) detours;
    uint32_t line;           // of the source, as last noted
    uint32_t position, size; // in real instructions, at most
} Printer;

// Any instruction but a branch or a jump.
void print_instruction(Printer *printer, const Code *code);
// How many real instructions that takes, at most.
uint32_t printed_size(const Code *code);

// One that has a form in the table of opcodes, and whose immediate fits.
void print_plain(Printer *printer, Code code);
// One whose last operand is that name.
void print_with_name(Printer *printer, Code code, const char *name);
void print_constant(Printer *printer, Register destination, int32_t constant);
void print_runtime_call(Printer *printer, const char *label);

void print_label(Printer *printer, uint32_t label, const char *after);
void print_jump(Printer *printer, uint32_t label);
// If the label's `position` is out of a branch's reach, the opposite branch skips a jump.
void print_branch(Printer *printer, Code branch, uint32_t label, uint32_t position);
