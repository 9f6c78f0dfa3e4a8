// Labels and the constants of `N = 5`. Each file has its own; the linker joins them.
// A Symbol lives in the assembler's scratch arena.
#pragma once

#include "mips-sim/asm/assembler.h"

typedef enum {
    SYMBOL_UNDEFINED, // in this file, so far
    SYMBOL_LABEL,
    SYMBOL_EQUATED, // by `=`
} SymbolKind;

struct Symbol {
    ImageSymbol label; // the name and the span serve all kinds
    SymbolKind kind;
    Value value;    // if it is equated
    bool is_hidden; // other files cannot see it: it belongs to a macro, or is a number
    bool is_weak;   // another file may replace its definition
    bool is_reported;

    // `.extern` and `.comm` ask for room, which the linker gives if no file defines the name.
    bool is_common, is_near_gp, is_local;
    uint32_t common_size, common_alignment;

    Symbol *definition; // of an undefined symbol, in another file
    Symbol *namesake;   // the next definition of this name, in another file
};

// Whether its address is known already, and for good.
static inline bool symbol_is_placed(const Symbol *symbol) {
    return symbol && symbol->kind == SYMBOL_LABEL && !symbol->is_weak;
}

// The symbol of that name in the current file, made if need be.
Symbol *symbol_named(Assembler *assembler, const Token *name);
// What `1f` or `1b` refers to.
Symbol *symbol_numbered(Assembler *assembler, const Token *reference);
// A nameless label for `.`, the current address.
Symbol *symbol_here(Assembler *assembler);

// `name` may also be a number.
void symbol_define_label(Assembler *assembler, const Token *name);
void symbol_equate(Assembler *assembler, const Token *name, Value value);
