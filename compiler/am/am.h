// The abstract machine: a stack machine with frames and static links.
//
// Its code is made from the core tree alone and shares nothing with the IR, so where it and
// compiled code agree, both are very likely right.
#pragma once

#include "base/json.h"
#include "compiler/am/code.h"
#include "compiler/core/origins.h"
#include "mips-sim/machine/system/console.h"
#include "mips-sim/report/summary.h"

// Appends the code to `output`, for `--emit am`. `origins` may be NULL.
void am_list(const AmCode *code, LineOrigins *origins, Text *output);

// Adds members to an open object.
void am_to_json(const AmCode *code, Json *json);

typedef struct AmMachine AmMachine;

// It runs the program as the simulator would run its compiled code, and borrows the code and the
// options. Of the options, it takes the limits, the sizes of the heap and of the stack, and the
// console. A step, an instruction and a cycle are all one instruction of the abstract machine. With
// `traces`, each step and the stack that it leaves are written to standard error. Code that was
// read from a text is never collected.
AmMachine *am_create(Context *context, const AmCode *code, const SimulatorOptions *options,
                     Collection collection, bool traces);
void am_destroy(AmMachine *machine);

// Runs that many steps, unless the run ends first. False if it waits for the console's input.
bool am_advance(AmMachine *machine, uint64_t steps);
Console *am_console(const AmMachine *machine);
SimulatorResult am_result(const AmMachine *machine);
// The line of the instruction that is about to run, or that ended the run, and its number.
uint32_t am_line(const AmMachine *machine, uint32_t *instruction);
// What ended the run, as data and in words. They hold as long as the machine.
const Summary *am_summary(const AmMachine *machine);
const char *am_report(const AmMachine *machine);

// A whole run, on the input of the options. Its report is written among the messages.
SimulatorResult am_run(const CoreProgram *program, const SimulatorOptions *options, bool traces);
