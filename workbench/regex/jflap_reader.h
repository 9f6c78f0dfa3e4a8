// Reads a finite automaton or a regular expression that JFLAP saved. It lives in the arena given.
#pragma once

#include "base/diagnostics.h"
#include "workbench/regex/nfa.h"

// False after reporting errors.
bool nfa_read_jflap(Arena *arena, const Source *source, Nfa *nfa, Diagnostics *diagnostics);
