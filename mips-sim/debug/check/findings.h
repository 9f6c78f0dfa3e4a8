// Where the checker's findings go. The debugger may have to check a run again from its start,
// so this outlives a RunChecker, and no finding is given twice. It owns its arena.
#pragma once

#include "base/map.h"
#include "mips-sim/machine/machine.h"

typedef struct {
    EffectHandler effect_handler; // where each is shown as it is found
    bool are_errors;
    Map lines; // those that have had their warning
    Arena arena;
} Findings;
