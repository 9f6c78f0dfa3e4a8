// The real world behind the machine's door: the console, the files it may open, and the clock.
// A Host borrows its options, and owns its console and its open files until `host_release`.
#pragma once

#include "mips-sim/machine/system/outside.h"

enum { FIRST_FILE = 3, OPEN_FILE_LIMIT = 256 };

typedef struct {
    const SimulatorOptions *options;
    Console *console;
    int files[OPEN_FILE_LIMIT]; // the host's descriptors, or -1; the first is the program's 3
    uint32_t new_files;
} Host;

void host_start(Context *context, Host *host, const SimulatorOptions *options);
void host_release(Host *host);
Outside host_outside(Host *host);
