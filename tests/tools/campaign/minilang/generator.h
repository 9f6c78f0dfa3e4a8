// The generator of MiniLangage programs: its state, and what its files call in one another.
//
// A program ends because a routine only calls routines that are already written, or itself with
// a smaller depth, and because nothing but its loop assigns a counter. Everything lives in the
// Writer's arena.
//
// In templates: `@e` an expression, `@c` a condition, `@p` an integer place that may be assigned,
// `@s` a statement, `@b` a few statements, and those of writer.h.
#pragma once

#include "tests/tools/campaign/integers.h"

enum { LONGEST_LOOPED_ARRAY = 37, LEAST_BODY_COST = 12 };

typedef struct Type Type;
typedef struct Symbol Symbol;
typedef VECTOR(Symbol *) Symbols;

struct Type {
    const Type *element; // of an array
    int32_t length;      // of an array; 0 if it is open
    const char *name;    // of a record
    Symbols fields;
    uint32_t words;
};

typedef enum { SYMBOL_VARIABLE, SYMBOL_CONSTANT, SYMBOL_RECORD, SYMBOL_ROUTINE } SymbolKind;

struct Symbol {
    SymbolKind kind;
    const char *name;
    bool is_hidden;
    Symbol *hides;
    // Variables, parameters and fields.
    const Type *type;
    bool is_read_only, is_reference;
    bool is_free_counter;
    int32_t most;        // if not 0, a parameter that is always given a value from 0 to this
    const char *counter; // of an open array: a variable that is now a valid index of it
    // Routines.
    Symbols parameters;
    bool is_function, is_written, is_called;
    uint64_t cost;
};

enum { STATEMENT_KINDS = 22, EXPRESSION_KINDS = 12 };

typedef struct {
    Writer writer; // first, so that a Writer's address is its Generator's
    Symbols symbols;
    uint32_t block_start; // the first symbol of the innermost block
    Symbol *routine;      // the one being written; NULL in the main program
    uint32_t routine_start;
    bool is_in_loop;
    uint32_t expression_depth, deepest_expression, statement_depth, routine_depth;
    int32_t statements_left;
    uint32_t statement_weights[STATEMENT_KINDS], expression_weights[EXPRESSION_KINDS];
} Generator;

extern const Type integer_type;

// symbols.c
typedef bool SymbolTest(const Generator *generator, const Symbol *symbol, const void *context);
Symbol *new_symbol(Generator *generator, SymbolKind kind, const char *prefix, const Type *type);
void declare(Generator *generator, Symbol *symbol);
// Returns what `leave_block` needs.
uint32_t enter_block(Generator *generator);
void leave_block(Generator *generator, uint32_t outer_start);
// A visible symbol of that kind that passes the test, if there is one. The test may be NULL.
Symbol *pick_symbol(Generator *generator, SymbolKind kind, SymbolTest *test, const void *context);

// places.c
const Type *array_of(Generator *generator, const Type *element, int32_t length);
bool is_integer(const Type *type);
bool is_open_array(const Type *type);
// The type of some visible array or record, or of an array or record in one. NULL if none.
const Type *pick_aggregate_type(Generator *generator);
// A variable that is, or holds, a value of that type. NULL if none.
Symbol *pick_holder(Generator *generator, const Type *wanted, bool is_assigned);
void emit_part(Generator *generator, const Symbol *holder, const Type *wanted);

// expressions.c
void choose_expression_weights(Generator *generator);
void emit_expression(Generator *generator);
void emit_condition(Generator *generator);

// statements.c
void choose_statement_weights(Generator *generator);
void emit_statement(Generator *generator);
void emit_statements(Generator *generator, int32_t count);
// Prints the variables of the innermost block: all of them, or some.
void emit_state(Generator *generator, uint32_t percent);

// loops.c
void emit_counted_loop(Generator *generator);
void emit_array_loop(Generator *generator);
void emit_conditional_loop(Generator *generator);
void emit_wrapping_loop(Generator *generator);

// array_loops.c
void emit_classic_loop(Generator *generator);
void emit_kernel_loop(Generator *generator);

// declarations.c
void emit_declarator(Generator *generator, const char *prefix, const Symbol *symbol);
void emit_declarations(Generator *generator, int32_t variables, int32_t routines);

// routines.c
void emit_routine(Generator *generator);
// A block that declares a recursive function, and calls it.
void emit_classic_recursion(Generator *generator);
// A routine that can be called here within the budget. NULL if none.
Symbol *pick_routine(Generator *generator, bool needs_result);
void emit_call(Generator *generator, Symbol *routine);
