// Holds a run against what its case expects.
#pragma once

#include "library/marking/case_report.h"
#include "library/marking/trial.h"

void comparison_judge(CaseTrial *trial, CaseReport *report);
// Whether the run has ended as a program means to: by a return, an exit or one of its own checks.
bool comparison_has_ended_well(const CaseTrial *trial);
