// The checker of Tiger and CTigre, in three walks over the tree: names, types, then warnings.
//
// Names come first because in CTigre, whether the branches of an `if` must agree depends on whether
// its value is used, which may depend on calls further down. Everything lives in the unit's arena.
#pragma once

#include "compiler/family/types.h"
#include "compiler/family/walk.h"
#include "compiler/front/common_mistakes.h"

typedef struct {
    Unit *unit;
    Program *program;
    const CommonMistakes *common_mistakes;
    ChainWalker walker; // of the walk in progress
    Types types;
    Scopes variables, functions, type_names;
    Scopes field_names;     // each stands for the record that has it
    Map visible_records;    // from a field's access to the binding of its name there
    Definition *function;   // the one being walked; NULL for the program
    FamilyExpression *loop; // the innermost one of that function, or NULL
    VECTOR(FieldConstraint *) constraints;
    Map unknown_names; // those already reported
} FamilyChecker;

static inline bool is_tiger(const FamilyChecker *checker) {
    return checker->program->dialect == DIALECT_TIGER;
}

// library.c: declares the predefined names.
void family_declare_library(FamilyChecker *checker);

// resolve.c: gives each name its definition, and finds the functions whose result is used.
void family_resolve(FamilyChecker *checker);

// infer.c
void family_infer(FamilyChecker *checker);

// tiger_rules.c. The first two are for names, and the others take what has its term already.
// Variables and functions hide each other. Gives whether what was found in `scopes` is so hidden.
bool family_report_hidden(FamilyChecker *checker, const Scopes *scopes, const Definition *found,
                          Name use);
void family_resolve_break(FamilyChecker *checker, const FamilyExpression *exit);
// It asks nothing of CTigre. Gives whether it reported an error with `rule`, translated, as its
// note.
bool family_require_no_value(FamilyChecker *checker, const FamilyExpression *expression,
                             const char *rule);
void family_check_procedure(FamilyChecker *checker, Definition *procedure);
void family_require_known_type(FamilyChecker *checker, const Definition *variable);
// For `=` or `<>`, whose two sides agree.
void family_check_equality(FamilyChecker *checker, const FamilyExpression *comparison);
// For a new record that names each field once.
void family_check_field_order(FamilyChecker *checker, const FamilyExpression *creation,
                              const Definition *record);

// warnings.c. An `of` that reaches over a `;` is looked for even in a wrong program, since it may
// explain the error.
void family_warn_of_long_initialiser(FamilyChecker *checker, const FamilyExpression *assignment);
void family_warn(FamilyChecker *checker);

// effects.c
void family_warn_of_lost_work(FamilyChecker *checker);

// errors.c
void family_report_unknown(FamilyChecker *checker, Scopes *scopes, Name name);
void family_report_no_field(FamilyChecker *checker, Term *record, Name name);
// The expression, which has its term, is not of the expected type. Gives what `unit_error` does.
bool family_report_wrong_type(FamilyChecker *checker, const FamilyExpression *expression,
                              Term *expected);
// Notes that say where the type comes from, unless that is the place of the error itself.
void family_explain_type(FamilyChecker *checker, Term *term, Span error);
void family_explain_mismatch(FamilyChecker *checker, Term *actual, Term *expected, Span error);
