// Finds the rules that a submission breaks. Each costs once, however often it is broken. A Rulebook
// lives in the marker's scratch arena, and its remarks among the results.
#pragma once

#include "library/marking/case_report.h"
#include "library/marking/trial.h"

typedef struct {
    const GradingRule *rule;
    bool is_broken;
    RemarkList remarks; // none, if only a hidden case has shown it
    bool *is_met;       // for `calls` and `recursive`: by name, or one for any routine
} RuleStanding;

typedef struct {
    Marker *marker;
    VECTOR(RuleStanding) standings;
    bool has_tracked; // some run was followed to its end
    bool is_secret;   // what is found now comes from a hidden case
} Rulebook;

Rulebook rulebook_open(Marker *marker);
TrialWatch rulebook_watch(const Rulebook *book, const Exercise *exercise);

// What can be told without a run.
void rulebook_read(Rulebook *book, MarkedProgram *program);
void rulebook_follow(Rulebook *book, CaseTrial *trial, const CaseReport *report);
// Once all the cases have run: the calls that none has made.
void rulebook_close(Rulebook *book);

// A line gets one remark, and a rule only a few.
void rulebook_break(Rulebook *book, RuleStanding *standing, mlc_Remark remark);
bool rulebook_wants_remark(const Rulebook *book, const RuleStanding *standing);
// forbidden.c
void forbidden_search(Rulebook *book, RuleStanding *standing, MarkedProgram *program);
