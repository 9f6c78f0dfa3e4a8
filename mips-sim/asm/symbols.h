// Labels and the constants of `N = 5`. Each file has its own; the linker joins them.
// An AsmSymbol lives in the assembler's scratch arena.
#pragma once

#include "mips-sim/asm/assembler.h"

typedef enum {
    SYMBOL_UNDEFINED, // in this file, so far
    SYMBOL_LABEL,
    SYMBOL_EQUATED, // by `=`
} AsmSymbolKind;

struct AsmSymbol {
    ImageSymbol label; // the name and the span serve all kinds
    AsmSymbolKind kind;
    AsmValue value; // if it is equated
    bool is_hidden; // other files cannot see it: it belongs to a macro, or is a number
    bool is_weak;   // another file may replace its definition
    bool is_reported;

    // `.extern` and `.comm` ask for room, which the linker gives if no file defines the name.
    bool is_common, is_near_gp, is_local;
    uint32_t common_size, common_alignment;

    AsmSymbol *definition; // of an undefined symbol, in another file
    AsmSymbol *same_name;  // the next definition of this name, in another file
};

// Whether its address is known already, and for good.
static inline bool symbol_is_placed(const AsmSymbol *symbol) {
    return symbol && symbol->kind == SYMBOL_LABEL && !symbol->is_weak;
}

// The symbol of that name in the current file, made if need be.
AsmSymbol *symbol_named(Assembler *assembler, const AsmToken *name);
// What `1f` or `1b` refers to.
AsmSymbol *symbol_numbered(Assembler *assembler, const AsmToken *reference);
// A nameless label for `.`, the current address.
AsmSymbol *symbol_here(Assembler *assembler);

// `name` may also be a number.
void symbol_define_label(Assembler *assembler, const AsmToken *name);
void symbol_equate(Assembler *assembler, const AsmToken *name, AsmValue value);
