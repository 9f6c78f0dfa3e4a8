// A program's standard input and output, under the limits on output and time. It never waits: a
// read that cannot be served says so, and takes nothing.
// The abstract machine uses it too. A Console borrows its options.
#pragma once

#include "mips-sim/machine/options.h"

typedef struct Console Console;

// What the functions here, and the machine's other effects, give in place of a count.
typedef enum {
    IO_FAILED = -1,    // the program is told, and goes on
    IO_FORBIDDEN = -2, // likewise, but it was our refusal
    IO_TIMED_OUT = -3, // these three end the run
    IO_OUTPUT_LIMIT = -4,
    IO_BROKEN = -5,
    IO_PENDING = -6, // nothing was done: ask again when there is more input
} IoFailure;

// The time limit counts from here.
Console *console_create(Context *context, const SimulatorOptions *options);
// It does not flush.
void console_destroy(Console *console);

// Writes to standard output, or to standard error, as many bytes as the limit leaves room for.
int64_t console_write(Console *console, const void *bytes, size_t size);
int64_t console_write_error(Console *console, const void *bytes, size_t size);
// Counts bytes that are to be written elsewhere against that limit. Gives how many fit.
size_t console_take_room(Console *console, size_t size);
// Writes the simulator's own message, after the output so far.
void console_tell(Console *console, const char *message);
void console_tell_on(Console *console, Stream stream, const void *bytes, size_t size);
// Gives 0, or the failure of this write or of any before it.
int64_t console_flush(Console *console);
// The reason for IO_BROKEN, as an `errno`.
int console_error(const Console *console);
// The last line that the program wrote to standard error, with the indented ones after it.
const char *console_last_error(const Console *console);

void console_give_input(Console *console, const void *bytes, size_t size);
void console_end_input(Console *console);

// Gives 0 once a whole line, or `size` bytes of one, or the end of the input can be read.
int64_t console_await_line(Console *console, size_t size);
// Each of these three gives 0 at the end of the input. The first stops after a newline; with
// `awaited` above 0, it gives IO_PENDING unless `console_await_line` allows that many. The second
// stops when no more has come yet, and gives IO_PENDING if it has nothing and `may_pause`. The
// third gives IO_FAILED if there is no byte.
int64_t console_read_line(Console *console, void *buffer, size_t size, size_t awaited);
int64_t console_read(Console *console, void *buffer, size_t size, bool may_pause);
int64_t console_read_key(Console *console, uint8_t *key);
bool console_uses_keyboard(const Console *console);

// Gives IO_TIMED_OUT if the time limit will have passed in so many milliseconds, and otherwise 0.
int64_t console_check_time(const Console *console, uint32_t milliseconds);
// To be called every few milliseconds of a long computation: shows the output so far, and gives 0
// unless the run has to end.
int64_t console_tick(Console *console);
