// The machine's side effects: input, output, files, time and randomness.
//
// All the rest is a function of the program alone. So a debugger that intercepts the effects can
// record a run and play it again. An effect only borrows its bytes, for the time of the call.
#pragma once

#include "mips-sim/machine/system/console.h"

typedef struct Machine Machine;

enum { FIRST_FILE = 3, OPEN_FILE_LIMIT = 256 };

typedef enum { DIALOG_MESSAGE, DIALOG_CONFIRM, DIALOG_INPUT } DialogKind;
typedef enum { ANSWER_YES, ANSWER_NO, ANSWER_CANCEL } Answer;

// Each gives what is said here, or else an IoFailure. Only the first effect of a system call that
// changes anything may give IO_PENDING: the call has then not run, and is run again later.
typedef enum {
    EFFECT_WRITE,     // `bytes` to `descriptor`: their number
    EFFECT_READ,      // from `descriptor` into `buffer`: their number, 0 at the end
    EFFECT_READ_LINE, // the same from standard input, stopping after a newline
    EFFECT_READ_KEY,  // one byte likewise, without waiting
    EFFECT_OPEN,      // the string `bytes`, with the host's `flags` and `mode`: a descriptor
    EFFECT_CLOSE,     // `descriptor`: 0
    EFFECT_TIME,      // the milliseconds since 1970
    EFFECT_SLEEP,     // asks the caller to let `size` milliseconds pass: 0
    EFFECT_DIALOG,    // the string `bytes`, of the kind `flags`: an Answer in a byte, then its text
    EFFECT_PLAY,      // starts the Sound at `bytes`: 0
    EFFECT_ENTROPY,   // a number that differs on each run
    EFFECT_READ_KEYPAD, // the next character that the caller has given the keypad, or 0
    EFFECT_TELL,        // `bytes` that are ours, to the Stream `flags`: 0
    EFFECT_WARN,        // the string `bytes`, which is ours and not the program's: 0
} EffectKind;

typedef struct {
    EffectKind kind;
    int32_t descriptor, flags, mode;
    const void *bytes;
    void *buffer; // a result above 0 is the number of bytes put here
    size_t size;
    size_t awaited; // by the first read of a system call: all the bytes that the call may take
    const struct RunWarning *warning; // what an EFFECT_WARN says, as data; may be NULL
} Effect;

typedef struct {
    int64_t (*perform)(void *context, const Effect *effect);
    void *context;
} EffectHandler;

// Has the machine's handler perform the effect. Gives false if the result ends the run, which is a
// fault, or pauses it. `result` may be NULL.
bool effect_perform(Machine *machine, const Effect *effect, int64_t *result);
// The same for a result that came another way.
bool effect_check_result(Machine *machine, int64_t result);
