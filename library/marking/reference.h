// What can be learnt of an assignment only by building and running: the labels that the teacher's
// files export, what the reference gives to each case, and whether it earns full marks.
#pragma once

#include "library/marking/trial.h"

// Each mistake is among the assignment's diagnostics.
void reference_consult(mlc_Assignment *assignment);

// completion.c: gives the case what it leaves unsaid, from a run of it that was tracked.
void completion_fill(mlc_Assignment *assignment, Exercise *exercise, CaseTrial *trial);
