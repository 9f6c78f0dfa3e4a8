// Checks an answer about a scanner: the tokens of a text, and the rules that can never win. The
// mistakes go to the marking, and everything lives in its arena.
#pragma once

#include "workbench/exercises/answer/marking.h"
#include "workbench/scanner/scan.h"

// `run` is NULL if there is no text.
void check_scanner(Marking *marking, const LexScanner *scanner, const LexRun *run);
