// The inference of `record.field`. If the record's type is not known yet, the access is kept as a
// constraint on its term, and solved once the type is known. Constraints live in the unit's arena.
#pragma once

#include "compiler/ctigre/checker.h"

// The record must have its term already.
Term *ctigre_infer_field(CtigreChecker *checker, CtigreExpression *access);
// To be called after unifying.
void ctigre_answer_constraints(CtigreChecker *checker);
// At the end, a type of which only fields are known becomes the innermost record that has them.
void ctigre_guess_records(CtigreChecker *checker);
