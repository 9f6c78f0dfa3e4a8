// Places in memory that wait for the address of a label. They live in the scratch arena.
#pragma once

#include "mips-sim/asm/assembler.h"

typedef enum {
    REFERENCE_HALF_WORD, // the low 16 bits of an instruction, which take a Part of the value
    REFERENCE_BRANCH,
    REFERENCE_JUMP,
    REFERENCE_DATA,
} ReferenceKind;

struct Reference {
    Reference *next;
    AsmValue value;
    Span span;
    const MacroUse *use;
    uint32_t address;
    uint32_t count; // of data cells
    uint8_t size;   // of a data cell
    uint8_t kind;   // a ReferenceKind
};

// Notes one at the current address, in the current macro. The caller gives the rest.
void reference_add(Assembler *assembler, Reference reference);
// The bits that an instruction about to be emitted takes from a value. If its label is not placed
// yet they are 0, and a Reference is noted.
uint32_t reference_encode(Assembler *assembler, ReferenceKind kind, AsmValue value, Span span);
// Fills them all in, once each symbol knows its definition.
void references_resolve(Assembler *assembler);

// Likewise only then. False if the value needs a name that has no definition.
bool reference_evaluate(AsmValue value, uint32_t *number, bool *is_address);

// Warns if the number fits neither as signed nor as unsigned, then gives its bytes.
void reference_cut_to_cell(Assembler *assembler, int64_t number, uint32_t size, Span span,
                           uint8_t bytes[8]);
