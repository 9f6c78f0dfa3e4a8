// What a name means. The checker makes symbols, and lowering ties them to the core tree.
// They live in the unit's arena.
#pragma once

#include "compiler/front/copy_use.h"
#include "compiler/front/symbol_table.h"
#include "compiler/minilang/tree.h"

typedef enum {
    SYMBOL_CONSTANT,
    SYMBOL_VARIABLE,
    SYMBOL_FIELD,
    SYMBOL_RECORD,
    SYMBOL_ROUTINE,
} SymbolKind;

typedef enum { LIBRARY_NONE, LIBRARY_LENGTH, LIBRARY_WRITE_BYTE, LIBRARY_READ_BYTE } Library;

struct Symbol {
    SymbolKind kind;
    Name name;
    const CoreType *type; // NULL for a routine, and after an error
    bool is_doubtful;     // its declaration was wrong, so its uses are not checked
    bool has_wrong_field; // so the one that is asked for may be missing for that reason
    bool is_used;
    const Symbol *owner;  // the routine or record that declares it; NULL for the main program
    const Symbol *record; // the type of a variable or a field, or of its elements, if a record
    Span scope;           // the text in which it is visible
    union {
        int32_t value;          // of a constant
        const CoreField *field; // of a field
        Map fields;             // of a record: their symbols, by name
        struct {
            CoreStorage storage;
            CoreVariable *variable;
            CopyUse *copy_use; // of a parameter without `REF`, like the next
            Span declaration;
        };
        struct {
            Library library;
            bool has_result;
            bool has_signature; // its parameters have been checked
            bool has_effect;    // it may read, print, call another, or change what is not its own
            VECTOR(Symbol *) parameters;
            CoreRoutine *routine;
        };
    };
};

// A type as `--emit symbols` writes it: `integer`, `Point[3][4]`, `integer[]`.
const char *minilang_type_spelling(Arena *arena, const CoreType *type);
// Only its sizes: `[3][4]`.
const char *minilang_sizes_spelling(Arena *arena, const CoreType *type);
// The type in words, for a message: "an array `[3]` of integers".
const char *minilang_type_description(Arena *arena, const CoreType *type);
bool minilang_same_type(const CoreType *left, const CoreType *right);

static inline bool minilang_is_array(const CoreType *type) {
    return type->kind == CORE_TYPE_ARRAY || type->kind == CORE_TYPE_OPEN_ARRAY;
}

// For `--emit symbols`, once the program has been lowered.
void minilang_list_symbols(const MinilangBlock *program, SymbolTable *table);
