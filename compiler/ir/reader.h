// What the files of the reader share: read.c for the declarations, read_code.c for the blocks and
// instructions, read_checks.c for the rules that a user's code must keep, and read_values.c for the
// names that start with `%`. All of it lives in the arena of `words`.
#pragma once

#include "compiler/ir/edit.h"
#include "compiler/ir/read.h"

typedef struct {
    ListingReader words;
    Module *module;
    bool is_importing;
    ListingScope *names; // of functions and objects; a local's is in its function's scope too
    bool has_placed_globals;
} Reader;

typedef VECTOR(Span) IrSpans;

// An instruction, with the places of its parts.
typedef struct {
    Value *value;
    Span result, operation;
    IrSpans operands;
} ReadInstruction;

typedef struct {
    Value *user;
    uint32_t index;
    Span span;
} ReadUse;

// The meaning of a name that starts with `%`.
typedef struct {
    Value *stand_in; // the operand of each use, until the definitions are all known
    Values definitions;
    VECTOR(ReadUse) uses;
} ReadValue;

typedef struct {
    Reader *reader;
    Function *function;
    Span heading;
    IrSpans lines; // of its code
    ListingScope *names;
    bool has_placed_locals;
    Cursor at;
    bool is_block_spoilt; // by a line that was not understood, and may have been its end
    VECTOR(ReadInstruction) phis;
    bool has_unchecked_values; // so a definition may not dominate its uses
} ReadFunction;

// read.c. Takes a text in quotes, and gives its bytes in the module's arena.
const char *reader_take_text(Reader *reader, uint32_t *length);

// read_code.c
void reader_read_code(ReadFunction *code);

// read_checks.c
void reader_check_instruction(ReadFunction *code, const ReadInstruction *instruction);
// `next` is the label that follows the current block, or NULL.
void reader_check_block_end(ReadFunction *code, Span last_line, const char *next);
void reader_check_phis(ReadFunction *code);

// read_values.c
// Reports each value that some path uses before it defines it.
void reader_check_definitions(ReadFunction *code);
// Ties each use to its definition. A name that has several becomes a word of the stack.
void reader_bind_values(ReadFunction *code);
