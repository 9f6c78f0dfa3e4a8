// The checker of CTigre, in three walks over the tree: names, types, then warnings.
//
// Names come first because whether the branches of an `if` must agree depends on whether its value
// is used, which may depend on calls further down. Everything lives in the unit's arena.
#pragma once

#include "compiler/ctigre/types.h"
#include "compiler/ctigre/walk.h"

typedef struct {
    Unit *unit;
    Program *program;
    ChainWalker walker; // of the walk in progress
    Types types;
    Scopes variables, functions, type_names;
    Scopes field_names;   // each stands for the record that has it
    Map visible_records;  // from a field's access to the binding of its name there
    Definition *function; // the one being walked; NULL for the program
    VECTOR(FieldConstraint *) constraints;
    Map unknown_names; // those already reported
} CtigreChecker;

// library.c: declares the predefined names.
void ctigre_declare_library(CtigreChecker *checker);

// resolve.c: gives each name its definition, and finds the functions whose result is used.
void ctigre_resolve(CtigreChecker *checker);

// infer.c
void ctigre_infer(CtigreChecker *checker);

// warnings.c. An `of` that reaches over a `;` is looked for even in a wrong program, since it may
// explain the error.
void ctigre_warn_of_long_initialiser(CtigreChecker *checker, const CtigreExpression *assignment);
void ctigre_warn(CtigreChecker *checker);

// effects.c
void ctigre_warn_of_lost_work(CtigreChecker *checker);

// errors.c
void ctigre_report_unknown(CtigreChecker *checker, Scopes *scopes, Name name);
void ctigre_report_no_field(CtigreChecker *checker, Term *record, Name name);
// The expression, which has its term, is not of the expected type. Gives what `unit_error` does.
bool ctigre_report_wrong_type(CtigreChecker *checker, const CtigreExpression *expression,
                              Term *expected);
// Notes that say where the type comes from, unless that is the place of the error itself.
void ctigre_explain_type(CtigreChecker *checker, Term *term, Span error);
void ctigre_explain_mismatch(CtigreChecker *checker, Term *actual, Term *expected, Span error);
