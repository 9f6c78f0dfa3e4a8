// All that one run of `mlc scanner` found out, and its kinds of output. It lives in the job's
// arena.
#pragma once

#include "workbench/regex/figure.h"
#include "workbench/scanner/difference.h"
#include "workbench/scanner/problems.h"

typedef enum {
    SCANNER_RULES,
    SCANNER_NFA,
    SCANNER_DFA,
    SCANNER_MINIMAL,
    SCANNER_PROBLEMS,
    SCANNER_VIEW_COUNT,
} ScannerView;

typedef struct {
    bool shows[SCANNER_VIEW_COUNT];
    bool is_summary;
    bool shows_only_start; // among the conditions

    const LexScanner *scanner, *other;
    const char **captions; // of each rule, in a drawing
    Flaws flaws;
    bool is_scanned;
    LexRun run;
    LexerDifference difference;
} ScannerStudy;

// For SCANNER_NFA, SCANNER_DFA or SCANNER_MINIMAL.
Figure scanner_figure(const ScannerStudy *study, const LexCondition *condition, ScannerView view);
bool scanner_shows_condition(const ScannerStudy *study, const LexCondition *condition);

void scanner_study_show(const ScannerStudy *study, Job *job);
void scanner_study_json(const ScannerStudy *study, Job *job);
void scanner_study_draw(const ScannerStudy *study, Job *job);
// The table of a scan, under the topic "tokens".
void scanner_show_scan(const ScannerStudy *study, Job *job);
// The walkthrough of a scan. It comes after `scanner_study_show`, and cites its parts.
void scanner_walk_scan(const ScannerStudy *study, Job *job);
