// Reads an automaton given by its transitions, or saved by JFLAP. It lives in the arena given.
//
//     start 1
//     final 2 4
//     1 a 2
#pragma once

#include "base/diagnostics.h"
#include "workbench/common/mention.h"
#include "workbench/regex/nfa.h"

// False after reporting errors. The words that it understood are added to `mentions`.
bool nfa_read(Arena *arena, const Source *source, Nfa *nfa, Diagnostics *diagnostics,
              Mentions *mentions);
