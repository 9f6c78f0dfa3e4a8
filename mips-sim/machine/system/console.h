// A program's standard input and output, buffered, under the limits on output and time.
// The abstract machine uses it too. A Console borrows what its options point to.
#pragma once

#include "mips-sim/simulator/simulator.h"

typedef struct Console Console;

// What the functions here, and the other ways out of the machine, give in place of a count.
typedef enum {
    IO_FAILED = -1,    // the program is told, and goes on
    IO_FORBIDDEN = -2, // likewise, but it was our refusal
    IO_TIMED_OUT = -3, // these three end the run
    IO_OUTPUT_LIMIT = -4,
    IO_BROKEN = -5,
} IoFailure;

// The time limit counts from here.
Console *console_create(Context *context, const SimulatorOptions *options);
// Gives the terminal back, but does not flush.
void console_destroy(Console *console);

// Writes to standard output, or to standard error, as many bytes as the limit leaves room for.
int64_t console_write(Console *console, const void *bytes, size_t size);
int64_t console_write_error(Console *console, const void *bytes, size_t size);
// Counts bytes that are to be written elsewhere against that limit. Gives how many fit.
size_t console_take_room(Console *console, size_t size);
// Writes our own words to standard error, after the output so far.
void console_tell(Console *console, const char *message);
// Gives 0, or the failure of this write or of any before it.
int64_t console_flush(Console *console);
// The reason for IO_BROKEN, as an `errno`.
int console_error(const Console *console);

// Each gives 0 at the end of the input. The first stops after a newline, the second when no more
// has come yet, and the third does not even wait for one byte: it gives IO_FAILED if there is none.
int64_t console_read_line(Console *console, void *buffer, size_t size);
int64_t console_read(Console *console, void *buffer, size_t size);
int64_t console_read_key(Console *console, uint8_t *key);
// Reading a key makes a terminal raw, until this or another kind of read.
void console_leave_raw_mode(Console *console);

int64_t console_sleep(Console *console, uint32_t milliseconds);
// Gives 0 or IO_TIMED_OUT.
int64_t console_check_time(const Console *console);
// To be called every few milliseconds of a long computation: shows the output so far, and gives 0
// unless the run has to end.
int64_t console_tick(Console *console);
