// The outside world as a debugged program meets it: Ctrl-C cuts its waits short, its input may be
// the debugger's too, and input can be given back to be read again.
// A World borrows the simulator and the screen, and owns the rest until `world_release`.
#pragma once

#include "mips-sim/simulator/control.h"
#include "tools/bitmap/screen.h"

// The result of a wait that Ctrl-C has stopped. It ends the run, which the timeline then takes
// back.
#define WORLD_INTERRUPTED IO_TIMED_OUT

typedef struct {
    Simulator *simulator;
    Outside door;
    Screen *screen;
    bool shares_input; // with the debugger, or with the user's Ctrl-C
    bool was_interrupted;
    bool is_in_mid_line; // what the program printed last does not end in a newline
    Text unread;
    size_t unread_start;
} World;

void world_release(World *world);
int64_t world_perform(World *world, const Effect *effect);
bool world_is_input(const Effect *effect);

// These bytes come before any other input.
void world_unread(World *world, const Text *bytes);
// For a new run: closes the program's files and, if it is typed, forgets the input given back.
void world_restart(World *world);
// Shows what the program has printed, and makes a terminal fit for the prompt.
void world_pause(World *world);
