// Carries out a machine's effects for real, on its console and through its environment.
// An Effects borrows its options, and owns its console and its open files until `effects_release`.
#pragma once

#include "mips-sim/machine/system/effect_handler.h"

// A run makes at most so many files. But for the first few, each counts as a block of output.
enum { NEW_FILE_LIMIT = 10000, FREE_NEW_FILES = 100, NEW_FILE_BYTES = 4096 };

typedef enum { WAIT_INPUT, WAIT_DIALOG, WAIT_SLEEP } WaitKind;

// What the last effect that could not be finished at once asks of the caller.
typedef struct {
    WaitKind kind;
    uint32_t milliseconds;
    DialogKind dialog;
    Text message;
} Wait;

typedef struct {
    const Environment *environment;
    Console *console;
    int files[OPEN_FILE_LIMIT]; // the environment's, or -1; the first is the program's 3
    uint32_t new_files;
    Cleanup *closing;
    Wait wait;
    bool is_sleep_due;
    Text keys; // given to the keypad, and not yet taken from `next_key` on
    size_t next_key;
    Text answer; // as EFFECT_DIALOG gives it; empty until there is one
} Effects;

void effects_start(Context *context, Effects *effects, const SimulatorOptions *options);
void effects_release(Effects *effects);
EffectHandler effects_handler(Effects *effects);

void effects_answer(Effects *effects, Answer answer, const char *text);
