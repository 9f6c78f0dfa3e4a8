// Induction variables, also called scalar evolution. In iteration `t` of a loop, such a value is
// `start + offset + t * step`.
//
// Starts and steps are computed in the preheader as they are found, and the unused ones are dead
// code. The rest lives in the scratch arena.
#pragma once

#include "compiler/ir/flow.h"
#include "compiler/ir/fold.h"

typedef struct {
    Value *start, *step;
    int32_t offset;
    const Value *variable; // the phi of which it is a constant multiple, if there is just one
    int32_t ratio;         // that multiple
    uint32_t cost;         // cycles to compute it from the phis, without a final added constant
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
// NULL if the value is not an induction variable.
const Evolution *evolution_of(const Evolutions *evolutions, const Value *value);
