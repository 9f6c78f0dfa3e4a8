// What a run is asked to do, and how it ended. The abstract machine shares these.
// The options borrow all that they point to.
#pragma once

#include "base/text.h"
#include "mips-sim/machine/environment.h"
#include "mips-sim/machine/events.h"

#define NO_LIMIT UINT64_MAX

enum { DEFAULT_HEAP_SIZE = 512 << 20, DEFAULT_STACK_SIZE = 64 << 20 };
#define LARGEST_MEMORY_SIZE (UINT32_C(2) << 30)

// Where the native engine cannot work, ENGINE_FASTEST and ENGINE_NATIVE both give the interpreter.
typedef enum { ENGINE_FASTEST, ENGINE_INTERPRETER, ENGINE_NATIVE } Engine;

typedef struct {
    Engine engine;
    bool starts_engines_at_once; // for tests: the engines run all they can, worth it or not

    // NO_LIMIT by default. A run that passes one of them ends with STATUS_LIMIT.
    uint64_t max_steps, max_output_bytes, timeout_milliseconds;
    uint32_t heap_size, stack_size; // in bytes; cut down to what the memory map has room for

    bool is_self_modifying;
    bool has_delayed_branches; // everywhere; the image may also ask for single delay slots
    bool has_delayed_loads;
    bool goes_on_after_fault; // as SPIM does: report it, then skip the instruction
    bool hides_warnings;

    uint32_t display_delay;       // in instructions
    const char *keypad;           // its first keys; if NULL, it also takes those of the input
    bool reports_digits;          // on STREAM_DIGITS
    bool has_bitmap_over_devices; // then no store there is for the lab, or is a mistake

    bool has_seed;
    int64_t seed;

    // The program's own arguments. The SPIM dialect puts `program_name` before them.
    const char *program_name;
    const char *const *arguments;
    uint32_t argument_count;

    Environment environment;
    EventListener *listener; // may be NULL
    bool shows_dialogs;      // they pause the run; otherwise they use the console
    bool forbids_files;      // the environment refuses them all, which a warning can then say

    // If not NULL: the whole input; and where the program's output, and our messages with what it
    // writes to descriptor 2, are appended.
    const char *input;
    size_t input_length;
    Text *output, *messages;
} SimulatorOptions;

typedef enum {
    ENDING_NONE,       // the program can go on
    ENDING_EXIT,       // by a system call, by returning, or by running past the last instruction
    ENDING_FAULT,      // STATUS_RUNTIME_ERROR
    ENDING_LIMIT,      // STATUS_LIMIT
    ENDING_HOST_ERROR, // STATUS_ERROR: the output could not be written, or memory ran out
} Ending;

typedef struct {
    Ending ending;
    int status; // for the process to exit with
    uint64_t instructions, cycles;
    uint64_t translated_instructions; // those of them that the native engine ran
    uint64_t stepped_instructions;    // those that the engines left to `machine_step`
    uint32_t collections;             // of garbage, on the abstract machine
} SimulatorResult;
