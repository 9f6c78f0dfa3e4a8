// The checker: it gives each name its symbol and each expression its type, and reports the rest.
//
// A wrong expression gets no type, and nothing is said of what has no type: so one mistake makes
// one error. This header joins the checker's files; all memory is the unit's.
#pragma once

#include "compiler/front/scanner.h"
#include "compiler/front/scopes.h"
#include "compiler/minilang/symbol.h"

typedef struct {
    const Expression *use; // the first one
    const Binding *suggestion;
    bool is_type;
} UnknownName;

typedef struct {
    Unit *unit;
    Scopes scopes;
    Span scope; // the text of the innermost one
    const CoreType *integer;
    Symbol *routine;       // NULL in the main program
    uint32_t loop_depth;   // within that routine
    uint32_t loop_start;   // the offset of the outermost of those loops, or NO_OFFSET
    const Symbol *changed; // the variable that the current statement changes
    uint32_t chain_depth;  // operators and `SINON SI` above the current node
    bool is_skipped;       // a constant condition keeps this code from running
    bool needs_constant;
    bool has_long_chain;
    Expressions chain;       // a stack for `tree_push_chain`
    Expressions early_calls; // of routines whose parameters were not checked yet
    Map records;             // the symbol of each record type
    Map field_owners;        // for each name of a field, the last record that has one
    Map unknown_by_name;
    VECTOR(UnknownName) unknown_names;
    VECTOR(Symbol *) variables;
    VECTOR(Symbol *) copies;   // the parameters without `REF`
    Expressions dropped_calls; // of functions, as statements
} Checker;

// checker.c
void checker_note_declaration(Checker *checker, const Symbol *symbol);
// Where an error in a place or a call is about a declared name, points at its declaration.
void checker_note_origin(Checker *checker, const Expression *expression);
bool checker_may_warn(const Checker *checker);
const char *checker_quote(const Checker *checker, const Expression *expression);
const char *checker_describe(const Checker *checker, const CoreType *type);
// Goes `count` steps down a chain. The caller restores `chain_depth`.
void checker_descend(Checker *checker, Span span, uint32_t count);

// check_names.c
Symbol *checker_symbol(Checker *checker, SymbolKind kind, Name name, const CoreType *type);
// Opens the scope of a block, and gives the one around it, for `checker_leave`.
Span checker_enter(Checker *checker, const MinilangBlock *block);
void checker_leave(Checker *checker, Span outer_scope);
void checker_declare(Checker *checker, Symbol *symbol);
// NULL if the name is unknown, or if nothing should be said about its uses.
Symbol *checker_find(Checker *checker, const Expression *use, bool is_type);
void checker_report_duplicate(Checker *checker, Symbol *one, Symbol *other);
// Reports that the symbol is not what its place calls for. The format takes its name and its kind.
// Gives what `unit_error` does.
bool checker_report_misuse(Checker *checker, Span span, const Symbol *symbol, const char *code,
                           const char *format);
void checker_report_unknown_names(Checker *checker);

// check_declarations.c
void check_declaration(Checker *checker, Declaration *declaration);
// In the scope that the caller has entered.
void check_block(Checker *checker, MinilangBlock *block);

// check_statements.c
void check_statement(Checker *checker, Statement *statement);

// check_expressions.c
const CoreType *check_expression(Checker *checker, Expression *expression);
// The `require` functions take an expression that has been checked. Messages come untranslated.
bool require_integer(Checker *checker, const Expression *expression);
bool require_place(Checker *checker, const Expression *expression, const char *format);
bool check_integer(Checker *checker, Expression *expression);

// check_calls.c
void check_call(Checker *checker, Expression *call, bool needs_result);
void check_arguments(Checker *checker, const Expression *call);

// constants.c
void checker_fold(Checker *checker, Expression *operation);
// On success the value is in `expression->value`. `message` says what had to be constant.
bool check_constant(Checker *checker, Expression *expression, const char *message);

// effects.c
void effects_note(Checker *checker);
void effects_note_read(Checker *checker, const Expression *name);
void effects_note_call(Checker *checker, Expression *call, bool needs_result);
// These two go around the check of a statement that changes the place.
void effects_begin_change(Checker *checker, const Expression *place);
void effects_end_change(Checker *checker, const Expression *place);
void effects_warn(const Checker *checker);

// flow.c
void check_flow(Unit *unit, const MinilangBlock *program);
