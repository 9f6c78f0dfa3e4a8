// The inference of `record.field`. If the record's type is not known yet, the access is kept as a
// constraint on its term, and solved once the type is known. Constraints live in the unit's arena.
#pragma once

#include "compiler/family/checker.h"

// The record must have its term already.
Term *family_infer_field(FamilyChecker *checker, FamilyExpression *access);
// To be called after unifying.
void family_answer_constraints(FamilyChecker *checker);
// At the end, a type of which only fields are known becomes the innermost record that has them.
void family_guess_records(FamilyChecker *checker);
