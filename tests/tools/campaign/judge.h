// Runs a program on the abstract machine and as compiled code, and compares what they do.
// Each function releases all that it allocates.
#pragma once

#include "compiler/driver/pipeline.h"
#include "compiler/random/sample.h"
#include "mips-sim/simulator/simulator.h"

typedef enum {
    WAY_MACHINE, // the reference, with the front end before it
    WAY_O0,
    WAY_O1,
    WAY_O2,
    WAY_O2_NO_CHECKS, // only for a program that has no run-time error

} Way;

typedef enum {
    FINDING_NONE,
    FINDING_INVALID, // the front end refused the program
    FINDING_ENDLESS,
    FINDING_CRASH, // the IR's verifier crashes on purpose
    FINDING_HANG,
    FINDING_BAD_ASSEMBLY,
    FINDING_OUTPUT,
    FINDING_STATUS,
    FINDING_MESSAGE,
    FINDING_CALLS,
} Finding;

typedef struct {
    Finding finding;
    Way way;        // in which it was found
    int status;     // on the abstract machine
    uint64_t steps; // likewise
    char detail[512];
} Verdict;

typedef struct {
    Way first_way, last_way; // of those compared with the abstract machine
    PassSet disabled;
    Engine engine;
    bool has_delay_slots;
    Collection collection;
    uint64_t max_steps; // on the abstract machine
    bool is_quiet;      // hides what a crash prints
    bool is_lenient;    // a run may use up its steps or a small memory, and is then not compared
} Trial;

// In a child process, so that a crash or a hang is a verdict like any other.
Verdict judge(const Sample *sample, const Trial *trial);
// In this process, for a program that is checked already. Of the sample, it takes the input.
void judge_program(const Sample *sample, const CoreProgram *program, const Trial *trial,
                   Verdict *verdict);

const char *way_name(Way way);
const char *finding_name(Finding finding);
