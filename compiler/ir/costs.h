// What code costs, in cycles, on the five-stage pipeline that the compiler aims at: it forwards
// results, decides branches in its second stage, and guesses that they are not taken. Every
// heuristic takes its figures from here.
#pragma once

// Any other instruction takes one cycle.
enum {
    MULTIPLY_CYCLES = 4,
    DIVIDE_CYCLES = 35,
    LOAD_DELAY = 1,    // a loaded word comes this much later than a computed one
    BRANCH_DELAY = 1,  // a branch needs its operands this much earlier than other instructions
    TAKEN_PENALTY = 1, // lost after a jump, and after a branch that is taken
    JUMP_CYCLES = 1 + TAKEN_PENALTY,
};
