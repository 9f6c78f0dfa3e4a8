// The simulator as a library: runs an assembled program, and keeps no global state.
//
//     SimulatorOptions options = simulator_default_options();
//     Simulator *simulator = simulator_create(image, &options);
//     int status = simulator_run(simulator).status;
//     simulator_destroy(simulator);
//
// A Simulator borrows the image and all that the options point to, which must outlive it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/text.h"

typedef struct Image Image;
typedef struct Simulator Simulator;

#define NO_LIMIT UINT64_MAX

enum { DEFAULT_HEAP_SIZE = 512 << 20, DEFAULT_STACK_SIZE = 64 << 20 };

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

    bool has_seed;
    int64_t seed;

    // The program's own arguments. The SPIM dialect puts `program_name` before them.
    const char *program_name;
    const char *const *arguments;
    uint32_t argument_count;

    // The program opens files from `directory` (NULL: the current one), and only under it or
    // under one of `allowed_directories`.
    bool forbids_files;
    const char *directory;
    const char *const *allowed_directories;
    uint32_t allowed_directory_count;
    const struct FileGuard *guard; // may be NULL

    // Input is these bytes, or if NULL what `input_descriptor` gives (0 by default).
    const char *input;
    size_t input_length;
    int input_descriptor;
    // The program's output, and our messages with what it writes to descriptor 2, are appended to
    // these. If NULL they go to standard output and standard error.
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
} SimulatorResult;

SimulatorOptions simulator_default_options(void);

Simulator *simulator_create(Context *context, const Image *image, const SimulatorOptions *options);
// Starts the native engine before the run, not once it pays. Gives NULL, or why it cannot start.
const char *simulator_start_native(Simulator *simulator);
// Runs the program to its end, flushes its output, and reports a fault or a limit.
SimulatorResult simulator_run(Simulator *simulator);
void simulator_destroy(Simulator *simulator);

// The state of the machine, before or after a run. Registers are numbered from 0 to 31.
uint32_t simulator_register(const Simulator *simulator, uint32_t number);
uint32_t simulator_float_register(const Simulator *simulator, uint32_t number);
uint32_t simulator_hi(const Simulator *simulator);
uint32_t simulator_lo(const Simulator *simulator);
uint32_t simulator_pc(const Simulator *simulator);
// False if the program could not read that word either.
bool simulator_read_word(const Simulator *simulator, uint32_t address, uint32_t *word);
