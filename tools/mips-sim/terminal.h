// What a run has of the process: its standard streams, and the files that the options allow.
// A Terminal borrows its options, and owns the file of `--input` until `terminal_close`.
#pragma once

#include "base/output_file.h"
#include "library/mlc.h"
#include "tools/mips-sim/run_options.h"

typedef struct {
    const RunOptions *options;
    HostFile input;
    int64_t deadline; // in milliseconds since 1970, or INT64_MAX
    bool is_raw, was_raw_tried;
    OutputFile *trace;    // where MLC_STREAM_TRACE goes
    bool is_under_digits; // the cursor is just below their picture, which can be drawn again
    bool is_in_mid_line;
} Terminal;

// A failure is reported.
bool terminal_open(Terminal *terminal, const RunOptions *options);
void terminal_close(Terminal *terminal);

// The options of a run on this terminal. Their `read` waits for input; a caller that wants to do
// the waiting itself replaces it.
mlc_RunOptions terminal_run_options(Terminal *terminal);
// To be called once the run is made, so that no wait is given up before the run's own time limit.
void terminal_start_clock(Terminal *terminal);
// Writes the simulator's own message to standard error, within the time limit.
void terminal_tell(Terminal *terminal, mlc_Bytes text);
// Lets the time of an MLC_STOP_SLEEP pass.
void terminal_sleep(uint32_t milliseconds);
// Reading a key makes a terminal raw, until this or another kind of read.
void terminal_set_mode(Terminal *terminal, mlc_Need need);
void terminal_leave_raw_mode(Terminal *terminal);
