// Marks one submission. Its results live in the marker's arena.
#pragma once

#include "library/marking/rules.h"

struct mlc_Marking {
    Object object;
    mlc_Mark result;
};

typedef struct {
    Marker *marker;
    CaseReport *reports; // by case
    Rulebook book;
    RemarkList remarks;
    const char *problem;
} MarkSheet;

MarkSheet mark_sheet_fill(Marker *marker, mlc_Files files);

// Goes through the open cases, and then the hidden ones, unless the marker is interrupted. A
// student's compiler could otherwise keep a hidden program, and print it for an open case.
CaseReport *mark_sheet_next(MarkSheet *sheet, const CaseReport *last);
// Runs one case, and holds it against its expectations and the rules.
void mark_sheet_try(MarkSheet *sheet, const MarkedProgram *program, CaseReport *report);
// Nothing can be run: every case gets that verdict.
void mark_sheet_give_up(MarkSheet *sheet, CaseVerdict verdict, const char *problem);

// compilers.c
void compilers_mark(MarkSheet *sheet);
