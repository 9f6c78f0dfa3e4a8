// How values change round a loop. In iteration `t`, one that evolves is
// `start + offset + t * step`.
//
// Starts and steps are computed in the preheader as they are found; those that nobody then uses are
// dead code. The rest lives in the scratch arena.
#pragma once

#include "compiler/ir/flow.h"
#include "compiler/ir/fold.h"

typedef struct {
    Value *start, *step;
    int32_t offset;
    const Value *variable; // the phi that it follows, if it is a constant multiple of just one
    int32_t ratio;         // that multiple
    uint32_t cost;         // cycles to compute it from the phis, a last added constant aside
} Evolution;

typedef struct {
    const Loop *loop;
    Cursor at; // the end of the preheader
    Map computed;
    Mark mark;
} Evolutions;

// Starts with the header's phis.
void evolutions_start(Evolutions *evolutions, Function *function, const Loop *loop);
// The instructions of the loop are given in order.
void evolutions_follow(Evolutions *evolutions, Value *value);
// NULL if the value does not evolve so simply.
const Evolution *evolution_of(const Evolutions *evolutions, const Value *value);
