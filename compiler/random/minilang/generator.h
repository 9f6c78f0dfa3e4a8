// The generator of MiniLangage programs: its state, and what its files call in one another.
//
// A program ends because a routine only calls routines that are already written, or itself with
// a smaller depth, and because nothing but its loop assigns a counter. Everything lives in the
// SampleWriter's arena.
//
// In templates: `@e` an expression, `@c` a condition, `@p` an integer place that may be assigned,
// `@s` a statement, `@b` a few statements, and those of writer.h.
#pragma once

#include "compiler/random/integers.h"

enum { LONGEST_LOOPED_ARRAY = 37, LEAST_BODY_COST = 12 };

typedef struct RandomType RandomType;
typedef struct RandomSymbol RandomSymbol;
typedef VECTOR(RandomSymbol *) RandomSymbols;

struct RandomType {
    const RandomType *element; // of an array
    int32_t length;            // of an array; 0 if it is open
    const char *name;          // of a record
    RandomSymbols fields;
    uint32_t words;
};

typedef enum { SYMBOL_VARIABLE, SYMBOL_CONSTANT, SYMBOL_RECORD, SYMBOL_ROUTINE } RandomSymbolKind;

struct RandomSymbol {
    RandomSymbolKind kind;
    const char *name;
    bool is_hidden;
    RandomSymbol *hides;
    // Variables, parameters and fields.
    const RandomType *type;
    bool is_read_only, is_reference;
    bool is_free_counter;
    int32_t most;        // if not 0, a parameter that is always given a value from 0 to this
    const char *counter; // of an open array: a variable that is now a valid index of it
    // Routines.
    RandomSymbols parameters;
    bool is_function, is_written, is_called;
    uint64_t cost;
};

enum { STATEMENT_KINDS = 22, EXPRESSION_KINDS = 12 };

typedef struct {
    SampleWriter writer; // first, so that a SampleWriter's address is its MinilangGenerator's
    RandomSymbols symbols;
    uint32_t block_start;  // the first symbol of the innermost block
    RandomSymbol *routine; // the one being written; NULL in the main program
    uint32_t routine_start;
    bool is_in_loop;
    uint32_t expression_depth, deepest_expression, statement_depth, routine_depth;
    int32_t statements_left;
    uint32_t statement_weights[STATEMENT_KINDS], expression_weights[EXPRESSION_KINDS];
} MinilangGenerator;

extern const RandomType integer_type;

static inline bool allows_local_recursion(const SampleWriter *writer) {
    return ALLOWS(writer, FUNCTIONS) && ALLOWS(writer, RECURSION) && ALLOWS(writer, NESTING) &&
           ALLOWS(writer, BLOCKS);
}

// symbols.c
typedef bool SymbolTest(const MinilangGenerator *generator, const RandomSymbol *symbol,
                        const void *context);
RandomSymbol *new_symbol(MinilangGenerator *generator, RandomSymbolKind kind, const char *prefix,
                         const RandomType *type);
void declare(MinilangGenerator *generator, RandomSymbol *symbol);
// Returns what `leave_block` needs.
uint32_t enter_block(MinilangGenerator *generator);
void leave_block(MinilangGenerator *generator, uint32_t outer_start);
// A visible symbol of that kind that passes the test, if there is one. The test may be NULL.
RandomSymbol *pick_symbol(MinilangGenerator *generator, RandomSymbolKind kind, SymbolTest *test,
                          const void *context);

// places.c
const RandomType *array_of(MinilangGenerator *generator, const RandomType *element, int32_t length);
bool is_integer(const RandomType *type);
bool is_open_array(const RandomType *type);
// The type of some visible array or record, or of an array or record in one. NULL if none.
const RandomType *pick_aggregate_type(MinilangGenerator *generator);
// A variable that is, or holds, a value of that type. NULL if none.
RandomSymbol *pick_holder(MinilangGenerator *generator, const RandomType *wanted, bool is_assigned);
void emit_part(MinilangGenerator *generator, const RandomSymbol *holder, const RandomType *wanted);

// expressions.c
void choose_expression_weights(MinilangGenerator *generator);
void emit_expression(MinilangGenerator *generator);
void emit_condition(MinilangGenerator *generator);

// statements.c
void choose_statement_weights(MinilangGenerator *generator);
void emit_statement(MinilangGenerator *generator);
void emit_statements(MinilangGenerator *generator, int32_t count);
// Prints the variables of the innermost block: all of them, or some.
void emit_state(MinilangGenerator *generator, uint32_t percent);

// loops.c
void emit_counted_loop(MinilangGenerator *generator);
void emit_array_loop(MinilangGenerator *generator);
void emit_conditional_loop(MinilangGenerator *generator);
void emit_wrapping_loop(MinilangGenerator *generator);

// array_loops.c
void emit_classic_loop(MinilangGenerator *generator);
void emit_kernel_loop(MinilangGenerator *generator);

// declarations.c
void emit_declarator(MinilangGenerator *generator, const char *prefix, const RandomSymbol *symbol);
void emit_declarations(MinilangGenerator *generator, int32_t variables, int32_t routines);

// routines.c
void emit_routine(MinilangGenerator *generator);
// A block that declares a recursive function, and calls it.
void emit_classic_recursion(MinilangGenerator *generator);
// A routine that can be called here within the budget. NULL if none.
RandomSymbol *pick_routine(MinilangGenerator *generator, bool needs_result);
void emit_call(MinilangGenerator *generator, RandomSymbol *routine);
